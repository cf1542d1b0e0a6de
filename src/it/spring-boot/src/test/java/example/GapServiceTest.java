package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.ConsumerTemplate;
import org.apache.camel.spring.boot.actuate.health.CamelHealthCheckIndicator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.InputException;
import org.shredgw.report.Result;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.context.ConfigurableApplicationContext;

class GapServiceTest {
    @TempDir
    Path folder;

    @Test
    void thePropertiesReachTheJobAndTheActuatorSeesIt() throws Exception {
        Path inbox = Files.createDirectory(folder.resolve("inbox"));
        Files.createSymbolicLink(
                inbox.resolve("si"), Path.of(System.getProperty("fixtures"), "silicon-small/silicon.save"));
        try (ConfigurableApplicationContext spring = start(
                "settings[watch.settle]=1ms",
                "settings.cache=off",
                "settings.cache.checkpoint-after=7s",
                "bridge-error-handler=true")) {
            Result result = spring.getBean(ConsumerTemplate.class).receiveBody("seda:results", 120_000, Result.class);

            assertEquals(
                    List.of("2 Ha", "1", "1ms", "off", "7s"),
                    Stream.of("screening.cutoff", "threads", "watch.settle", "cache", "cache.checkpoint-after")
                            .map(result.settings()::get)
                            .toList());
            assertTrue(Files.exists(folder.resolve("results/si/result.json")));
            assertEquals(
                    1,
                    spring.getBean(MeterRegistry.class)
                            .timer("shredgw.stages", "stage", "self-energy")
                            .count());
            HealthIndicator camel = spring.getBean(CamelHealthCheckIndicator.class);
            assertEquals(Status.UP, camel.health().getStatus());
            Files.move(inbox, folder.resolve("elsewhere"));
            assertEquals(Status.DOWN, camel.health().getStatus());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"settings.bandz=12", "bands=12"})
    void aMistypedPropertyStopsTheStart(String property) {
        Throwable failure = assertThrows(Exception.class, () -> start(property));

        assertTrue(
                Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                        .anyMatch(cause -> cause instanceof InputException
                                && cause.getMessage().contains("camel.component.gw")),
                failure.toString());
    }

    private ConfigurableApplicationContext start(String... properties) {
        Stream<String> words = Stream.of(properties).map(property -> "--camel.component.gw." + property);
        return SpringApplication.run(
                GapService.class,
                Stream.concat(Stream.of("--folder=" + folder), words).toArray(String[]::new));
    }
}
