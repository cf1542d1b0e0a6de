package org.shredgw.hamiltonian;

import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.crystal.Unfolding;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Resources;
import org.shredgw.math.LowestEigenpairs;

/** The memory, threads and time that diagonalising at a set of k points takes. */
record Sizing(Hamiltonian hamiltonian, Unfolding kPoints, Resources resources, Basis typical) {

    /** Bands beyond those asked for, which show whether the last one ends its degenerate set. */
    private static final int SPARE_BANDS = 12;

    Sizing(Hamiltonian hamiltonian, Unfolding kPoints, Resources resources) {
        this(hamiltonian, kPoints, resources, hamiltonian.basis(kPoints.stored().get(0), isGammaAlone(kPoints)));
    }

    /** States are then real functions. */
    static boolean isGammaAlone(Unfolding kPoints) {
        return kPoints.mesh().size() == 1
                && kPoints.stored().size() == 1
                && kPoints.stored().get(0).norm() == 0;
    }

    int pieces() {
        return hamiltonian.run().bands().spin().channels() * kPoints.stored().size();
    }

    /** How many vectors are computed at a point, for that many bands. */
    static int vectors(int bands, int basisSize) {
        return (int) Math.min(basisSize, (long) bands + SPARE_BANDS);
    }

    /** The eigenvectors stay in memory to the end of the job. */
    long residentBytes(int bands) {
        return (typical.isReal() ? 1L : 2L) * Double.BYTES * pieces() * typical.size() * vectors(bands, typical.size());
    }

    long workerBytes(int bands) {
        return hamiltonian.bytes(typical, vectors(bands, typical.size()));
    }

    /** As many points at once as threads and memory allow. */
    int workers(int bands) {
        long room = (resources.memoryBytes()
                        - Demand.unknown("").peakBytes(resources.threads().count())
                        - residentBytes(bands))
                / workerBytes(bands);
        return (int) Math.max(
                1, Math.min(room, Math.min(pieces(), resources.threads().count())));
    }

    long peakBytes(int bands) {
        return demand("", "", bands).peakBytes(resources.threads().count());
    }

    Demand demand(String name, String how, int bands) {
        return new Demand(name, how, seconds(bands), workers(bands), 0, 0, residentBytes(bands), workerBytes(bands));
    }

    /** On one core of the reference machine. */
    double seconds(int bands) {
        return pieces() * hamiltonian.seconds(typical, vectors(bands, typical.size()));
    }

    /** Whether that many bands fit, and leave most of the memory to the later stages. */
    boolean leavesRoom(int bands) {
        return obstacle(bands).isEmpty() && residentBytes(bands) <= resources.memoryBytes() / 4;
    }

    /** Why that many bands cannot be computed, to follow "because". */
    Optional<String> obstacle(int bands) {
        if (typical.size() > LowestEigenpairs.MAX_SIZE) {
            return Optional.of(
                    "its " + typical.size() + " plane waves are beyond the limit of " + LowestEigenpairs.MAX_SIZE);
        }
        return peakBytes(bands) <= resources.memoryBytes()
                ? Optional.empty()
                : Optional.of("its " + typical.size() + " plane waves need " + Units.formatBytes(peakBytes(bands))
                        + " of memory, and memory is " + Units.formatBytes(resources.memoryBytes()));
    }
}
