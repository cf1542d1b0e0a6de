package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Hermitian;
import org.shredgw.math.Lapack;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Rows;

/**
 * Finds the lowest states by the block Davidson method, in single precision. Each step diagonalises the Hamiltonian in a
 * search space, and adds to that space a correction for each state that is not converged.
 */
final class Davidson implements AutoCloseable {
    /** Of |Hψ − Eψ|, in Hartree. The error of an energy is of second order in it. */
    private static final double TOLERANCE = 1e-4;

    /** For the states above those wanted, which only keep the highest wanted ones from converging slowly. */
    private static final double GUARD_TOLERANCE = 5e-2;

    /** Levels closer than this, in Hartree, may be one degenerate set. */
    private static final double CLOSE = 2e-4;

    /** The norm of the noise in a first guess. It lets a state grow whose symmetry no guess has. */
    private static final double NOISE = 1e-2;

    private static final int MOST_STEPS = 300;
    private static final int BLOCKS_IN_SPACE = 4;

    private final BlochHamiltonian hamiltonian;
    private final int block;
    private final Preconditioner preconditioner;
    private final ComplexMatrix space;
    private final ComplexMatrix applied;
    private final ComplexMatrix projected;
    private int size;

    private Davidson(BlochHamiltonian hamiltonian, RitzSpace guide, int count) {
        this.hamiltonian = hamiltonian;
        this.block = block(hamiltonian.basis(), count);
        this.preconditioner = new Preconditioner(hamiltonian, guide, block);
        this.space = hamiltonian.basis().newRows(searchSpace(hamiltonian.basis(), count));
        this.applied = hamiltonian.basis().newRows(space.rows());
        this.projected = ComplexMatrix.zeros(Precision.DOUBLE, space.rows(), space.rows(), space.isReal());
    }

    /**
     * At least {@code count} states: a few more where that count would cut a degenerate set.
     *
     * @param known loads up to {@code count} approximate states at this k, if there are any
     */
    static Lapack.Eigensystem lowest(
            Crystal crystal, BlochHamiltonian hamiltonian, int count, Supplier<Optional<BlochStates>> known) {
        try (RitzSpace guide = Preconditioner.space(crystal, hamiltonian, block(hamiltonian.basis(), count))) {
            return lowest(hamiltonian, guide, count, known);
        }
    }

    /** As above, where the caller has a space at hand for the {@link Preconditioner}. */
    static Lapack.Eigensystem lowest(
            BlochHamiltonian hamiltonian, RitzSpace guide, int count, Supplier<Optional<BlochStates>> known) {
        try (Davidson search = new Davidson(hamiltonian, guide, count)) {
            known.get().ifPresent(search::addKnown);
            search.addGuesses();
            return search.converge(count);
        }
    }

    /** How many states are carried along. */
    static int block(Basis basis, int count) {
        return Math.min(basis.size(), count + 4 * basis.components() + count / 16);
    }

    /** The most rows of the search space. */
    static int searchSpace(Basis basis, int count) {
        return BLOCKS_IN_SPACE * block(basis, count);
    }

    @Override
    public void close() {
        preconditioner.close();
        List.of(space, applied, projected).forEach(ComplexMatrix::close);
    }

    /** In a real basis a state may come with any phase, so its real and imaginary parts are both candidates. */
    private void addKnown(BlochStates states) {
        try (states;
                ComplexMatrix rows = Coordinates.of(hamiltonian.basis(), states)) {
            space.rowRange(0, rows.rows()).copyFrom(rows);
            boolean both = space.isReal() && !states.real();
            if (both) {
                space.re().rowRange(rows.rows(), rows.rows()).copyFrom(rows.im());
            }
            grow((both ? 2 : 1) * rows.rows(), 0.5);
        }
    }

    /** Only what the known states do not span is kept. */
    private void addGuesses() {
        ComplexMatrix guesses = space.rowRange(size, block);
        Basis basis = hamiltonian.basis();
        SplittableRandom random = new SplittableRandom(basis.size());
        double[] noise = new double[Preconditioner.inner(basis, block)];
        guesses.parts().forEach(Matrix::clear);
        for (int row = 0; row < block; row++) {
            for (Matrix part : guesses.columnRange(0, noise.length).parts()) {
                Arrays.setAll(noise, f -> NOISE * random.nextDouble(-1, 1) / Math.sqrt(noise.length));
                part.writeRow(row, noise);
            }
        }
        preconditioner.guess(guesses);
        grow(block, 0.5);
    }

    private Lapack.Eigensystem converge(int count) {
        try (ComplexMatrix states = hamiltonian.basis().newRows(block);
                ComplexMatrix residuals = hamiltonian.basis().newRows(block)) {
            for (int step = 0; step < MOST_STEPS; step++) {

                double[] energies = rayleighRitz(states, residuals);
                if (size + block > space.rows()) {
                    restart(states, residuals, energies);
                }
                subtractScaled(residuals, energies, states);
                double[] squares = Rows.dots(residuals, residuals);
                int wanted = endOfSet(energies, count);

                int[] open = IntStream.range(0, block)
                        .filter(i -> !(Math.sqrt(squares[i]) <= (i < wanted ? TOLERANCE : GUARD_TOLERANCE)))
                        .toArray();
                if (open.length == 0 || size == hamiltonian.size()) {
                    return new Lapack.Eigensystem(
                            Arrays.copyOf(energies, wanted),
                            states.rowRange(0, wanted).copy(Precision.SINGLE));
                }
                ComplexMatrix corrections = space.rowRange(size, open.length);
                for (int part = 0; part < corrections.parts().size(); part++) {
                    corrections.parts().get(part).gatherRows(residuals.parts().get(part), open);
                }
                preconditioner.correct(
                        corrections,
                        IntStream.of(open).mapToDouble(i -> energies[i]).toArray());
                Rows.normalise(corrections);
                grow(open.length, 1e-4);
            }
        }
        throw new ArithmeticException(
                "The states at k = " + hamiltonian.basis().k() + " did not converge in " + MOST_STEPS + " steps");
    }

    /** Sets the best states of the search space, and H times them. */
    private double[] rayleighRitz(ComplexMatrix states, ComplexMatrix images) {
        ComplexMatrix matrix = projected.rowRange(0, size).columnRange(0, size);
        Hermitian.fillFromUpper(matrix);
        Lapack.Eigensystem ritz = Lapack.eigen(matrix);
        try (ComplexMatrix mix = ritz.vectors().into(Precision.SINGLE)) {
            states.gemm(1, mix.rowRange(0, block), Op.PLAIN, space.rowRange(0, size), Op.PLAIN, 0);
            images.gemm(1, mix.rowRange(0, block), Op.PLAIN, applied.rowRange(0, size), Op.PLAIN, 0);
        }
        return Arrays.copyOf(ritz.values(), block);
    }

    private void restart(ComplexMatrix states, ComplexMatrix images, double[] energies) {
        size = block;
        space.rowRange(0, block).copyFrom(states);
        applied.rowRange(0, block).copyFrom(images);
        projected.parts().forEach(Matrix::clear);
        for (int i = 0; i < block; i++) {
            projected.re().set(i, i, energies[i]);
        }
    }

    /** Adds to the search space the candidates that stand in the rows after it. */
    private void grow(int candidates, double weakest) {
        int added = Rows.extend(space.rowRange(0, size), space.rowRange(size, candidates), weakest);

        hamiltonian.apply(space.rowRange(size, added), applied.rowRange(size, added));
        try (ComplexMatrix columns = Rows.overlaps(space.rowRange(0, size + added), applied.rowRange(size, added))) {
            projected.rowRange(0, size + added).columnRange(size, added).copyFrom(columns);
        }
        size += added;
    }

    private static void subtractScaled(ComplexMatrix rows, double[] factors, ComplexMatrix other) {
        for (int row = 0; row < factors.length; row++) {
            rows.rowRange(row, 1).add(-factors[row], other.rowRange(row, 1));
        }
    }

    /** The least count from {@code count} on that does not cut a degenerate set, as far as the energies go. */
    static int endOfSet(double[] energies, int count) {
        int end = count;
        while (end < energies.length && energies[end] - energies[end - 1] < CLOSE) {
            end++;
        }
        return end;
    }
}
