package org.shredgw.camel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.builder.TemplatedRouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.Runs;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.job.watch.JobStatus;
import org.shredgw.quadrature.ExponentialSum;
import org.shredgw.quadrature.Minimax;
import org.shredgw.quadrature.Quadrature;
import org.shredgw.quadrature.Target;
import org.shredgw.report.Json;
import org.shredgw.report.Result;

class GwComponentTest {
    private static final int POLARIZABILITY = 3;

    @TempDir
    Path folder;

    private final CamelContext camel = new DefaultCamelContext();

    @BeforeEach
    void start() {
        camel.getComponent("gw", GwComponent.class)
                .setSettings(Map.of("screening.cutoff", "2 Ha", "bands", 12, "cache.dir", folder.resolve("cache")));
        camel.start();
    }

    @AfterEach
    void stop() {
        camel.stop();
    }

    @Test
    void headersWinOverOptionsButSetPhysicsOnly() throws Exception {
        Result result = send("gw:run?method=cohsex&states.bands=1-4", Runs.SILICON, Map.of("gw.states.bands", "5-7"));
        assertEquals("cohsex", result.settings().get("method"));
        assertEquals(5, result.states().get(0).band());
        assertRefused("only the operator", "gw:run", Map.of("gw.stage.grid", "other"));
    }

    @Test
    void aMistypedOptionStopsTheRouteFromStarting() {
        Exception problem = assertThrows(Exception.class, () -> camel.getEndpoint("gw:run?metod=cohsex"));
        assertTrue(problem.getMessage().contains("nearest is 'method'"), problem.getMessage());
    }

    @Test
    void anOptionThatComesAfterItsStageIsRefused() throws Exception {
        RouteBuilder.addRoutes(
                camel, routes -> routes.from("direct:late").to("gw:ingest", "gw:grid", "gw:plan?bands=8"));
        assertRefused("too late", "direct:late", Map.of());
    }

    @Test
    void aQuadratureBeanIsUsedAndAnotherOfTheSameNameIsNotMistakenForIt() throws Exception {
        for (int bean = 0; bean < 2; bean++) {
            AtomicInteger calls = new AtomicInteger();
            camel.getRegistry().bind("mine", Quadrature.class, counting(calls));
            assertFalse(reusedPolarizability("gw:run?quadrature=mine&states.bands=4-5"));
            assertTrue(calls.get() > 0);
            assertTrue(reusedPolarizability("gw:run?quadrature=mine&states.bands=4-5"));
        }
    }

    @Test
    void aBeanReplacesAStage() throws Exception {
        Processor elsewhere = exchange -> {
            exchange.getMessage().setBody(Runs.SILICON);
            StageCall.of(exchange).proceed(exchange);
        };
        camel.getRegistry().bind("elsewhere", elsewhere);
        Path unknownFormat = Files.writeString(folder.resolve("ticket"), "silicon");
        assertEquals(
                send("gw:run", Runs.SILICON, Map.of()).gap().qp(),
                send("gw:run?stage.ingest=#elsewhere", unknownFormat, Map.of())
                        .gap()
                        .qp(),
                1e-5);
    }

    @Test
    void aRecordThatWasSwappedBetweenStagesIsNotAnsweredFromTheCache() throws Exception {
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from("direct:swap")
                        .to("gw:ingest")
                        .process(exchange -> exchange.getMessage()
                                .setBody(camel.createProducerTemplate()
                                        .requestBody("gw:ingest", Runs.SILICON, GroundState.class)))
                        .to("gw:grid", "gw:plan", "gw:polarizability", "gw:dielectric", "gw:self-energy"));
        assertFalse(reusedPolarizability("gw:run"));
        assertFalse(reusedPolarizability("direct:swap"));
    }

    @Test
    void anInputThatChangesMidwayGivesNoResult() throws Exception {
        Path save = Runs.copyTo(folder.resolve("si.save"));
        camel.getRegistry().bind("meddle", (Processor) exchange -> {
            Files.writeString(save.resolve("data-file-schema.xml"), "\n", StandardOpenOption.APPEND);
            StageCall.of(exchange).proceed(exchange);
        });
        InputException refusal =
                assertThrows(InputException.class, () -> send("gw:run?stage.dielectric=meddle", save, Map.of()));
        assertTrue(refusal.getMessage().contains("changed while"), refusal.getMessage());
    }

    @Test
    void theRouteTemplateWatchesAFolderAndMarshalsWhatItSaves() throws Exception {
        Path inbox = Files.createDirectory(folder.resolve("inbox"));
        Path job = folder.resolve("out/${body} {{x}}");
        Runs.copyTo(inbox.resolve(job.getFileName()));
        PluginHelper.getRoutesLoader(camel)
                .loadRoutes(ResourceHelper.resolveResource(camel, "file:plugin-descriptor/gw-folder-template.yaml"));
        TemplatedRouteBuilder.builder(camel, "gw-folder")
                .parameters(Map.of("inbox", inbox, "out", job.getParent(), "settle", "1ms", "sink", "seda:results"))
                .add();
        byte[] sent = camel.createConsumerTemplate().receiveBody("seda:results", 90_000, byte[].class);
        assertEquals(Json.tree(Files.readAllBytes(job.resolve("result.json"))), Json.tree(sent));
        Runs.await("done", () -> JobStatus.read(job).orElseThrow().message().contains("G0W0 gap"));
    }

    @Test
    void camelFileOptionsFilterTheInbox() throws Exception {
        Path inbox = Files.createDirectory(folder.resolve("inbox"));
        Path out = folder.resolve("out");
        Files.createFile(inbox.resolve("a.txt"));
        Files.createDirectory(inbox.resolve("b"));
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.fromF("gw:watch?inbox=%s&out=%s&file.excludeExt=txt", inbox, out)
                        .to("gw:run"));
        Runs.await("b", () -> JobStatus.read(out.resolve("b")).isPresent());
        assertFalse(Files.exists(out.resolve("a.txt")));
    }

    private boolean reusedPolarizability(String uri) throws Exception {
        return send(uri, Runs.SILICON, Map.of()).stages().get(POLARIZABILITY).reused();
    }

    private void assertRefused(String cause, String uri, Map<String, Object> headers) {
        InputException refusal = assertThrows(InputException.class, () -> send(uri, Runs.SILICON, headers));
        assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
    }

    private Result send(String uri, Path input, Map<String, Object> headers) throws Exception {
        Exchange exchange = camel.createFluentProducerTemplate()
                .withBody(input)
                .withHeaders(headers)
                .to(uri)
                .send();
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
        return exchange.getMessage().getMandatoryBody(Result.class);
    }

    private static Quadrature counting(AtomicInteger calls) {
        return new Quadrature() {
            @Override
            public String name() {
                return "counting";
            }

            @Override
            public ExponentialSum rule(Target target) {
                calls.incrementAndGet();
                return new Minimax().rule(target);
            }
        };
    }
}
