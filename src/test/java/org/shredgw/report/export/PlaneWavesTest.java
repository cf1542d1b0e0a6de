package org.shredgw.report.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.plan.Plan;
import org.shredgw.screening.Screening;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stages;

class PlaneWavesTest {
    /** At Γ alone, modes works with cosines and sines, and godby-needs with plane waves. */
    @Test
    void theRealBasisGivesTheMatrixOfThePlaneWaves() {
        float[][][] fromReal = staticMatrix("modes", true);
        float[][][] plain = staticMatrix("godby-needs", false);
        assertEquals(plain[0].length, fromReal[0].length);
        double largestImaginary = 0;
        for (int i = 0; i < plain[0].length; i++) {
            for (int j = 0; j < plain[0].length; j++) {
                assertEquals(plain[0][i][j], fromReal[0][i][j], 2e-4);
                assertEquals(plain[1][i][j], fromReal[1][i][j], 2e-4);
                largestImaginary = Math.max(largestImaginary, plain[1][i][j]);
            }
        }
        assertTrue(largestImaginary > 0.005);
    }

    private static float[][][] staticMatrix(String poles, boolean real) {
        Settings settings = Settings.of(
                Map.of("screening.cutoff", "1 Ha", "bands", "8", "quadrature", "direct", "screening.poles", poles));
        Resources resources = Resources.local(1, 2L << 30);
        GroundState run = Stages.ingest(Path.of("fixtures/espresso-gamma"), settings, resources);
        Plan plan = Stages.plan(Stages.grid(run, settings, resources), settings, resources);
        Screening screening = Stages.dielectric(Stages.polarizability(plan, settings, resources), settings, resources);
        QPoint transfer = plan.work().transfers().irreducible().get(0);
        assertEquals(real, transfer.real());
        return new PlaneWaves(transfer).inverseDielectric(screening.poles().get(0), 0);
    }
}
