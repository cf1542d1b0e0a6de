package org.shredgw.hamiltonian;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.crystal.Unfolding;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Resources;

/**
 * The memory, threads and time that a set of bands takes at some k points.
 *
 * @param bases of the stored points
 */
record Sizing(Hamiltonian hamiltonian, Unfolding kPoints, Resources resources, List<Basis> bases) {
    Sizing(Hamiltonian hamiltonian, Unfolding kPoints, Resources resources) {
        this(
                hamiltonian,
                kPoints,
                resources,
                kPoints.stored().stream()
                        .map(k -> hamiltonian.basis(k, isGammaAlone(kPoints)))
                        .toList());
    }

    /** A quick estimate, in which every point has the basis of the first. */
    static Sizing fromFirstPoint(Hamiltonian hamiltonian, Unfolding kPoints, Resources resources) {
        Basis first = hamiltonian.basis(kPoints.stored().get(0), isGammaAlone(kPoints));
        return new Sizing(
                hamiltonian,
                kPoints,
                resources,
                Collections.nCopies(kPoints.stored().size(), first));
    }

    /** States without spinors are then real functions. */
    static boolean isGammaAlone(Unfolding kPoints) {
        return kPoints.mesh().size() == 1
                && kPoints.stored().size() == 1
                && kPoints.stored().get(0).norm() == 0;
    }

    int smallestBasis() {
        return bases.stream().mapToInt(Basis::size).min().orElseThrow();
    }

    /** The states stay in memory to the end of the calculation. As many points are solved at once as memory allows. */
    Demand demand(BandSet set) {
        Basis typical = bases.get(0);
        BandSet.Cost cost = set.cost(hamiltonian, typical);
        int pieces = hamiltonian.run().bands().spin().channels() * bases.size();
        int threads = resources.threads().count();
        double kept = pieces * cost.keptBytes();
        double room = resources.memoryBytes() - Demand.unknown("").peakBytes(threads) - kept;
        int workers = (int) Math.max(1, Math.min(room / cost.workBytes(), Math.min(pieces, threads)));
        Demand sizes = new Demand("", "", 0, workers, 0, 0, kept, cost.workBytes());
        String how = String.format(
                Locale.ROOT,
                "%s %d %s %s of about %d plane waves, in %s",
                cost.how(),
                pieces,
                typical.isReal() ? "real" : "complex",
                pieces == 1 ? "matrix" : "matrices",
                typical.size(),
                Units.formatBytes(sizes.peakBytes(threads)));
        return new Demand(Diagonalisation.NAME, how, pieces * cost.seconds(), workers, 0, 0, kept, cost.workBytes());
    }

    /** Whether the bands fit, and leave most of the memory to the later stages. */
    boolean leavesRoom(BandSet set) {
        return obstacle(set).isEmpty() && demand(set).output() <= resources.memoryBytes() / 4.0;
    }

    /** Why the bands cannot be computed, to follow "because". */
    Optional<String> obstacle(BandSet set) {
        Basis typical = bases.get(0);
        long peak = demand(set).peakBytes(resources.threads().count());
        if (peak > resources.memoryBytes()) {
            return Optional.of("its " + typical.size() + " plane waves need " + Units.formatBytes(peak)
                    + " of memory, and memory is " + Units.formatBytes(resources.memoryBytes()));
        }
        return Optional.empty();
    }
}
