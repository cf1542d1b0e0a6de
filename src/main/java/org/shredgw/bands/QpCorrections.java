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
    /** Bands this close share their correction, so that it does not lift a degeneracy. */
    private static final double BLEND = Units.fromEv(0.05);

    private final StarFunctions stars;
    private final Line[] lines;
    private final double[][] coefficients;

    private record Line(double centre, double value, double slope) {
        static Line through(List<QuasiparticleState> all) {
            List<QuasiparticleState> sound =
                    all.stream().filter(QpCorrections::isSound).toList();
            List<QuasiparticleState> states = sound.isEmpty() ? all : sound;
            double centre = 0;
            double value = 0;
            for (QuasiparticleState state : states) {
                centre += state.eDft() / states.size();
                value += (state.eQp() - state.eDft()) / states.size();
            }
            double moment = 0;
            double spread = LEAST_SPAN * LEAST_SPAN;
            for (QuasiparticleState state : states) {
                moment += (state.eDft() - centre) * (state.eQp() - state.eDft() - value);
                spread += (state.eDft() - centre) * (state.eDft() - centre);
            }
            return new Line(centre, value, moment / spread);
        }

        double at(double energy) {
            return value + slope * (energy - centre);
        }
    }

    /**
     * @param states by point, in the order of the star functions' points, and band
     * @param filledBands how many of those bands lie below the gap; 0 in a metal
     */
    QpCorrections(StarFunctions stars, List<List<QuasiparticleState>> states, int filledBands) {
        int bands = states.get(0).size();
        this.stars = stars;
        this.lines = new Line[bands];
        Arrays.fill(lines, 0, filledBands, Line.through(part(states, 0, filledBands)));
        Arrays.fill(lines, filledBands, bands, Line.through(part(states, filledBands, bands)));
        double[][] rest = new double[bands][states.size()];
        for (int n = 0; n < bands; n++) {
            for (int point = 0; point < states.size(); point++) {
                QuasiparticleState state = states.get(point).get(n);
                rest[n][point] = isSound(state) ? state.eQp() - state.eDft() - lines[n].at(state.eDft()) : 0;
            }
        }
        this.coefficients = stars.fit(rest);
    }

    /** The quasiparticle energies at a point with these DFT energies. */
    double[] applyTo(Vector3 k, double[] dft) {
        double[] rest = stars.at(k, coefficients);
        double[] corrected = new double[dft.length];
        for (int n = 0; n < dft.length; n++) {
            double sum = 0;
            double weights = 0;
            for (int m = 0; m < dft.length; m++) {
                double apart = (dft[m] - dft[n]) / BLEND;
                if (Math.abs(apart) < 4 && lines[m].centre == lines[n].centre) {
                    double weight = Math.exp(-apart * apart);
                    sum += weight * rest[m];
                    weights += weight;
                }
            }
            corrected[n] = dft[n] + lines[n].at(dft[n]) + sum / weights;
        }
        return corrected;
    }

    /** A state with an unphysical Z is left out of the fit, which would spread its error over the whole zone. */
    private static boolean isSound(QuasiparticleState state) {
        return !state.flags().contains(QuasiparticleState.Flag.UNPHYSICAL_Z);
    }

    private static List<QuasiparticleState> part(List<List<QuasiparticleState>> states, int from, int to) {
        return states.stream()
                .flatMap(point -> point.subList(from, to).stream())
                .toList();
    }
}
