package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shredgw.core.Units;
import org.shredgw.quadrature.Broadened;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.SelfEnergySettings;

/** On a self-energy with a formula, in which the lowest state lies among broadened poles that move with the others. */
class EnergyMixerTest {
    private static final int STATES = 8;
    private static final double TOLERANCE = Units.fromEv(0.001);
    private static final Broadened LINE = new Broadened(Units.fromEv(0.1), Broadened.Shape.LORENTZIAN);

    @Test
    void aStateAmongPolesSettlesOnARisingRoot() {
        for (int seed = 0; seed < 1200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] bare = random.doubles(STATES, -3, 3).map(Units::fromEv).toArray();
            double[] poles = random.doubles(4, -3, 3).map(Units::fromEv).toArray();
            double strength = Math.pow(Units.fromEv(random.nextDouble(0.05, 0.7)), 2);
            Sigma sigma = (n, energy, shifts) -> bare[n]
                    - 0.3 * (energy - Arrays.stream(shifts).average().orElseThrow())
                    + (n > 0
                            ? 0
                            : Arrays.stream(poles)
                                    .map(pole -> strength * LINE.real(energy - shifts[1] - pole))
                                    .sum());

            double[] shifts = solve(sigma, seed);

            double step = 6 * TOLERANCE;
            for (int n = 0; n < STATES; n++) {
                assertTrue(sigma.at(n, shifts[n] - step, shifts) > shifts[n] - step, "below the root, seed " + seed);
                assertTrue(sigma.at(n, shifts[n] + step, shifts) < shifts[n] + step, "above the root, seed " + seed);
            }
        }
    }

    /** Plain Newton steps would take about twenty iterations, since the states drag each other along. */
    @Test
    void aSlowCollectiveModeTakesFewIterations() {
        double bare = Units.fromEv(1);
        Sigma sigma = (n, energy, shifts) ->
                bare - 0.3 * energy + 0.9 * Arrays.stream(shifts).average().orElseThrow();
        EnergyMixer mixer = new EnergyMixer(ones(), TOLERANCE);
        double[] shifts = new double[STATES];
        for (int iteration = 0; iteration < 3; iteration++) {
            mixer.add(states(sigma, shifts), state -> true);
            shifts = mixer.next();
        }
        assertEquals(bare / 0.4, shifts[0], TOLERANCE);
    }

    private interface Sigma {
        double at(int state, double energy, double[] shifts);
    }

    private static double[] solve(Sigma sigma, int seed) {
        EnergyMixer mixer = new EnergyMixer(ones(), TOLERANCE);
        double[] shifts = new double[STATES];
        for (int iteration = 0; iteration < 40; iteration++) {
            EnergyMixer.Estimate estimate = mixer.add(states(sigma, shifts), state -> true);
            if (estimate.largestChange() < TOLERANCE) {
                return estimate.shifts();
            }
            shifts = mixer.next();
        }
        throw new AssertionError("No convergence for seed " + seed);
    }

    private static List<QuasiparticleState> states(Sigma sigma, double[] shifts) {
        double h = SelfEnergySettings.SLOPE_STEP;
        return IntStream.range(0, STATES)
                .mapToObj(n -> {
                    double slope = (sigma.at(n, shifts[n] + h, shifts) - sigma.at(n, shifts[n] - h, shifts)) / (2 * h);
                    return QuasiparticleState.of(
                            new double[3],
                            1,
                            n + 1,
                            n < STATES / 2 ? 1 : 0,
                            0,
                            0,
                            0,
                            sigma.at(n, shifts[n], shifts),
                            1 / (1 - slope));
                })
                .toList();
    }

    private static double[] ones() {
        return DoubleStream.generate(() -> 1).limit(STATES).toArray();
    }
}
