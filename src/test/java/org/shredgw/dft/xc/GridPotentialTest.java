package org.shredgw.dft.xc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.espresso.EspressoRun;
import org.shredgw.dft.io.XmlElement;
import org.shredgw.engine.Threads;

class GridPotentialTest {
    @ParameterizedTest
    @CsvSource({"berkeleygw-real, 8", "espresso-collinear, 6"})
    void matchesTheTableOfPw2bgw(String folder, int bands) {
        GroundState computed = Fixtures.read(Fixtures.fixture(folder + "/run.save"));
        Fixtures.assertSameVxc(Fixtures.read(Fixtures.fixture(folder + "/WFN")), computed, bands, 5e-5);
    }

    /** pw.x stores vtxc = ∫ V_xc n, which is Σ f ⟨V_xc⟩ in a self-consistent run. */
    @ParameterizedTest
    @ValueSource(strings = {"espresso-gamma", "espresso-collinear", "espresso-magnet"})
    void filledStatesSumToTheIntegralOfPwx(String folder) {
        Path save = Fixtures.fixture(folder + "/run.save");
        GroundState run = Fixtures.read(save);
        XmlElement output =
                XmlElement.read(save.resolve(Fixtures.XML), "espresso", 1 << 20).child("output");
        List<XmlElement> points = output.child("band_structure").children("ks_energies");
        int bands = run.bands().count();
        int channels = run.bands().spin().channels();
        double sum = 0;
        for (int point = 0; point < points.size(); point++) {
            double[] filling = points.get(point).child("occupations").numbers(channels * bands);
            for (int spin = 0; spin < channels; spin++) {
                double[] vxc = Fixtures.vxc(run, spin, point, bands);
                for (int band = 0; band < bands; band++) {
                    sum += run.kPoints().weights()[point]
                            * run.bands().spin().electronsPerState()
                            * filling[spin * bands + band]
                            * vxc[band];
                }
            }
        }
        assertEquals(output.child("total_energy/vtxc").number(), sum, 2e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"espresso-gamma", "espresso-collinear", "espresso-magnet"})
    void theStatesRebuildTheStoredDensity(String folder) {
        Path save = Fixtures.fixture(folder + "/run.save");
        GroundState run = Fixtures.read(save);
        Density stored = EspressoRun.open(save).densities().get().get(0).density();
        Density sum = new StateDensity(run.crystal().lattice(), run.kPoints(), run.bands())
                .sum(run.wavefunctions(), run.cutoff(), stored.fieldCount() == 4, new Threads(2));
        Density rebuilt = new DensitySymmetry(sum).averagedOver(run.kPoints().group());
        assertEquals(stored.waves().size(), rebuilt.waves().size());
        assertTrue(stored.fieldCount() == 1 || stored.polarisation() > 0.05);
        for (int field = 0; field < stored.fieldCount(); field++) {
            assertArrayEquals(stored.coefficients(field), rebuilt.coefficients(field), 1e-6);
        }
    }
}
