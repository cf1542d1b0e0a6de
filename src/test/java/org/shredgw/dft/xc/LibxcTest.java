package org.shredgw.dft.xc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.dft.Fixtures;

class LibxcTest {

    /**
     * The tolerances are relative, and are set by rounded constants. Libxc's PW92 rounds f''(0) to seven digits. Its PBE has
     * more digits in the Perdew-Wang constants than the paper, which pw.x follows.
     */
    @ParameterizedTest
    @CsvSource({"PZ, 1e-8", "PW92, 1e-7", "TETER, 1e-8", "PBE, 5e-5", "PBESOL, 5e-5"})
    void theEnergyAndEveryDerivativeAreLibxcs(Functional functional, double tolerance) throws IOException {
        List<String[]> lines = Fixtures.oracle("libxc").stream()
                .filter(words -> words[0].equals(functional.name()))
                .toList();
        assertEquals(150, lines.size());
        for (String[] words : lines) {
            double[] x = Fixtures.numbers(words, 1);
            XcEnergyDensity point = functional.at(x[0], x[1], x[2], x[4], x[2] + 2 * x[3] + x[4]);
            double[] found = {
                point.energy(),
                point.byUp(),
                point.byDown(),
                point.byUpGradient() + point.byGradient(),
                2 * point.byGradient(),
                point.byDownGradient() + point.byGradient()
            };
            // Exchange and correlation nearly cancel in the derivatives by the gradients, so those share one scale.
            double cross = Math.abs(x[9]);
            for (int i = 0; i < found.length; i++) {
                double scale = Math.abs(x[5 + i]) + (i < 3 ? 0 : 10 * cross);
                assertEquals(x[5 + i], found[i], tolerance * scale, "value " + i + " of " + String.join(" ", words));
            }
        }
    }
}
