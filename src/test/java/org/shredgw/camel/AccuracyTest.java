package org.shredgw.camel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.report.Result;
import org.shredgw.report.ResultTable;
import org.shredgw.report.html.ReportPage;

/** One accuracy, on a soft silicon whose mesh is held to keep the runs small. */
class AccuracyTest {
    private static final Path SCF = Path.of("fixtures/scf-silicon").toAbsolutePath();

    private final DefaultCamelContext camel = new DefaultCamelContext();

    @BeforeEach
    void start(@TempDir Path cache) {
        camel.getComponent("gw", GwComponent.class)
                .setSettings(Map.of(
                        "states.bands", "4-5", "mesh", "2x2x2", "bandstructure.path", "off", "cache.dir", cache));
        camel.start();
    }

    @AfterEach
    void stop() {
        camel.stop();
    }

    @Test
    void oneRunThatIsFineInEveryWayLiesWithinTheErrorBar() {
        Result best = send("gw:run?accuracy=0.2eV");
        Result bruteForce = send("gw:run?accuracy=0.2eV&screening.cutoff=9Ha&screening.poles=full-frequency");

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
    void aSearchThatRunsOutOfTimeSaysSoAndClaimsNoErrorBar() {
        Result result = send("gw:run?accuracy=0.2eV&converge.budget=0.001s");

        assertEquals(1, result.accuracy().runs().size());
        assertNull(result.errorBudget().total());
        assertTrue(result.doubts().contains("NOT converged"));
        assertTrue(result.warnings().stream().anyMatch(warning -> warning.contains("converge.budget")));
    }

    private Result send(String uri) {
        return camel.createProducerTemplate().requestBody(uri, SCF, Result.class);
    }
}
