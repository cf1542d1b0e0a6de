package org.shredgw.screening;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridStates;
import org.shredgw.math.ComplexArray;
import org.shredgw.plan.Plan;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stages;

class PlaneWavesTest {
    /** At Γ alone, modes works with cosines and sines, and godby-needs with plane waves. */
    @Test
    void theRealBasisGivesTheMatrixOfThePlaneWaves() {
        ComplexArray fromReal = staticMatrix("modes", true);
        ComplexArray plain = staticMatrix("godby-needs", false);

        assertEquals(plain.rows(), fromReal.rows());
        for (int i = 0; i < plain.rows(); i++) {
            assertArrayEquals(plain.re()[i], fromReal.re()[i], 2e-4);
            assertArrayEquals(plain.im()[i], fromReal.im()[i], 2e-4);
        }
        assertTrue(Arrays.stream(plain.im()).flatMapToDouble(Arrays::stream).anyMatch(part -> part > 0.005));
    }

    private static ComplexArray staticMatrix(String poles, boolean real) {
        Settings settings = Settings.of(
                Map.of("screening.cutoff", "1 Ha", "bands", "8", "quadrature", "direct", "screening.poles", poles));
        Resources resources = Resources.local(1, 2L << 30);
        GroundState run = Stages.ingest(Path.of("fixtures/espresso-gamma"), settings, resources);
        Plan plan = Plan.of(GridStates.of(run, settings, resources), settings, resources);
        assertEquals(real, plan.waves().gamma().real());
        return Stages.dielectric(Stages.polarizability(plan, resources.engine()), plan, resources.engine())
                .inverse(0, 0);
    }
}
