package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckAware;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** The watcher extends camel-file's consumer, which changes between releases more than anything else that ShredGW uses. */
@EnabledIfEnvironmentVariable(named = "OLDEST_CAMEL", matches = ".+")
class OldestCamelTest {
    @Test
    void theWatcherComputesSavesAndAnnouncesAJob(@TempDir Path folder) throws Exception {
        Path inbox = Files.createDirectory(folder.resolve("inbox"));
        Files.createSymbolicLink(
                inbox.resolve("si"), Path.of(System.getProperty("fixtures"), "silicon-small/silicon.save"));
        Files.writeString(inbox.resolve("notes.txt"), "Not a run.");
        try (DefaultCamelContext camel = new DefaultCamelContext()) {
            String options = "&screening.cutoff=2Ha&watch.settle=1ms&file.excludeExt=txt&notify=mock:ended";
            RouteBuilder.addRoutes(
                    camel,
                    routes -> routes.from("gw:watch?inbox=" + inbox + "&out=" + folder.resolve("out") + options)
                            .routeId("watch")
                            .to("gw:run")
                            .to("gw:save"));
            MockEndpoint ended = camel.getEndpoint("mock:ended", MockEndpoint.class);
            ended.expectedHeaderReceived("CamelGwState", "done");
            ended.setResultWaitTime(120_000);
            camel.start();

            ended.assertIsSatisfied();
            assertEquals(System.getenv("OLDEST_CAMEL"), camel.getVersion());
            assertTrue(Files.exists(folder.resolve("out/si/report.html")));
            assertTrue(Files.notExists(folder.resolve("out/notes.txt")));
            HealthCheck check = ((HealthCheckAware) camel.getRoute("watch").getConsumer()).getHealthCheck();
            assertEquals(HealthCheck.State.UP, check.call().getState());
        }
    }
}
