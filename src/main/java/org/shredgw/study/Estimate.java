package org.shredgw.study;

import org.shredgw.core.Units;

/**
 * A gap extrapolated along g(N) = g∞ − A/N, through the last two steps of a sequence. Energies are in Hartree.
 *
 * @param value with every band that the run's plane waves hold
 * @param uncertainty of the value; infinite after one step
 * @param infiniteBasis g∞, which a higher wavefunction cutoff would approach
 */
public record Estimate(double value, double uncertainty, double infiniteBasis) {
    /** What the default tolerance holds energies to. */
    private static final double NUMERICAL_ERROR = Units.fromEv(0.002);

    /** The share of the extrapolated change that the terms beyond 1/N may amount to. */
    private static final double DOUBTED_SHARE = 1.0 / 3;

    /**
     * @param bands ascending
     * @param basis the most bands that there can be
     */
    static Estimate of(int[] bands, double[] gaps, int basis) {
        int last = bands.length - 1;
        if (last == 0) {
            return new Estimate(gaps[0], Double.POSITIVE_INFINITY, gaps[0]);
        }
        double inverse = 1.0 / Math.max(basis, bands[last]);
        double value = line(bands, gaps, last, inverse);
        double change = Math.abs(value - gaps[last]);
        double drift = last == 1 ? change : Math.abs(value - line(bands, gaps, last - 1, inverse));
        if (last > 2) {
            // Two extrapolations can agree by chance.
            drift = Math.max(drift, Math.abs(value - line(bands, gaps, last - 2, inverse)) / 2);
        }
        double uncertainty = NUMERICAL_ERROR + (bands[last] >= basis ? 0 : drift + DOUBTED_SHARE * change);
        return new Estimate(value, uncertainty, line(bands, gaps, last, 0));
    }

    /** The line in 1/N through a step and the one before. */
    private static double line(int[] bands, double[] gaps, int step, double inverse) {
        double slope = (gaps[step] - gaps[step - 1]) / (1.0 / bands[step] - 1.0 / bands[step - 1]);
        return gaps[step] + slope * (inverse - 1.0 / bands[step]);
    }
}
