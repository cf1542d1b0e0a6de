package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.Bands;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.LowestEigenpairs;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;

/**
 * Vectors whose sum Σ |ψ⟩ w(E) ⟨ψ| stands for that over every eigenstate of the basis, for any smooth w.
 *
 * <p>One Rayleigh-Ritz step in a reduced basis gives most of them. That basis holds the plane waves of the screening's
 * sphere, the lowest eigenstates (which the step therefore returns unchanged), and {@link PartialWaves} for the short waves
 * near the nuclei. What is orthogonal to it is nearly free: {@link MergedWaves} stand for that, and are not normalised.
 *
 * @param exact how many of the lowest states are eigenstates
 * @param cutoff of the screening, in Hartree
 * @param highestFilled the energy of the highest filled state
 */
record CompleteBands(int exact, double cutoff, double highestFilled) implements BandSet {
    /** Plane waves beyond the screening's sphere. They matter where that holds few. */
    private static final int MORE_WAVES = 100;

    /**
     * With this many exact states and soft atoms, the sphere ends at two thirds of the screening's cutoff, though not below
     * {@link #LEAST_ENERGY} in Hartree. In a smaller cell, or at hard atoms, merging waves that the screening holds is
     * too noisy.
     */
    private static final int STATES_OF_LARGE_CELL = 100;

    private static final double LEAST_ENERGY = 1.5;

    /** A sphere up to this many times the size that Davidson's method needs also serves as its preconditioner. */
    private static final double SHARED_SPACE = 2;

    @Override
    public int count(Hamiltonian hamiltonian, Basis basis) {
        int inner = inner(hamiltonian, basis);
        return inner == basis.size() ? inner : inner + beyondSphere(hamiltonian, basis, inner);
    }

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
            Lapack.Eigensystem ritz = space.diagonalise(2 * exact);
            MergedWaves merged = new MergedWaves(hamiltonian, basis, inner, cutoff);
            double[] free = Arrays.stream(merged.kineticEnergies())
                    .map(energy -> energy + operator.meanPotential())
                    .toArray();
            ComplexMatrix waves = merged.rows();
            try (ComplexMatrix states = ritz.vectors();
                    ComplexMatrix admixture =
                            admixture(space, ritz, waves, Math.max(cutoff, basis.kinetic(inner - 1)) / 2)) {
                return CompactStates.of(space.basis(), ritz.values(), states, free, waves, admixture)
                        .matrices();
            }
        }
    }

    @Override
    public ComplexMatrix rows(Basis basis, List<Matrix> solved, int bands) {
        return CompactStates.of(solved).rows(basis, bands);
    }

    /** The points with fewer vectors repeat their last energy. */
    @Override
    public Bands bands(Bands run, double[][][] energies) {
        IntSummaryStatistics counts = Arrays.stream(energies)
                .flatMap(Arrays::stream)
                .mapToInt(point -> point.length)
                .summaryStatistics();
        double[][][] padded = Arrays.stream(energies)
                .map(channel -> Arrays.stream(channel)
                        .map(own -> padded(own, counts.getMax()))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        return Bands.complete(run.spin(), padded, run.filling(), Math.min(exact, counts.getMin()), cutoff);
    }

    @Override
    public Cost cost(Hamiltonian hamiltonian, Basis basis) {
        Eigensolver solver = new Eigensolver(hamiltonian, basis, Math.min(exact, basis.size()));
        int inner = inner(hamiltonian, basis);
        boolean whole = inner == basis.size();
        int outer = whole ? 0 : exact + partialWaves(hamiltonian, basis, inner).count();
        MergedWaves merged = new MergedWaves(hamiltonian, basis, inner, cutoff);
        int count = inner + outer + merged.count();
        double numbers = (double) count * (inner + outer) + (double) merged.count() * merged.reach();
        return new Cost(
                "every band, as about " + count + " vectors of which " + solver.count() + " are exact, from",
                (whole ? 0 : solver.seconds()) + solver.ritzSeconds(inner, outer),
                Math.max(
                                whole ? 0 : solver.bytes() + solver.ritzBytes(inner + outer) / 3,
                                solver.ritzBytes(inner + outer))
                        + solver.rowBytes(3.0 * outer),
                solver.rowBytes(outer + numbers / basis.size()));
    }

    /**
     * What each merged wave z gains within the reduced basis, in that basis's coordinates. It loses its own part there,
     * which leaves Qz, and is then mixed with the Ritz states a to first order: −Σ |a⟩⟨a|H|Qz⟩/(E_a − E_F + ω). For the
     * weight 1/(E − E_F + ω) that restores their coupling exactly. An eigenstate has none.
     *
     * @param frequency ω. It is zero in the static P, and about the screening's cutoff in Σ; the mean serves both.
     */
    private ComplexMatrix admixture(RitzSpace space, Lapack.Eigensystem ritz, ComplexMatrix waves, double frequency) {
        ComplexMatrix states = ritz.vectors();
        ComplexMatrix gain = space.basis().reduce(waves);
        if (waves.rows() == 0) {
            return gain;
        }
        try (ComplexMatrix image = space.reduceImage(waves);
                ComplexMatrix couplings = ComplexMatrix.product(image, Op.PLAIN, states, Op.ADJOINT);
                ComplexMatrix overlaps = ComplexMatrix.product(gain, Op.PLAIN, states, Op.ADJOINT)) {
            overlaps.scaleColumns(ritz.values());
            couplings.add(-1, overlaps);
            couplings.scaleColumns(Arrays.stream(ritz.values())
                    .map(energy -> 1 / (Math.max(0, energy - highestFilled) + frequency))
                    .toArray());
            gain.gemm(-1, couplings, Op.PLAIN, states, Op.PLAIN, -1);
        }
        return gain;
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
        return space.basis().inner() <= SHARED_SPACE * Preconditioner.inner(basis, block)
                ? Davidson.lowest(operator, space, exact, known)
                : Davidson.lowest(hamiltonian.crystal(), operator, exact, known);
    }

    /** The functions in the sphere: the whole basis, if that takes no more vectors. */
    private int inner(Hamiltonian hamiltonian, Basis basis) {
        Lattice lattice = hamiltonian.crystal().lattice();
        double states = (double) exact / basis.components();
        double waves = Math.max(GSphere.estimateSize(lattice, cutoff), 2 * states) + MORE_WAVES;
        int inner = basis.countUpTo(energyOf(waves, lattice));
        if (states >= STATES_OF_LARGE_CELL && PartialWaves.isSoft(basis, inner)) {
            double most = Math.max(Math.max(LEAST_ENERGY, cutoff * 2 / 3), energyOf(4 * states, lattice));
            inner = Math.min(inner, basis.countUpTo(most));
        }
        return inner + beyondSphere(hamiltonian, basis, inner) < basis.size() ? inner : basis.size();
    }

    private int beyondSphere(Hamiltonian hamiltonian, Basis basis, int inner) {
        return exact
                + partialWaves(hamiltonian, basis, inner).count()
                + new MergedWaves(hamiltonian, basis, inner, cutoff).count();
    }

    /**
     * A state of angular momentum l, times a wave K of the screening, reaches about l + K r within an atom's core of
     * radius r. The highest l of the projectors stands for that of the filled states.
     */
    private PartialWaves partialWaves(Hamiltonian hamiltonian, Basis basis, int inner) {
        if (PartialWaves.isSoft(basis, Math.max(inner, basis.countUpTo(cutoff)))) {
            return new PartialWaves(hamiltonian.crystal(), basis, inner, 1, species -> 2);
        }
        int more = Math.max(2, Math.min(4, (int) Math.round(Math.sqrt(2 * basis.kinetic(inner - 1))) - 2));
        return new PartialWaves(
                hamiltonian.crystal(), basis, inner, 2, species -> Math.max(1, hamiltonian.highestL(species)) + more);
    }

    /** The kinetic energy below which a cell has about that many plane waves. */
    static double energyOf(double waves, Lattice lattice) {
        return Math.pow(6 * Math.PI * Math.PI * waves / lattice.volume(), 2.0 / 3) / 2;
    }

    private static double[] padded(double[] energies, int count) {
        double[] padded = Arrays.copyOf(energies, count);
        Arrays.fill(padded, energies.length, count, energies[energies.length - 1]);
        return padded;
    }
}
