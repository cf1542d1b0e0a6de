package org.shredgw.selfenergy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import org.shredgw.core.Units;
import org.shredgw.grid.Levels;
import org.shredgw.propagator.Transitions;

/**
 * The part of the direct sum of Σc that comes from the empty bands well above the targets. It is a smooth function of
 * E − E_m, and between two iterations of evgw0 those bands move almost together. So it follows from its three values for Z,
 * and only the low bands have to be summed again.
 */
final class HighBands {
    /** How far above every target, and above the Fermi level, the high bands begin. */
    private static final double CLEARANCE = Units.fromEv(3);

    private static final double STEP = SelfEnergySettings.SLOPE_STEP;

    private final Targets targets;
    private final Levels levels;
    private final int first;

    /** For each target, at E − STEP, E and E + STEP. */
    private final double[][] sums;

    private HighBands(Targets targets, Levels levels, int first, double[][] sums) {
        this.targets = targets;
        this.levels = levels;
        this.first = first;
        this.sums = sums;
    }

    /**
     * Splits a sum over all bands; empty if too few of them are high to save any time.
     *
     * @param summing gives the sum over the bands of some levels
     */
    static Optional<HighBands> of(
            Targets targets, Levels levels, double[][] all, Function<Levels, double[][]> summing) {
        double height = targets.ranges().stream()
                .flatMapToDouble(range -> Arrays.stream(range.energies())
                        .map(energy -> energy - levels.occupations().fermiLevel(range.channel())))
                .reduce(levels.occupations().tail(Transitions.NEGLIGIBLE), Math::max);
        int first = levels.mostBelow(height + CLEARANCE);
        if (2 * first > levels.meanBands(levels.bands())) {
            return Optional.empty();
        }
        double[][] high = summing.apply(levels.lowest(first));
        for (int n = 0; n < high.length; n++) {
            for (int e = 0; e < high[n].length; e++) {
                high[n][e] = all[n][e] - high[n][e];
            }
        }
        return Optional.of(new HighBands(targets, levels, first, high));
    }

    /** The sum over all bands at other energies; empty if that would leave more than {@code allowed} in doubt. */
    Optional<double[][]> sum(Targets moved, Levels now, double allowed, Function<Levels, double[][]> summing) {
        if (!moved.layout().equals(targets.layout())) {
            return Optional.empty();
        }
        DoubleSummaryStatistics changes = now.changeSince(levels, first);
        double[][] high = new double[sums.length][3];
        for (int r = 0; r < moved.ranges().size(); r++) {
            Targets.Range range = moved.ranges().get(r);
            for (int n = 0; n < range.count(); n++) {
                double[] known = sums[range.offset() + n];
                double slope = (known[2] - known[0]) / (2 * STEP);
                double bend = (known[2] - 2 * known[1] + known[0]) / (2 * STEP * STEP);
                double x = range.energies()[n] - targets.ranges().get(r).energies()[n] - changes.getAverage();
                // The series of a pole is geometric, which gives its next term.
                double doubt = Math.abs(slope) * (changes.getMax() - changes.getMin()) / 2
                        + Math.abs(bend * bend / slope * x * x * x);
                if (!(doubt <= allowed)) {
                    return Optional.empty();
                }
                Arrays.setAll(
                        high[range.offset() + n],
                        e -> known[1] + (x + (e - 1) * STEP) * (slope + bend * (x + (e - 1) * STEP)));
            }
        }
        double[][] all = summing.apply(now.lowest(first));
        for (int n = 0; n < all.length; n++) {
            for (int e = 0; e < high[n].length; e++) {
                all[n][e] += high[n][e];
            }
        }
        return Optional.of(all);
    }
}
