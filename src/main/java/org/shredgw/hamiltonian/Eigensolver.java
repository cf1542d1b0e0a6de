package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.Lapack;
import org.shredgw.math.LowestEigenpairs;

/**
 * Finds the lowest eigenstates at one k point: from the dense matrix or by Davidson's method, whichever is expected to be
 * faster. The choice follows from sizes alone. Times are for one core of the reference machine.
 *
 * @param count how many states
 */
record Eigensolver(Hamiltonian hamiltonian, Basis basis, int count) {
    private static final double SECONDS_PER_ELEMENT = 1e-8;

    /** Floating-point operations a second, in double and in single precision, and in the small products of a transform. */
    private static final double DOUBLE_RATE = 40e9;

    private static final double SINGLE_RATE = 60e9;
    private static final double TRANSFORM_RATE = 35e9;

    /** What moving a state's coordinates to and from the grid costs, for each function of the basis. */
    private static final double SECONDS_PER_FUNCTION = 3e-8;

    /** The many small steps of a search, whatever its size. */
    private static final double START_SECONDS = 0.015;

    /** Corrections that a state needs. */
    private static final int STEPS = 5;

    /** At least {@link #count} states; the dense solver gives them in double precision. */
    Lapack.Eigensystem solve(BlochHamiltonian operator, Supplier<Optional<BlochStates>> known) {
        return isDense()
                ? new LowestEigenpairs(operator).solve(count)
                : Davidson.lowest(hamiltonian.crystal(), operator, count, known);
    }

    /** The energies alone. */
    double[] energies(BlochHamiltonian operator) {
        if (isDense()) {
            return new LowestEigenpairs(operator).values(count);
        }
        Lapack.Eigensystem found = solve(operator, Optional::empty);
        found.vectors().close();
        return Arrays.copyOf(found.values(), count);
    }

    boolean isDense() {
        return basis.size() <= LowestEigenpairs.MAX_SIZE
                && (Davidson.searchSpace(basis, count) > basis.size() / 2 || denseSeconds() <= iterativeSeconds());
    }

    /** Whether LAPACK's 32-bit indices allow it. */
    double seconds() {
        return isDense() ? denseSeconds() : iterativeSeconds();
    }

    /** At the peak, the result included. */
    double bytes() {
        double projectors = 6.0 * Double.BYTES * projectors() * basis.size();
        if (isDense()) {
            return projectors + LowestEigenpairs.bytes(basis.size(), count, basis.isReal());
        }
        int searchSpace = Davidson.searchSpace(basis, count);
        int held = 2 * searchSpace + 3 * Davidson.block(basis, count) + 3 * partialWaves();
        return projectors
                + rowBytes(held)
                + LocalPart.bytes(basis, hamiltonian.grid())
                + 2 * ritzBytes(searchSpace)
                + ritzBytes(guideWaves() + partialWaves());
    }

    /** Of that many states in single precision. */
    double rowBytes(double rows) {
        return parts() * Float.BYTES * rows * basis.size();
    }

    /** For a Rayleigh-Ritz step of that order: the matrix in double precision, and four in single for LAPACK. */
    double ritzBytes(double order) {
        return parts() * (Double.BYTES + 4 * Float.BYTES) * order * order;
    }

    /** For a Rayleigh-Ritz step in some plane waves and some combinations of the others. */
    double ritzSeconds(double inner, double outer) {
        return outer * applySeconds() + productSeconds(5 * outer, outer) + eigenSeconds(inner + outer) / 2;
    }

    private double denseSeconds() {
        double products = basis.form() == Basis.Form.STANDING ? 2 : basis.isReal() ? 4 : 8;
        return Math.pow(basis.size(), 2) / 2 * (2 * SECONDS_PER_ELEMENT + products * projectors() / DOUBLE_RATE)
                + LowestEigenpairs.seconds(basis.size(), count, basis.isReal());
    }

    private double iterativeSeconds() {
        double block = Davidson.block(basis, count);
        double step = count * applySeconds()
                + productSeconds(24 * block + 3 * partialWaves(), count)
                + eigenSeconds(3 * block);
        return START_SECONDS + ritzSeconds(guideWaves(), partialWaves()) + STEPS * step;
    }

    private double applySeconds() {
        return LocalPart.operations(basis, hamiltonian.grid()) / TRANSFORM_RATE
                + parts() * SECONDS_PER_FUNCTION * basis.size()
                + productSeconds(2 * projectors(), 1);
    }

    /** For the overlaps of two sets of states. */
    private double productSeconds(double first, double second) {
        return 2 * parts() * parts() * first * second * basis.size() / SINGLE_RATE;
    }

    private double eigenSeconds(double order) {
        return parts() * parts() * (8 * order * order * order / DOUBLE_RATE) + 6e-8 * order * order;
    }

    private double parts() {
        return basis.isReal() ? 1 : 2;
    }

    private int projectors() {
        return basis.components() * hamiltonian.projectors();
    }

    private int guideWaves() {
        return Preconditioner.inner(basis, Davidson.block(basis, count));
    }

    private int partialWaves() {
        return Preconditioner.partialWaves(hamiltonian.crystal(), basis, guideWaves())
                .count();
    }
}
