package org.shredgw.dft.xc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FunctionalTest {
    @ParameterizedTest
    @EnumSource(Functional.class)
    void derivativesAreThoseOfTheEnergy(Functional functional) {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            double n = Math.pow(10, -3 + 3.5 * random.nextDouble());
            double share = 0.05 + 0.9 * random.nextDouble();
            double scale = 20 * Math.pow(n, 8.0 / 3);
            double[] x = {
                n * share,
                n * (1 - share),
                scale * (0.1 + random.nextDouble()),
                scale * (0.1 + random.nextDouble()),
                3 * scale
            };
            XcEnergyDensity point = at(functional, x);
            double[] slopes = {
                point.byUp(), point.byDown(), point.byUpGradient(), point.byDownGradient(), point.byGradient()
            };
            for (int i = 0; i < x.length; i++) {
                double[] above = x.clone();
                double[] below = x.clone();
                above[i] *= 1 + 1e-5;
                below[i] *= 1 - 1e-5;
                double difference =
                        (at(functional, above).energy() - at(functional, below).energy()) / 2e-5;
                assertEquals(difference, slopes[i] * x[i], 1e-7 * Math.abs(point.energy()));
            }
        }
    }

    /** All three are fits to one set of Monte Carlo energies. */
    @Test
    void theLocalFormsAgreeAtEveryPolarisation() {
        for (double n : new double[] {0.003, 0.03, 0.5}) {
            for (double share : new double[] {0.5, 0.7, 1}) {
                double[] x = {n * share, n * (1 - share), 0, 0, 0};
                double perdewWang = at(Functional.PW92, x).energy() / n;
                assertEquals(perdewWang, at(Functional.PZ, x).energy() / n, 1.5e-3);
                assertEquals(perdewWang, at(Functional.TETER, x).energy() / n, 1e-3);
            }
        }
    }

    private static XcEnergyDensity at(Functional functional, double[] x) {
        return functional.at(x[0], x[1], x[2], x[3], x[4]);
    }
}
