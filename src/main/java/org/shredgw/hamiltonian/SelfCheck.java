package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.Bands;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Threads;

/** Compares the rebuilt Hamiltonian with the run's own eigenvalues. Each method returns the worst difference, in Hartree. */
public final class SelfCheck {
    public static final double TOLERANCE = Units.fromEv(0.005);
    /** A term that the Hamiltonian lacks shows at every k, so a few points are enough. */
    private static final int POINTS_TRIED = 3;

    /** Besides the filled ones. */
    private static final int EMPTY_BANDS_TRIED = 4;

    /** At each end of the bands that are tried. */
    private static final int BANDS_PER_END = 16;

    private SelfCheck() {}

    /** For a run that has its ingredients. All its points are tried if the first few come near the tolerance. */
    public static double onStoredStates(GroundState run, Threads threads) {
        Hamiltonian hamiltonian = Hamiltonian.of(run).orElseThrow();
        double worst = onStoredStates(hamiltonian, POINTS_TRIED, threads);
        return worst > TOLERANCE / 2 && worst <= TOLERANCE
                ? onStoredStates(hamiltonian, Integer.MAX_VALUE, threads)
                : worst;
    }

    /** From ⟨ψ|H|ψ⟩ of the run's states at its first few k points. That needs no matrix, so it can come first. */
    static double onStoredStates(Hamiltonian hamiltonian, int points, Threads threads) {
        GroundState run = hamiltonian.run();
        int channels = run.bands().spin().channels();
        int bands = Math.min(run.bands().usable(), filledBands(run) + EMPTY_BANDS_TRIED);
        List<Double> worst =
                threads.map(channels * Math.min(points, run.kPoints().stored().size()), piece -> {
                    int spin = piece % channels;
                    double[] stored = run.bands().energies(spin, piece / channels);
                    int low = Math.min(bands, BANDS_PER_END);
                    int high = Math.max(low, bands - BANDS_PER_END);
                    try (BlochStates states = run.wavefunctions().load(spin, piece / channels, bands)) {
                        double lowest = difference(hamiltonian.expectation(spin, states.bandRange(0, low)), stored, 0);
                        return high == bands
                                ? lowest
                                : Math.max(
                                        lowest,
                                        difference(
                                                hamiltonian.expectation(spin, states.bandRange(high, bands - high)),
                                                stored,
                                                high));
                    }
                });
        return worst.stream().reduce(0.0, Math::max);
    }

    /**
     * From new eigenvalues, wherever the new mesh has one of the run's k points. Only filled states count, since
     * pw.x converges empty ones loosely.
     */
    public static double onNewStates(GroundState run, Unfolding kPoints, Bands found) {
        double top = highestFilled(run);
        double worst = 0;
        for (int point = 0; point < run.kPoints().stored().size(); point++) {
            int index = kPoints.mesh().indexOf(run.kPoints().stored().get(point));
            for (int spin = 0; index >= 0 && spin < found.spin().channels(); spin++) {
                double[] stored = run.bands().energies(spin, point);
                int filled = (int)
                        Arrays.stream(stored).filter(energy -> energy <= top).count();
                double[] own = found.energies(spin, kPoints.source(index));
                worst = Math.max(worst, difference(Arrays.copyOf(own, Math.min(filled, own.length)), stored, 0));
            }
        }
        return worst;
    }

    /** Whether the run's plane waves are those within its cutoff. A changing cell keeps those that it began with. */
    static boolean hasSphericalBasis(GroundState run) {
        return IntStream.range(0, run.kPoints().stored().size()).allMatch(point -> {
            try (BlochStates states = run.wavefunctions().load(0, point, 1)) {
                int stored = states.real()
                        ? 2 * states.waves().size() - 1
                        : states.waves().size();
                return stored
                        == GSphere.around(run.crystal().lattice(), states.k(), run.cutoff())
                                .size();
            }
        });
    }

    /** In one channel, if the channels were filled equally. */
    static int filledBands(GroundState run) {
        return (int)
                Math.ceil(run.bands().filling().electrons() * run.bands().spin().components() / 2 - 1e-6);
    }

    /** The level that the electrons reach at zero temperature. */
    public static double highestFilled(GroundState run) {
        double[] weights = run.kPoints().weights();
        TreeMap<Double, Double> levels = new TreeMap<>();
        for (int spin = 0; spin < run.bands().spin().channels(); spin++) {
            for (int point = 0; point < weights.length; point++) {
                for (double energy : run.bands().energies(spin, point)) {
                    levels.merge(energy, weights[point] * run.bands().spin().electronsPerState(), Double::sum);
                }
            }
        }
        double left = run.bands().filling().electrons() - 1e-6;
        for (Map.Entry<Double, Double> level : levels.entrySet()) {
            left -= level.getValue();
            if (left <= 0) {
                return level.getKey();
            }
        }
        return levels.lastKey();
    }

    private static double difference(double[] found, double[] stored, int first) {
        return IntStream.range(0, found.length)
                .mapToDouble(i -> Math.abs(found[i] - stored[first + i]))
                .max()
                .orElse(0);
    }
}
