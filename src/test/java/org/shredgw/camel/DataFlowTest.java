package org.shredgw.camel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.CamelExecutionException;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.Runs;
import org.shredgw.math.ComplexArray;
import org.shredgw.math.NativeHeap;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.report.Result;
import org.shredgw.screening.Screening;

/** What the driver guarantees to any route: one plan that every option passes, no bypassed stage, and no memory left behind. */
class DataFlowTest {
    private static final Path SCF = Path.of("fixtures/scf-silicon").toAbsolutePath();
    private static final String SMALL = "screening.cutoff=2Ha&bands=12&states.bands=4-5&bandstructure.path=off";

    private final CamelContext camel = new DefaultCamelContext();

    @BeforeEach
    void start() {
        camel.start();
    }

    @AfterEach
    void stop() {
        camel.stop();
    }

    @Test
    void anOptionOnTheLastEndpointGivesWhatItGivesOnTheFirst() throws Exception {
        stages("direct:late", "", "?method=cohsex&coulomb.head=3eV");

        assertSameEnergies(
                send("gw:run?method=cohsex&coulomb.head=3eV&" + SMALL, Runs.SILICON),
                send("direct:late", Runs.SILICON));
    }

    @Test
    void anOptionOnALateEndpointGoesThroughTheMemoryCheck() throws Exception {
        stages("direct:small", "?optics.range=1eV&optics.step=1eV", "");
        stages("direct:large", "?optics.range=400eV", "");
        camel.getComponent("gw", GwComponent.class).setSettings(Map.of("memory", "200m", "threads", 1));

        assertNotNull(send("direct:small", Runs.SILICON).optics());
        Throwable refusal = assertThrows(CamelExecutionException.class, () -> send("direct:large", Runs.SILICON))
                .getCause();
        assertTrue(refusal.getMessage().contains("of memory"), refusal.getMessage());
    }

    /** With half the polarizability, ε − 1 without local fields is half as large at every frequency. */
    @Test
    void opticsComeFromAReplacedPolarizability() {
        camel.getRegistry().bind("halved", (Processor) exchange -> {
            StageCall.of(exchange).proceed(exchange);
            try (Polarizability p = exchange.getMessage().getBody(Polarizability.class)) {
                exchange.getMessage().setBody(Polarizability.of(p.waves(), p.frequencies(), new Halved(p)));
            }
        });
        String optics = "gw:run?optics.range=6eV&optics.step=2eV&optics.broadening=1eV&" + SMALL;
        Result.Optics whole = send(optics, Runs.SILICON).optics();
        Result.Optics half =
                send(optics + "&stage.polarizability=halved", Runs.SILICON).optics();

        assertTrue(whole.imaginaryNoLocalFields().get(2) > 1);
        for (int i = 0; i < 4; i++) {
            assertEquals(
                    whole.imaginaryNoLocalFields().get(i) / 2,
                    half.imaginaryNoLocalFields().get(i),
                    1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bands=20&screening.cutoff=31.7eV",
                "bands=20&screening.poles=godby-needs&windows=none",
                "converge=0.05eV&states.bands=4-5"
            })
    void theSettingsOfAResultReplayItsNumbers(String options) {
        Result first = send("gw:run?threads=1&" + options, SCF);
        camel.getComponent("gw", GwComponent.class).setSettings(Map.copyOf(first.settings()));
        Result replayed = send("gw:run", SCF);

        assertSameEnergies(first, replayed);
        assertEquals(first.gap().qp(), replayed.gap().qp(), 1e-5);
        assertEquals(first.fundamentalGap().qp(), replayed.fundamentalGap().qp(), 1e-4);
        assertEquals(first.settings(), replayed.settings());
    }

    @Test
    void eachRecordIsFreedWhenNothingNeedsIt() {
        List<Polarizability> ps = new ArrayList<>();
        List<Screening> ws = new ArrayList<>();
        camel.getRegistry().bind("watched", (Processor) exchange -> {
            assertTrue(ps.stream().allMatch(Polarizability::isClosed));
            ws.forEach(w -> assertThrows(IllegalStateException.class, () -> w.inverse(0, 0)));
            ps.add(exchange.getMessage().getBody(Polarizability.class));
            StageCall.of(exchange).proceed(exchange);
            ws.add(exchange.getMessage().getBody(Screening.class));
        });
        camel.getRegistry().bind("after", (Processor) exchange -> {
            assertTrue(ps.get(ps.size() - 1).isClosed());
            StageCall.of(exchange).proceed(exchange);
        });
        long before = NativeHeap.liveBytes();

        send("gw:run?converge=0.05eV&states.bands=4-5&stage.dielectric=watched&stage.self-energy=after", SCF);

        assertEquals(3, ws.size());
        assertThrows(IllegalStateException.class, () -> ws.get(2).inverse(0, 0));
        // The tables of the transforms, under 1 MB in all, wait for the collector. The states alone take several MB.
        assertTrue(NativeHeap.liveBytes() - before < 1_200_000, NativeHeap.liveBytes() - before + " bytes are left");
    }

    @Test
    void aRouteMaySendOnePolarizabilityTwiceOrEndWithIt() throws Exception {
        RouteBuilder.addRoutes(camel, routes -> {
            routes.from("direct:p").to("gw:ingest?" + SMALL, "gw:grid", "gw:plan", "gw:polarizability");
            routes.from("direct:twice")
                    .to("direct:p")
                    .setProperty("p", routes.body())
                    .to("gw:dielectric")
                    .setBody(routes.exchangeProperty("p"))
                    .to("gw:dielectric", "gw:self-energy");
        });

        assertSameEnergies(send("gw:run?" + SMALL, Runs.SILICON), send("direct:twice", Runs.SILICON));
        try (Polarizability p =
                camel.createProducerTemplate().requestBody("direct:p", Runs.SILICON, Polarizability.class)) {
            assertTrue(p.matrix(1, 0).re()[0][0] < 0);
        }
    }

    private record Halved(Polarizability whole) implements Polarizability.Source {
        @Override
        public ComplexArray matrix(int q, int sample) {
            return half(whole.matrix(q, sample));
        }

        @Override
        public double[][] head(int sample) {
            return half(whole.head(sample));
        }

        @Override
        public ComplexArray wings(int sample) {
            return half(whole.wings(sample));
        }

        private static ComplexArray half(ComplexArray matrix) {
            return new ComplexArray(half(matrix.re()), half(matrix.im()));
        }

        private static double[][] half(double[][] matrix) {
            return Arrays.stream(matrix)
                    .map(row -> Arrays.stream(row).map(x -> x / 2).toArray())
                    .toArray(double[][]::new);
        }
    }

    private void stages(String uri, String dielectric, String last) throws Exception {
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from(uri)
                        .to(
                                "gw:ingest?" + SMALL,
                                "gw:grid",
                                "gw:plan",
                                "gw:polarizability",
                                "gw:dielectric" + dielectric,
                                "gw:self-energy" + last));
    }

    private Result send(String uri, Path input) {
        return camel.createProducerTemplate().requestBody(uri, input, Result.class);
    }

    /** Threads add their pieces in any order, so two runs differ by rounding. */
    private static void assertSameEnergies(Result expected, Result found) {
        assertArrayEquals(
                expected.states().stream().mapToDouble(Result.State::eQp).toArray(),
                found.states().stream().mapToDouble(Result.State::eQp).toArray(),
                1e-5);
    }
}
