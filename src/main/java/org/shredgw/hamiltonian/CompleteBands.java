package org.shredgw.hamiltonian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.Bands;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.LowestEigenpairs;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;

/**
 * Vectors whose sum Σ |ψ⟩ w(E) ⟨ψ| stands for that over every eigenstate of the basis, for any smooth w.
 *
 * <p>One Rayleigh-Ritz step in a reduced basis gives most of them. That basis holds the plane waves of the screening's
 * sphere, the lowest eigenstates (which the step therefore returns unchanged), and {@link PartialWaves} for the short waves
 * near the nuclei. What is orthogonal to it is nearly free: {@link MergedWaves} stand for that, and are not normalised.
 *
 * @param exact how many of the lowest states are eigenstates
 * @param cutoff of the screening, in Hartree
 */
record CompleteBands(int exact, double cutoff) implements BandSet {
    /** Plane waves beyond the screening's sphere. They matter where that holds few. */
    private static final int MORE_WAVES = 100;

    private static final double SHARED_SPACE = 2;

    @Override
    public int count(Hamiltonian hamiltonian, Basis basis) {
        int inner = inner(hamiltonian, basis);
        return inner == basis.size() ? inner : inner + beyondSphere(hamiltonian, basis, inner);
    }

    /** Stores the energies, the place of each in the list of Ritz states and merged waves, and three sets of rows. */
    @Override
    public List<Matrix> solve(
            Hamiltonian hamiltonian, BlochHamiltonian operator, Supplier<Optional<BlochStates>> known) {
        Basis basis = operator.basis();
        int inner = inner(hamiltonian, basis);
        PartialWaves partialWaves = partialWaves(hamiltonian, basis, inner);
        int room = inner == basis.size() ? 0 : partialWaves.count() + Davidson.block(basis, exact);
        try (RitzSpace space = new RitzSpace(operator, inner, room)) {
            if (room > 0) {
                try (ComplexMatrix atomic = partialWaves.rows()) {
                    space.add(atomic);
                }
                Lapack.Eigensystem low = eigenstates(hamiltonian, operator, space, known);
                try (ComplexMatrix states = low.vectors()) {
                    space.add(states.rowRange(0, Davidson.endOfSet(low.values(), exact)));
                }
            }
            Lapack.Eigensystem ritz = space.diagonalise(Precision.DOUBLE);
            MergedWaves merged = new MergedWaves(hamiltonian, basis, inner);
            double[] energies = DoubleStream.concat(
                            Arrays.stream(ritz.values()),
                            Arrays.stream(merged.kineticEnergies()).map(energy -> energy + operator.meanPotential()))
                    .toArray();
            double[] order = IntStream.range(0, energies.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> energies[i]))
                    .mapToDouble(Integer::doubleValue)
                    .toArray();
            Arrays.sort(energies);
            List<Matrix> solved = new ArrayList<>(List.of(Matrix.of(energies), Matrix.of(order)));
            solved.addAll(ritz.vectors().parts());
            solved.addAll(space.basis().outer().copy(Precision.SINGLE).parts());
            solved.addAll(merged.rows().parts());
            return solved;
        }
    }

    /** A point with fewer vectors than are asked for gets rows of zeros. */
    @Override
    public ComplexMatrix rows(Basis basis, List<Matrix> solved, int bands) {
        int parts = basis.isReal() ? 1 : 2;
        ComplexMatrix ritz = ComplexMatrix.ofParts(solved.subList(2, 2 + parts));
        ComplexMatrix outer = ComplexMatrix.ofParts(solved.subList(2 + parts, 2 + 2 * parts));
        ComplexMatrix merged = ComplexMatrix.ofParts(solved.subList(2 + 2 * parts, 2 + 3 * parts));
        ReducedBasis reduced = new ReducedBasis(basis.size() - outer.columns(), outer);
        double[] order = solved.get(1).row(0);
        ComplexMatrix rows = basis.newRows(bands);
        try (ComplexMatrix coordinates = ComplexMatrix.zeros(Precision.SINGLE, bands, reduced.size(), basis.isReal());
                ComplexMatrix spanned = spanned(reduced, merged, order, bands)) {
            for (int band = 0; band < Math.min(bands, order.length); band++) {
                int source = (int) order[band];
                if (source < ritz.rows()) {
                    coordinates.rowRange(band, 1).copyFrom(ritz.rowRange(source, 1));
                } else {
                    rows.rowRange(band, 1)
                            .columnRange(0, merged.columns())
                            .copyFrom(merged.rowRange(source - ritz.rows(), 1));
                    coordinates
                            .rowRange(band, 1)
                            .columnRange(reduced.inner(), outer.rows())
                            .add(-1, spanned.rowRange(source - ritz.rows(), 1));
                }
            }
            reduced.expand(1, coordinates, rows);
        }
        return rows;
    }

    /** The points with fewer vectors repeat their last energy. */
    @Override
    public Bands bands(Bands run, double[][][] energies) {
        int count = Arrays.stream(energies)
                .flatMap(Arrays::stream)
                .mapToInt(point -> point.length)
                .max()
                .orElseThrow();
        int fewest = Arrays.stream(energies)
                .flatMap(Arrays::stream)
                .mapToInt(point -> point.length)
                .min()
                .orElseThrow();
        double[][][] padded = Arrays.stream(energies)
                .map(channel -> Arrays.stream(channel)
                        .map(own -> IntStream.range(0, count)
                                .mapToDouble(i -> own[Math.min(i, own.length - 1)])
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        return Bands.complete(run.spin(), padded, run.filling(), Math.min(exact, fewest), cutoff);
    }

    @Override
    public Cost cost(Hamiltonian hamiltonian, Basis basis) {
        Eigensolver solver = new Eigensolver(hamiltonian, basis, Math.min(exact, basis.size()));
        int inner = inner(hamiltonian, basis);
        boolean whole = inner == basis.size();
        int outer = whole ? 0 : exact + partialWaves(hamiltonian, basis, inner).count();
        MergedWaves merged = new MergedWaves(hamiltonian, basis, inner);
        double kept = solver.rowBytes(
                outer + (Math.pow(inner + outer, 2) + (double) merged.count() * merged.reach()) / basis.size());
        return new Cost(
                "every band, as about " + count(hamiltonian, basis) + " vectors of which " + solver.count()
                        + " are exact, from",
                (whole ? 0 : solver.seconds()) + solver.ritzSeconds(inner, outer),
                (whole ? 0 : solver.bytes()) + solver.rowBytes(4.0 * outer) + solver.eigenBytes(inner + outer),
                kept,
                solver.isPossible() && inner + outer <= Lapack.MAX_ORDER);
    }

    /** The part of each merged wave in the reduced basis, unless none is among the lowest {@code bands}. */
    private static ComplexMatrix spanned(ReducedBasis reduced, ComplexMatrix merged, double[] order, int bands) {
        boolean needed = Arrays.stream(order).limit(bands).anyMatch(source -> source >= reduced.size());
        int outside = merged.columns() - reduced.inner();
        return ComplexMatrix.product(
                merged.rowRange(0, needed ? merged.rows() : 0).columnRange(reduced.inner(), outside),
                Op.PLAIN,
                reduced.outer().columnRange(0, outside),
                Op.ADJOINT);
    }

    /** The exact states, and enough more to show where the last degenerate set ends. */
    private Lapack.Eigensystem eigenstates(
            Hamiltonian hamiltonian,
            BlochHamiltonian operator,
            RitzSpace space,
            Supplier<Optional<BlochStates>> known) {
        Basis basis = operator.basis();
        int block = Davidson.block(basis, exact);
        if (new Eigensolver(hamiltonian, basis, exact).isDense()) {
            return new LowestEigenpairs(operator).solve(block);
        }
        // The space that is being built preconditions the search, unless a smaller one is much cheaper to diagonalise.
        return space.basis().inner() <= SHARED_SPACE * Preconditioner.inner(basis, block)
                ? Davidson.lowest(operator, space, exact, known)
                : Davidson.lowest(hamiltonian.crystal(), operator, exact, known);
    }

    /** The functions in the sphere: the whole basis, if that takes no more vectors. */
    private int inner(Hamiltonian hamiltonian, Basis basis) {
        Lattice lattice = hamiltonian.crystal().lattice();
        double waves = Math.max(GSphere.estimateSize(lattice, cutoff), 2.0 * exact / basis.components()) + MORE_WAVES;
        int inner = basis.countUpTo(Math.pow(6 * Math.PI * Math.PI * waves / lattice.volume(), 2.0 / 3) / 2);
        return inner + beyondSphere(hamiltonian, basis, inner) < basis.size() ? inner : basis.size();
    }

    private int beyondSphere(Hamiltonian hamiltonian, Basis basis, int inner) {
        return exact
                + partialWaves(hamiltonian, basis, inner).count()
                + new MergedWaves(hamiltonian, basis, inner).count();
    }

    /** A wave K reaches the angular momentum K r at the radius r of an atom's core, which is about 1 bohr. */
    private static PartialWaves partialWaves(Hamiltonian hamiltonian, Basis basis, int inner) {
        int l = Math.max(4, Math.min(6, (int) Math.round(Math.sqrt(2 * basis.kinetic(inner - 1)))));
        return new PartialWaves(hamiltonian.crystal(), basis, inner, l, l - 1);
    }
}
