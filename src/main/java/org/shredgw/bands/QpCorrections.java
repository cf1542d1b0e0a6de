package org.shredgw.bands;

import java.util.Arrays;
import java.util.List;
import org.shredgw.core.Units;
import org.shredgw.math.Vector3;
import org.shredgw.selfenergy.QuasiparticleState;

/**
 * The correction eQp − eDft of one spin channel, anywhere in the zone: a + b·eDft + r_n(k). The straight line, one for
 * each side of the gap, follows the bands through their crossings. Star functions interpolate each band's residual r_n.
 */
final class QpCorrections {
    /** Damps the slope of states that span much less energy than this. */
    private static final double LEAST_SPAN = Units.fromEv(1);
    /**
     * Neighbouring bands share their residuals with the weight exp(−(splitting/width)²), so that no degeneracy is lifted. An
     * abrupt change would make false band edges around it, so the width is as large as leaves the computed points
     * unchanged, and at least this.
     */
    private static final double BLEND = Units.fromEv(0.05);

    private final StarFunctions stars;
    private final Line[] lines;
    private final double[][] coefficients;
    private final int filled;

    /** The width for each band and the one below it. */
    private final double[] widths;

    /** Within half of this from the middle of the DFT gap, the corrections of the two sides merge. */
    private double closingGap;

    private record Line(double centre, double value, double slope) {
        /** The least-squares line through some bands, with each point weighted by its share of the mesh. */
        static Line through(List<List<QuasiparticleState>> states, double[] shares, int from, int to) {
            boolean anySound = states.stream()
                    .flatMap(point -> point.subList(from, to).stream())
                    .anyMatch(QpCorrections::isSound);
            double sum = 0;
            double x = 0;
            double y = 0;
            double xx = 0;
            double xy = 0;
            for (int point = 0; point < shares.length; point++) {
                for (QuasiparticleState state : states.get(point).subList(from, to)) {
                    double weight = isSound(state) || !anySound ? shares[point] : 0;
                    sum += weight;
                    x += weight * state.eDft();
                    y += weight * (state.eQp() - state.eDft());
                    xx += weight * state.eDft() * state.eDft();
                    xy += weight * state.eDft() * (state.eQp() - state.eDft());
                }
            }
            return new Line(x / sum, y / sum, (xy - x * y / sum) / (xx - x * x / sum + LEAST_SPAN * LEAST_SPAN));
        }

        double at(double energy) {
            return value + slope * (energy - centre);
        }
    }

    /**
     * @param states by point, in the order of the star functions' points, and band
     * @param filledBands how many of those bands lie below the gap; 0 in a metal
     */
    QpCorrections(StarFunctions stars, double[] shares, List<List<QuasiparticleState>> states, int filledBands) {
        int bands = states.get(0).size();
        this.stars = stars;
        this.filled = filledBands;
        this.lines = new Line[bands];
        Arrays.fill(lines, 0, filledBands, Line.through(states, shares, 0, filledBands));
        Arrays.fill(lines, filledBands, bands, Line.through(states, shares, filledBands, bands));
        double[][] rest = new double[bands][states.size()];
        for (int n = 0; n < bands; n++) {
            for (int point = 0; point < states.size(); point++) {
                QuasiparticleState state = states.get(point).get(n);
                rest[n][point] = isSound(state) ? state.eQp() - state.eDft() - lines[n].at(state.eDft()) : 0;
            }
        }
        this.coefficients = stars.fit(rest);
        this.widths = new double[bands];
        for (int n = 1; n < bands; n++) {
            double closest = Double.POSITIVE_INFINITY;
            for (List<QuasiparticleState> point : states) {
                closest =
                        Math.min(closest, point.get(n).eDft() - point.get(n - 1).eDft());
            }
            widths[n] = Math.max(BLEND, closest / 2.5);
        }
    }

    /** For bands that touch between the points of the mesh: the corrections then steepen the cone, and open no gap. */
    void closeGapBelow(double smallestDirectGapOnMesh) {
        closingGap = filled > 0 && filled < lines.length ? smallestDirectGapOnMesh : 0;
    }

    /** The quasiparticle energies at a point with these DFT energies. */
    double[] applyTo(Vector3 k, double[] dft) {
        double[] rest = stars.at(k, coefficients);
        double[] corrected = new double[dft.length];
        // links[n] joins band n to the one below. No link crosses the gap or leaves the range.
        double[] links = new double[dft.length + 1];
        for (int n = 1; n < dft.length; n++) {
            double apart = (dft[n] - dft[n - 1]) / widths[n];
            links[n] = n == filled || apart > 4 ? 0 : Math.exp(-apart * apart);
        }
        for (int n = 0; n < dft.length; n++) {
            double sum = rest[n];
            double weights = 1;
            for (int step = -1; step <= 1; step += 2) {
                double weight = 1;
                for (int m = n; links[Math.max(m, m + step)] > 0; m += step) {
                    weight *= links[Math.max(m, m + step)];
                    sum += weight * rest[m + step];
                    weights += weight;
                }
            }
            corrected[n] = dft[n] + lines[n].at(dft[n]) + sum / weights;
        }
        if (closingGap > 0) {
            double middle = (dft[filled - 1] + dft[filled]) / 2;
            double shift = (corrected[filled - 1] + corrected[filled]) / 2 - middle;
            for (int n = 0; n < dft.length; n++) {
                double kept = Math.min(1, 2 * Math.abs(dft[n] - middle) / closingGap);
                corrected[n] = dft[n] + shift + kept * (corrected[n] - dft[n] - shift);
            }
        }
        return corrected;
    }

    /** A state with an unphysical Z is left out of the fit, which would spread its error over the whole zone. */
    private static boolean isSound(QuasiparticleState state) {
        return !state.flags().contains(QuasiparticleState.Flag.UNPHYSICAL_Z);
    }
}
