package org.shredgw.camel;

import java.nio.file.Path;
import java.time.Duration;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.shredgw.job.queue.Scheduler;
import org.shredgw.study.Stage;

/** Where the times of jobs and stages go. Micrometer is optional, so only one class names it. */
interface Metrics {
    Metrics NONE = new Metrics() {};

    /** Those of the Micrometer registry among the context's beans, if there is one. */
    static Metrics of(CamelContext camel) {
        try {
            Class.forName("io.micrometer.core.instrument.MeterRegistry", false, Metrics.class.getClassLoader());
        } catch (ClassNotFoundException absent) {
            return NONE;
        }
        return MicrometerMetrics.of(camel);
    }

    default void stageEnded(Stage stage, Duration time) {}

    default void jobEnded(Exchange exchange, Duration time) {}

    /** Follows a watcher's queue, until what is returned is run. */
    default Runnable follow(Path inbox, Scheduler scheduler) {
        return () -> {};
    }
}
