package org.shredgw.bands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.shredgw.core.Units;
import org.shredgw.engine.Resources;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.settings.Settings;
import org.shredgw.study.Driver;
import org.shredgw.study.Outcome;
import org.shredgw.study.Stages;

class BandAnalysisTest {
    private static Outcome silicon;
    private static BandAnalysis interpolated;
    private static BandAnalysis exact;

    @BeforeAll
    static void solveSilicon() {
        silicon = solve("silicon", "bands", "40");
        interpolated = analyse(silicon, "bandstructure.exact", "0");
        exact = analyse(silicon, "bandstructure.exact", "all");
    }

    @Test
    void siliconsConductionMinimumLiesOnTheWayToX() {
        for (BandAnalysis analysis : List.of(interpolated, exact)) {
            FundamentalGap gap = analysis.gap();
            assertTrue(gap.conduction().place().matches("8[3-6]% of the way from Γ to X"), gap.toString());
            assertEquals("Γ", gap.valence().place());
            assertEquals(Units.toEv(silicon.gap().orElseThrow().qp()) - 0.14, gap.qp(), 0.02);
            assertEquals(Units.toEv(silicon.gap().orElseThrow().dft()) - 0.14, gap.dft(), 0.01);
            assertTrue(gap.interpolated() && gap.valence().qpComputed());
            assertFalse(gap.direct() || gap.conduction().qpComputed());
        }
        assertTrue(exact.gap().conduction().dftComputed());
        assertFalse(interpolated.gap().conduction().dftComputed());
    }

    @Test
    void interpolatedEnergiesFollowTheHamiltonian() {
        assertTrue(exact.structure().points().stream().allMatch(BandStructure.Point::dftComputed));
        double alone = worstMiss(interpolated);
        assertTrue(alone > 0.001 && alone < 0.03, "missed by " + alone);
        assertTrue(worstMiss(analyse(silicon, "bandstructure.exact", "16")) < alone);
    }

    @Test
    void onlyComputedPointsAreCalledSoAndTheyHoldTheComputedValues() {
        BandStructure structure = interpolated.structure();
        List<QuasiparticleState> lowest =
                silicon.states().stream().filter(state -> state.band() == 5).toList();
        int computed = 0;
        for (int i = 0; i < structure.points().size(); i++) {
            BandStructure.Point point = structure.points().get(i);
            boolean onMesh = point.k().stream().allMatch(x -> Math.abs(4 * x - Math.rint(4 * x)) < 1e-5);
            double energy = structure.bands().get(4).eQp().get(i);
            assertEquals(onMesh, point.qpComputed());
            assertEquals(onMesh, point.dftComputed());
            assertEquals(onMesh, lowest.stream().anyMatch(state -> Math.abs(Units.toEv(state.eQp()) - energy) < 1e-6));
            computed += onMesh ? 1 : 0;
        }
        assertTrue(computed >= 10);
    }

    @Test
    void correctionsKeepTheDegeneracyFromXToW() {
        BandStructure line = analyse(silicon, "bandstructure.exact", "all", "bandstructure.path", "X W")
                .structure();
        for (int i = 0; i < line.points().size(); i++) {
            assertEquals(
                    line.bands().get(4).eQp().get(i), line.bands().get(5).eQp().get(i), 1e-3);
        }
    }

    @Test
    void theDensityOfStatesHoldsTheElectronsAndShowsTheGap() {
        BandAnalysis withoutPath = analyse(silicon, "bandstructure.path", "off");
        assertNull(withoutPath.structure());
        double middle = (exact.gap().valence().eQp() + exact.gap().conduction().eQp()) / 2;
        for (DensityOfStates density : List.of(exact.density(), withoutPath.density())) {
            double bin = density.energy().get(1) - density.energy().get(0);
            int below = (int) ((middle - density.energy().get(0)) / bin);
            List<Double> qp = density.qp().get(0);
            assertEquals(
                    8, bin * qp.subList(0, below).stream().mapToDouble(x -> x).sum(), 0.02);
            assertEquals(16, bin * qp.stream().mapToDouble(x -> x).sum(), 0.01);
        }
    }

    /** For e = (0, 1, 2, 3) the density is the quadratic B-spline. */
    @Test
    void aTetrahedronFillsAsASplineDoes() {
        double[] corners = {0, 1, 2, 3};
        assertEquals(1.0 / 48, DosHistogram.fractionBelow(0.5, corners), 1e-12);
        assertEquals(0.5, DosHistogram.fractionBelow(1.5, corners), 1e-12);
        assertEquals(47.0 / 48, DosHistogram.fractionBelow(2.5, corners), 1e-12);
    }

    @Test
    void anEdgeAtAPointThatWasNotAskedForIsNotCalledComputed() {
        BandAnalysis analysis = analyse(solve("silicon-small", "states.kpoints", "0.5 0.5 0; 0 0.5 0.5"));
        assertEquals(1, analysis.structure().correctedPoints());
        assertEquals("Γ", analysis.gap().valence().place());
        assertFalse(analysis.gap().valence().qpComputed());
    }

    @Test
    void aMeshThatMissesTheEdgeGetsAWarning() {
        assertEquals(List.of(), interpolated.warnings());
        BandAnalysis coarse = analyse(solve("silicon-small", "mesh", "3x3x3", "bands", "40"));
        assertTrue(coarse.warnings().toString().contains("from Γ to X"), coarse.toString());
        assertEquals(0.35, coarse.gap().dft(), 0.02);
    }

    @Test
    void thereIsNoGapInAMetalOrAmongFilledBands() {
        for (Outcome found : List.of(solve("abinit-aluminium"), solve("silicon-small", "states.bands", "3-4"))) {
            BandAnalysis analysis = analyse(found);
            assertNull(analysis.gap());
            assertEquals("FCC", analysis.structure().lattice());
        }
    }

    @Test
    void oneKPointGetsAPathOnlyOnRequest() {
        Outcome gamma = solve("espresso-gamma", "bands", "8");
        assertNull(analyse(gamma).structure());
        assertTrue(analyse(gamma, "bandstructure.path", "G; 0.5 0 0")
                .warnings()
                .toString()
                .contains("There is no band structure"));
        BandStructure asked = analyse(
                        gamma,
                        "bandstructure.path",
                        "G; 0.5 0 0",
                        "bandstructure.exact",
                        "all",
                        "bandstructure.points",
                        "3")
                .structure();
        assertEquals(
                List.of(true, false, false, false),
                asked.points().stream().map(BandStructure.Point::qpComputed).toList());
    }

    /** Over the five lowest bands, in eV. */
    private static double worstMiss(BandAnalysis analysis) {
        List<List<Double>> known =
                exact.structure().points().stream().map(BandStructure.Point::k).toList();
        double worst = 0;
        for (int i = 0; i < analysis.structure().points().size(); i++) {
            int same = known.indexOf(analysis.structure().points().get(i).k());
            for (int n = 0; n < 5 && same >= 0; n++) {
                double energy = analysis.structure().bands().get(n).eDft().get(i);
                worst = Math.max(
                        worst,
                        Math.abs(
                                energy - exact.structure().bands().get(n).eDft().get(same)));
            }
        }
        return worst;
    }

    private static Outcome solve(String fixture, String... pairs) {
        Settings settings = with(Map.of("screening.cutoff", "1 Ha"), pairs);
        Resources resources = Resources.local(1, 2L << 30);
        return Driver.solve(Stages.ingest(Path.of("fixtures", fixture), settings, resources), settings, resources);
    }

    private static BandAnalysis analyse(Outcome found, String... pairs) {
        return BandAnalysis.of(
                found.findings(), with(Map.of("bandstructure.points", "60"), pairs), Resources.local(2, 1L << 30));
    }

    private static Settings with(Map<String, String> base, String... pairs) {
        Settings settings = Settings.of(base);
        for (int i = 0; i < pairs.length; i += 2) {
            settings = settings.with(pairs[i], pairs[i + 1]);
        }
        return settings;
    }
}
