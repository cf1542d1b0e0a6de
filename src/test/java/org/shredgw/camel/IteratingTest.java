package org.shredgw.camel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.camel.CamelExecutionException;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.Runs;
import org.shredgw.core.Units;
import org.shredgw.grid.GridStates;
import org.shredgw.report.Result;
import org.shredgw.report.ResultTable;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;

/** Evgw0 and evgw, as routes meet them. */
class IteratingTest {
    private final DefaultCamelContext camel = new DefaultCamelContext();

    @BeforeEach
    void start(@TempDir Path cache) {
        camel.getComponent("gw", GwComponent.class)
                .setSettings(Map.of(
                        "states.bands",
                        "4-5",
                        "bands",
                        "16",
                        "screening.cutoff",
                        "1.5 Ha",
                        "bandstructure.path",
                        "off",
                        "cache.dir",
                        cache));
        camel.start();
    }

    @AfterEach
    void stop() {
        camel.stop();
    }

    @Test
    void everyIterationRunsTheRoutesProcessorsAndIsCached() {
        List<Double> gaps = new ArrayList<>();
        camel.getRegistry().bind("watched", (Processor) exchange -> {
            double[] gamma = StageCall.of(exchange).plan().states().energies()[0][0];
            gaps.add(Units.toEv(gamma[4] - gamma[3]));
            StageCall.of(exchange).proceed(exchange);
        });

        Result once = send("gw:run?stage.dielectric=watched");
        gaps.clear();
        Result cut = send("gw:run?method=evgw&iterations=2&stage.dielectric=watched");
        List<Double> firstTwo = List.copyOf(gaps);
        gaps.clear();
        Result whole = send("gw:run?method=evgw&stage.dielectric=watched");
        assertEquals(whole.iterations().size(), gaps.size());
        Result again = send("gw:run?method=evgw&stage.dielectric=watched");

        assertNull(once.iterations());
        assertEquals(once.gap().qp(), whole.iterations().get(0).gap(), 1e-6);
        assertTrue(ResultTable.summary(whole)
                .contains(String.format(Locale.ROOT, "(G0W0 %.3f,", once.gap().qp())));
        assertEquals(once.gap().directDft(), gaps.get(0), 1e-9);
        assertEquals(whole.gap().directQp(), gaps.get(gaps.size() - 1), 0.002);
        assertEquals(firstTwo, gaps.subList(0, 2));
        assertTrue(cut.doubts().contains("NOT converged"));
        assertFalse(whole.doubts().contains("NOT converged"));
        assertEquals(cut.iterations(), whole.iterations().subList(0, 2));
        assertEquals(whole.iterations(), again.iterations());
        assertEquals(3, again.stages().stream().filter(Result.StageTime::reused).count());
    }

    /** With Σc = c − s (E − eDft), the fixed point is E − eDft = (Σx + c − V_xc)/(1 + s), whatever Z the stage claims. */
    @Test
    void aReplacedSelfEnergyIsIteratedToItsOwnFixedPoint() {
        camel.getRegistry().bind("linear", (Processor) exchange -> {
            GridStates grid = StageCall.of(exchange).plan().states();
            List<QuasiparticleState> states = new ArrayList<>();
            for (int k = 0; k < grid.energies()[0].length; k++) {
                for (int n = 3; n <= 4; n++) {
                    double dft = grid.groundState().energies()[0][k][n];
                    double sigma = (n == 3 ? -0.03 : 0.03) - 0.5 * (grid.energies()[0][k][n] - dft);
                    states.add(QuasiparticleState.of(
                            grid.groundState().storedKPoints()[k], 1, n + 1, 4 - n, dft, 0, 0, sigma, 1));
                }
            }
            exchange.getMessage().setBody(Quasiparticles.of(grid, states));
        });

        Result result = send("gw:run?method=evgw0&stage.self-energy=linear");

        assertEquals(Units.toEv(0.04), result.gap().qp() - result.gap().dft(), 0.002);
    }

    @Test
    void evgwRefusesARouteThatChangesWBetweenStages() throws Exception {
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from("direct:edited")
                        .to("gw:ingest", "gw:grid", "gw:plan", "gw:polarizability", "gw:dielectric")
                        .process(exchange -> exchange.getMessage()
                                .setBody(exchange.getMessage()
                                        .getBody(Screening.class)
                                        .withEpsilonInfinity(10, 11)))
                        .to("gw:self-energy?method=evgw"));

        String refusal = assertThrows(CamelExecutionException.class, () -> send("direct:edited"))
                .getCause()
                .getMessage();

        assertTrue(refusal.contains("changes P or W between two stages"), refusal);
    }

    private Result send(String uri) {
        return camel.createProducerTemplate().requestBody(uri, Runs.SILICON, Result.class);
    }
}
