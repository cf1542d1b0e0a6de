package org.shredgw.camel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.bands.FundamentalGap;
import org.shredgw.report.Result;
import org.shredgw.report.ResultTable;
import org.shredgw.report.html.ReportPage;

/** One accuracy, on a soft silicon whose mesh is held to keep the runs small. */
class AccuracyTest {
    private static final Path SCF = Path.of("fixtures/scf-silicon").toAbsolutePath();

    private static final String HELD = "gw:run?accuracy=0.2eV&mesh=2x2x2";
    private static final String ONE_RUN = HELD + "&screening.cutoff=2Ha&screening.poles=modes";

    private final DefaultCamelContext camel = new DefaultCamelContext();

    @BeforeEach
    void start(@TempDir Path cache) {
        camel.getComponent("gw", GwComponent.class).setSettings(Map.of("states.bands", "4-5", "cache.dir", cache));
        camel.start();
    }

    @AfterEach
    void stop() {
        camel.stop();
    }

    @Test
    void oneRunThatIsFineInEveryWayLiesWithinTheErrorBar() {
        Result best = send(HELD + "&states.kpoints=0 0 0;0.5 0.5 0");
        Result bruteForce =
                send(HELD + "&states.kpoints=0 0 0;0.5 0.5 0&screening.cutoff=9Ha&screening.poles=full-frequency");

        assertTrue(best.accuracy().converged());
        assertEquals(List.of("mesh"), best.accuracy().held());
        assertEquals(1, bruteForce.accuracy().runs().size());
        assertEquals(bruteForce.gap().qp(), best.gap().qp(), best.errorBudget().total());
        // The first run alone would fail that.
        assertNotEquals(
                bruteForce.gap().qp(),
                best.accuracy().runs().get(0).gap(),
                best.errorBudget().total());
        assertTrue(best.states().stream().allMatch(state -> state.uncertainty() > 0));
        assertEquals("auto", best.settings().get("screening.cutoff"));
        assertTrue(ResultTable.summary(best).contains("with mesh held"));
        assertTrue(ReportPage.of(best).contains("id=\"accuracy\""));
    }

    @Test
    void theGapEndsAtTheConductionMinimumOffTheMesh() {
        Result result = send(ONE_RUN);
        FundamentalGap.Edge minimum = result.fundamentalGap().conduction();

        // Silicon's lies 85% of the way from Γ to X, and about 0.13 eV below X.
        assertEquals(0.425, minimum.k().stream().mapToDouble(Math::abs).max().orElseThrow(), 0.02);
        assertEquals(0.14, result.accuracy().runs().get(0).gap() - result.gap().qp(), 0.04);
        assertEquals(result.gap().qp(), result.fundamentalGap().qp(), 1e-5);
        assertFalse(result.fundamentalGap().interpolated());
    }

    @Test
    void aPointBesideTheMeshHasTheEnergiesOfItsNeighbour() {
        List<Result.State> states =
                send(ONE_RUN + "&states.kpoints=0.503 0 0;0 0.5 0").states();

        assertEquals(
                List.of(0.503, 0.503, 0.0, 0.0),
                states.stream().map(state -> state.k().get(0)).toList());
        assertEquals(states.get(2).eQp(), states.get(0).eQp(), 0.01);
        assertEquals(states.get(3).eQp(), states.get(1).eQp(), 0.01);
    }

    /** G0W0 hardly changes the width of an electron gas of aluminium's density. The modes alone narrow it by 1 eV. */
    @Test
    void aMetalKeepsItsBandwidth() {
        Result result = camel.createProducerTemplate()
                .requestBody(
                        "gw:run?accuracy=0.5eV&screening.cutoff=1.5Ha&states.bands=1-3&bandstructure.path=off",
                        Path.of("fixtures/scf-aluminium").toAbsolutePath(),
                        Result.class);

        assertTrue(result.accuracy().converged());
        assertEquals(11.07, result.metal().bandwidthDft(), 0.15);
        assertEquals(result.metal().bandwidthDft(), result.metal().bandwidthQp(), 0.4);
    }

    @Test
    void theDefaultGivesWayToASettingOnTheGridEndpoint() throws Exception {
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from("direct:late")
                        .to(
                                "gw:ingest",
                                "gw:grid?bands=12&screening.cutoff=1Ha",
                                "gw:plan",
                                "gw:polarizability",
                                "gw:dielectric",
                                "gw:self-energy"));

        Result result = send("direct:late");

        assertNull(result.accuracy());
        assertEquals(
                send("gw:run?bands=12&screening.cutoff=1Ha").gap().qp(),
                result.gap().qp(),
                1e-4);
    }

    @Test
    void aPlainRunSeeksATenthOfAnElectronVoltAndSaysIfTimeRunsOut() {
        Result result = send("gw:run?converge.budget=0.001s");

        assertEquals("0.1 eV", result.settings().get("accuracy"));

        assertEquals(1, result.accuracy().runs().size());
        assertNull(result.errorBudget().total());
        assertTrue(result.doubts().contains("NOT converged"));
        assertTrue(result.warnings().stream().anyMatch(warning -> warning.contains("converge.budget")));
    }

    private Result send(String uri) {
        return camel.createProducerTemplate().requestBody(uri, SCF, Result.class);
    }
}
