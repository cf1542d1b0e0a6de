package org.shredgw.hamiltonian;

import org.shredgw.crystal.Crystal;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.Op;

/**
 * An approximate Hamiltonian that is easy to invert: exact in a reduced basis, and that of free electrons in the rest. It
 * gives the iterative solver its first guess and its corrections.
 */
final class Preconditioner implements AutoCloseable {
    private static final int FEWEST_WAVES = 120;
    private static final int WAVES_PER_STATE = 3;

    /** In Hartree. It bounds 1/(λ − E) where the reduced basis has a level λ near a state's energy E. */
    private static final double LEAST_GAP = 0.05;

    private final BlochHamiltonian hamiltonian;
    private final ReducedBasis reduced;
    private final Lapack.Eigensystem ritz;
    private final int states;

    /** For a search of that many states. The space must stay as it is while this is in use. */
    Preconditioner(BlochHamiltonian hamiltonian, RitzSpace space, int states) {
        this.hamiltonian = hamiltonian;
        this.states = states;
        this.reduced = space.basis();
        this.ritz = space.diagonalise(0);
    }

    /** A space that is large enough for a search of that many states. */
    static RitzSpace space(Crystal crystal, BlochHamiltonian hamiltonian, int states) {
        int inner = inner(hamiltonian.basis(), states);
        try (ComplexMatrix atomic =
                partialWaves(crystal, hamiltonian.basis(), inner).rows()) {
            RitzSpace space = new RitzSpace(hamiltonian, inner, atomic.rows());
            space.add(atomic);
            return space;
        }
    }

    static int inner(Basis basis, int states) {
        int wanted = basis.components() * FEWEST_WAVES + WAVES_PER_STATE * states;
        return basis.countUpTo(basis.kinetic(Math.min(basis.size(), wanted) - 1));
    }

    /** A small sphere puts a hard atom's d and f states far too high, and these bring them down among the guesses. */
    static PartialWaves partialWaves(Crystal crystal, Basis basis, int inner) {
        return new PartialWaves(crystal, basis, inner, PartialWaves.isSoft(basis, inner) ? 0 : 2, species -> 3);
    }

    /** Adds the approximate lowest states to the rows. */
    void guess(ComplexMatrix rows) {
        reduced.expand(1, ritz.vectors().rowRange(0, rows.rows()), rows);
    }

    /** Turns each residual r of a state of energy E into the correction (H − E)⁻¹ r. */
    void correct(ComplexMatrix residuals, double[] energies) {
        try (ComplexMatrix inside = reduced.reduce(residuals);
                ComplexMatrix byLevel = ComplexMatrix.product(inside, Op.PLAIN, ritz.vectors(), Op.ADJOINT)) {
            reduced.expand(-1, inside, residuals);
            double[] free = new double[residuals.columns()];
            double[] levels = new double[reduced.size()];
            for (int row = 0; row < energies.length; row++) {
                freeElectrons(energies[row], free);
                residuals.rowRange(row, 1).scaleColumns(free);
                for (int i = 0; i < levels.length; i++) {
                    // The lowest levels are the states themselves, along which no correction is needed.
                    levels[i] = i < states ? 1 : 1 / Math.max(LEAST_GAP, ritz.values()[i] - energies[row]);
                }
                byLevel.rowRange(row, 1).scaleColumns(levels);
            }
            inside.gemm(1, byLevel, Op.PLAIN, ritz.vectors(), Op.PLAIN, 0);
            reduced.expand(1, inside, residuals);
        }
    }

    @Override
    public void close() {

        ritz.vectors().close();
    }

    private void freeElectrons(double energy, double[] inverses) {
        Basis basis = hamiltonian.basis();
        double shift = Math.max(0, hamiltonian.meanPotential() - energy);
        for (int f = reduced.inner(); f < inverses.length; f++) {
            inverses[f] = 1 / (basis.kinetic(f) + shift);
        }
    }
}
