package org.shredgw.camel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckAware;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.Runs;
import org.shredgw.report.Result;

/** What an application sees of the component: metrics, the watcher's health, and a route from camel-file. */
class HostTest {
    @TempDir
    Path folder;

    private final DefaultCamelContext camel = new DefaultCamelContext();
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private Path inbox;

    @BeforeEach
    void prepare() throws IOException {
        inbox = Files.createDirectory(folder.resolve("inbox"));
        camel.getRegistry().bind("meters", meters);
    }

    @AfterEach
    void stop() {
        camel.stop();
    }

    @Test
    void theObviousRouteRefusesAStrayFileOnceAndKeepsTheSettings() throws Exception {
        Path settings = Files.writeString(
                inbox.resolve("gw.properties"), "screening.cutoff=1Ha\nbands=12\nbandstructure.path=off\n");
        Path readme = Files.writeString(inbox.resolve("README"), "Drop runs here.\n");
        List<Result> results = new CopyOnWriteArrayList<>();
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from("file:" + inbox + "?initialDelay=0&delay=5")
                        .to("gw:run")
                        .process(exchange -> results.add(exchange.getMessage().getBody(Result.class))));
        camel.start();
        Runs.await("the refusal", () -> jobs("refused") > 0);

        Files.move(Runs.pack(folder.resolve("si.zip"), Runs.entries()), inbox.resolve("si.zip"));
        Runs.await("the result", () -> jobs("done") > 0);

        assertEquals("12", results.get(0).settings().get("bands"));
        assertTrue(Files.exists(settings));
        assertEquals(1, jobs("refused"));
        assertEquals(1, meters.timer("shredgw.stages", "stage", "dielectric").count());
        Files.writeString(readme, "Changed.\n");
        Runs.await("a second look", () -> jobs("refused") > 1);
    }

    @Test
    void aWatcherIsDownWhileItsInboxIsGone() throws Exception {
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from("gw:watch?inbox=" + inbox + "&out=" + folder.resolve("out"))
                        .routeId("watch")
                        .to("gw:run"));
        camel.start();
        HealthCheck check = ((HealthCheckAware) camel.getRoute("watch").getConsumer()).getHealthCheck();

        assertEquals(HealthCheck.State.UP, check.call().getState());
        assertEquals(0, meters.get("shredgw.watch.queued").gauge().value());
        Files.delete(inbox);
        assertEquals(HealthCheck.State.DOWN, check.call().getState());
    }

    private long jobs(String outcome) {
        return meters.timer("shredgw.jobs", "outcome", outcome).count();
    }
}
