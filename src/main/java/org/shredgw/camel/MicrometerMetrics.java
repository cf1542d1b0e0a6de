package org.shredgw.camel;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.shredgw.core.InputException;
import org.shredgw.job.queue.Scheduler;
import org.shredgw.study.Stage;

/** Publishes into the registry that camel-micrometer and Spring Boot use. */
record MicrometerMetrics(MeterRegistry registry) implements Metrics {
    /** The bean that camel-micrometer prefers. */
    private static final String PREFERRED = "metricsRegistry";

    static Metrics of(CamelContext camel) {
        Map<String, MeterRegistry> beans = camel.getRegistry().findByTypeWithName(MeterRegistry.class);
        MeterRegistry found = beans.containsKey(PREFERRED)
                ? beans.get(PREFERRED)
                : camel.getRegistry().findSingleByType(MeterRegistry.class);
        return found == null ? NONE : new MicrometerMetrics(found);
    }

    @Override
    public void stageEnded(Stage stage, Duration time) {
        registry.timer("shredgw.stages", "stage", stage.label()).record(time);
    }

    @Override
    public void jobEnded(Exchange exchange, Duration time) {
        Exception problem = Exchanges.failure(exchange);
        String outcome = problem == null
                ? "done"
                : problem instanceof InputException
                        ? "refused"
                        : problem instanceof CancellationException ? "stopped" : "failed";
        registry.timer("shredgw.jobs", "outcome", outcome).record(time);
    }

    @Override
    public Runnable follow(Path inbox, Scheduler scheduler) {
        List<Gauge> gauges = List.of(
                Gauge.builder("shredgw.watch.queued", scheduler::queued)
                        .tag("inbox", inbox.toString())
                        .register(registry),
                Gauge.builder("shredgw.watch.running", scheduler::running)
                        .tag("inbox", inbox.toString())
                        .register(registry));
        return () -> gauges.forEach(registry::remove);
    }
}
