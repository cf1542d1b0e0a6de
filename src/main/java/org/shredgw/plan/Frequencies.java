package org.shredgw.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shredgw.core.Units;
import org.shredgw.quadrature.Denominator;

/**
 * The imaginary frequencies at which P is sampled.
 *
 * @param squares z = ω², in Hartree²
 * @param slopes whether dP/dz is sampled too
 */
public record Frequencies(List<Double> squares, boolean slopes) {
    private static final double[] FULL_FREQUENCY_EV = {0, 6, 15, 40};
    /** A metal's P has no slope at zero frequency, so its first sample is just above. */
    private static final double LOWEST_IN_METAL_EV = 1;

    /** How many modes the fit can find for each plane wave: one for each frequency that has a slope, or else one. */
    int modesPerWave() {
        return slopes ? squares.size() : 1;
    }

    static Frequencies of(PoleModel model, double probe, boolean metal) {
        if (model != PoleModel.FULL_FREQUENCY) {
            return new Frequencies(List.of(0.0, probe * probe), false);
        }
        double lowest = metal ? LOWEST_IN_METAL_EV : 0;
        return new Frequencies(
                Arrays.stream(FULL_FREQUENCY_EV)
                        .map(ev -> Math.pow(Units.fromEv(Math.max(lowest, ev)), 2))
                        .boxed()
                        .toList(),
                true);
    }

    /** The values, and then the slopes. */
    public List<Denominator> denominators() {
        List<Denominator> all = new ArrayList<>();
        squares.forEach(z -> all.add(new Denominator.Imaginary(z)));
        if (slopes) {
            squares.forEach(z -> all.add(new Denominator.Slope(z)));
        }
        return all;
    }
}
