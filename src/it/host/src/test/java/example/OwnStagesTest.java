package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Processor;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.camel.GwComponent;
import org.shredgw.camel.StageCall;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridStates;
import org.shredgw.plan.Plan;
import org.shredgw.report.Result;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;

class OwnStagesTest {
    private static final Path SILICON = Path.of(System.getProperty("fixtures"), "silicon-small");

    private final CamelContext camel = new DefaultCamelContext();

    @BeforeEach
    void start(@TempDir Path cache) {
        camel.getComponent("gw", GwComponent.class)
                .setSettings(Map.of(
                        "screening.cutoff",
                        "2 Ha",
                        "states.bands",
                        "2-6",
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
    void eachDielectricStageHasItsOwnEnergiesAndItsOwnPlaceInTheCache() {
        Result builtIn = run("");
        Result rpa = run("?stage.dielectric=plain-rpa");
        Result model = run("?stage.dielectric=model");

        for (int n = 0; n < builtIn.states().size(); n++) {
            assertEquals(builtIn.states().get(n).eQp(), rpa.states().get(n).eQp(), 0.001);
        }
        assertEquals(builtIn.epsilonInfinity(), rpa.epsilonInfinity(), 1e-3);
        assertEquals(12, model.epsilonInfinity(), 1e-6);
        assertNotEquals(builtIn.gap().qp(), model.gap().qp(), 0.02);
        assertTrue(model.gap().qp() > model.gap().dft() + 0.2, "the model opens the gap too");
        assertEquals(List.of("polarizability"), reused(rpa));
        assertEquals(List.of("polarizability"), reused(model));

        int inversions = PlainRpa.INVERSIONS.get();
        for (Result first : List.of(rpa, model, builtIn)) {
            Result again = run("?stage.dielectric=" + first.settings().get("stage.dielectric"));
            assertEquals(List.of("polarizability", "dielectric", "self-energy"), reused(again));
            assertEquals(first.states(), again.states());
        }
        assertEquals(inversions, PlainRpa.INVERSIONS.get());
        assertFalse(reused(run("?stage.dielectric=model&screening.probe=10eV")).contains("dielectric"));
    }

    @Test
    void theOtherStagesCanBeWrittenToo() {
        camel.getRegistry().bind("fewer", (Processor) exchange -> {
            StageCall call = StageCall.of(exchange);
            GroundState run = exchange.getMessage().getBody(GroundState.class);
            exchange.getMessage().setBody(GridStates.of(run, call.settings().with("bands", "12"), call.resources()));
        });
        camel.getRegistry().bind("direct", (Processor) exchange -> {
            StageCall call = StageCall.of(exchange);
            GridStates grid = exchange.getMessage().getBody(GridStates.class);
            exchange.getMessage()
                    .setBody(Plan.of(grid, call.settings().with("quadrature", "direct"), call.resources()));
        });
        camel.getRegistry().bind("exchangeOnly", (Processor) exchange -> {
            StageCall call = StageCall.of(exchange);
            call.proceed(exchange);
            List<QuasiparticleState> states = exchange.getMessage().getBody(Quasiparticles.class).states().stream()
                    .map(s -> QuasiparticleState.of(
                            s.kPoint(), s.spin(), s.band(), s.occupation(), s.eDft(), s.vxc(), s.sigmaX(), 0, 1))
                    .toList();
            exchange.getMessage().setBody(Quasiparticles.of(call.plan().states(), states));
        });

        Result expected = run("?bands=12&quadrature=direct");
        assertEquals(
                expected.gap().qp(),
                run("?stage.grid=fewer&stage.plan=direct").gap().qp(),
                1e-9);
        Result.State top =
                run("?bands=12&stage.self-energy=exchangeOnly").states().get(2);
        assertEquals(top.eDft() + expected.states().get(2).sigmaX() - top.vxc(), top.eQp(), 1e-4);
    }

    private Result run(String options) {
        return camel.createProducerTemplate().requestBody("gw:run" + options, SILICON, Result.class);
    }

    private static List<String> reused(Result result) {
        return result.stages().stream()
                .filter(Result.StageTime::reused)
                .map(Result.StageTime::name)
                .toList();
    }
}
