package org.shredgw.hamiltonian;

import java.util.Optional;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Threads;
import org.shredgw.math.Vector3;

/** A run's Kohn-Sham energies at any k, for band structures. Safe from many threads. */
public final class PathBands {
    private static final int POINTS_CHECKED = 2;
    private static final int TYPICAL_EMPTY_BANDS = 4;

    private final Hamiltonian hamiltonian;
    private final Eigensolver typical;

    private PathBands(Hamiltonian hamiltonian) {
        this.hamiltonian = hamiltonian;
        Basis basis = hamiltonian.basis(new Vector3(0.25, 0.125, 0.0625), false);
        int bands = SelfCheck.filledBands(hamiltonian.run()) + TYPICAL_EMPTY_BANDS;
        this.typical = new Eigensolver(hamiltonian, basis, Math.min(bands, basis.size()));
    }

    /**
     * Empty where the Hamiltonian cannot be built.
     *
     * @param checked whether it also has to give the run's eigenvalues; needless if those came from it
     */
    public static Optional<PathBands> of(GroundState run, boolean checked) {
        return Hamiltonian.of(run)
                .map(PathBands::new)
                .filter(path -> !checked
                        || SelfCheck.onStoredStates(path.hamiltonian, POINTS_CHECKED, Threads.ONE)
                                <= SelfCheck.TOLERANCE);
    }

    /**
     * The lowest energies, ascending and in Hartree: fewer than asked for only if the basis at that k is smaller.
     *
     * @param spin the channel, from 0
     */
    public double[] energies(int spin, Vector3 reducedK, int bands) {
        Basis basis = hamiltonian.basis(reducedK, reducedK.norm() == 0);
        try (BlochHamiltonian operator = hamiltonian.at(spin, basis)) {
            return new Eigensolver(hamiltonian, basis, Math.min(bands, basis.size())).energies(operator);
        }
    }

    /** The memory that one call of {@link #energies} needs. */
    public long estimatedBytes() {
        return (long) typical.bytes();
    }
}
