package org.shredgw.camel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelExecutionException;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridStates;
import org.shredgw.hamiltonian.EmptyStateSolver;
import org.shredgw.report.ConvergenceResult;
import org.shredgw.report.Result;
import org.shredgw.settings.Settings;

/** Empty states and converge, as routes meet them. */
class ConvergingTest {
    private static final Path SCF = Path.of("fixtures/scf-silicon").toAbsolutePath();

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
    void everyStepRunsTheRoutesProcessorsAndIsCached() {
        List<String> bands = new ArrayList<>();
        camel.getRegistry().bind("counted", (Processor) exchange -> {
            bands.add(StageCall.of(exchange).settings().given().get("bands"));
            StageCall.of(exchange).proceed(exchange);
        });

        Result result = send("gw:run?converge=0.05eV&stage.dielectric=counted");
        Result again = send("gw:run?converge=0.04eV&stage.dielectric=counted");

        assertEquals(List.of("60", "85", "120", "60", "85", "120"), bands);
        ConvergenceResult.Step last = result.convergence().sequence().get(2);
        assertEquals(last.extrapolated(), result.gap().qp());
        assertTrue(result.gap().qp() > last.gap() + 0.01);
        assertEquals("120", result.settings().get("bands"));
        assertEquals(List.of("ingest", "polarizability", "dielectric", "self-energy"), reused(again));
        assertEquals(result.gap().qp(), again.gap().qp(), 1e-9);
    }

    @Test
    void statesAreReusedUntilTheirBandsOrMeshChange() {
        double gap = send("gw:run?bands=20&screening.cutoff=1Ha").gap().qp();

        assertEquals(List.of("ingest"), reused(send("gw:run?bands=20&screening.cutoff=1.5Ha")));
        assertEquals(List.of(), reused(send("gw:run?bands=24&screening.cutoff=1Ha")));
        Result gamma = send("gw:run?bands=20&screening.cutoff=1Ha&mesh=1x1x1");
        assertEquals(List.of(), reused(gamma));
        assertEquals("1x1x1", gamma.settings().get("mesh"));
        assertNotEquals(gap, gamma.gap().qp(), 0.1);
    }

    @Test
    void aBeanCanSupplyTheStates() {
        List<Integer> asked = new ArrayList<>();
        camel.getRegistry().bind("stored", new EmptyStateSolver() {
            @Override
            public String name() {
                return "stored";
            }

            @Override
            public GroundState solve(GroundState run, Unfolding kPoints, int bands, Resources resources) {
                asked.add(bands);
                return Ingest.read(Path.of("fixtures/silicon-small"), resources.threads());
            }
        });

        assertEquals(
                44,
                camel.createProducerTemplate()
                        .requestBody("gw:ingest?bands=30&empty.solver=stored", SCF, GroundState.class)
                        .bands()
                        .count());
        assertEquals(List.of(30), asked);
    }

    @Test
    void aRouteThatLaterStepsWouldBypassIsRefused() throws Exception {
        RouteBuilder.addRoutes(camel, routes -> {
            routes.from("direct:late").to("gw:ingest?bands=20", "gw:grid", "gw:plan?converge=0.1eV");
            routes.from("direct:edited")
                    .to("gw:ingest?converge=0.1eV", "gw:grid")
                    .process(exchange -> {
                        GridStates old = exchange.getMessage().getBody(GridStates.class);
                        exchange.getMessage()
                                .setBody(GridStates.of(
                                        old.groundState(), Settings.DEFAULTS, Resources.local(1, 1L << 30)));
                    })
                    .to("gw:plan");
        });

        assertTrue(refusal("direct:late").contains("comes too late"));
        assertTrue(refusal("direct:edited").contains("changes the body before gw:plan"));
    }

    @Test
    void aMeshThatIsFarTooFineIsRefusedBeforeAnyStateIsComputed() {
        camel.getComponent("gw", GwComponent.class).setSettings(Map.of("memory", "6g", "cache", false));

        assertTrue(refusal("gw:run?mesh=60x60x60").contains("of memory"));
    }

    private String refusal(String uri) {
        return assertThrows(CamelExecutionException.class, () -> send(uri))
                .getCause()
                .getMessage();
    }

    private Result send(String uri) {
        return camel.createProducerTemplate().requestBody(uri, SCF, Result.class);
    }

    private static List<String> reused(Result result) {
        return result.stages().stream()
                .filter(Result.StageTime::reused)
                .map(Result.StageTime::name)
                .toList();
    }
}
