package org.shredgw.camel;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.impl.health.AbstractHealthCheck;
import org.shredgw.job.watch.Watcher;

/** Whether a watcher can take jobs and keep their results. Camel lists it among its consumers' checks. */
final class WatchHealth extends AbstractHealthCheck {
    /** One look at the inbox may take minutes, if it has to read a large run that has changed. */
    private static final Duration LONGEST_LOOK = Duration.ofMinutes(10);

    private final Path inbox;
    private final Path out;
    private final Duration poll;
    private final Watcher watcher;

    WatchHealth(String route, Path inbox, Path out, Duration poll, Watcher watcher) {
        super("camel", "consumer:" + route);
        this.inbox = inbox;
        this.out = out;
        this.poll = poll;
        this.watcher = watcher;
    }

    @Override
    protected void doCall(HealthCheckResultBuilder result, Map<String, Object> options) {
        result.detail("gw.queued", watcher.scheduler().queued())
                .detail("gw.running", watcher.scheduler().running());
        if (!Files.isDirectory(inbox) || !Files.isReadable(inbox)) {
            result.down().message("The inbox " + inbox + " cannot be read.");
        } else if (!Files.isWritable(out) || out.toFile().getUsableSpace() == 0) {
            result.down().message("The output folder " + out + " cannot be written.");
        } else if (watcher.sinceLastLook().compareTo(poll.plus(LONGEST_LOOK)) > 0) {
            result.down()
                    .message("The inbox has not been listed for "
                            + watcher.sinceLastLook().toMinutes() + " min.");
        } else {
            result.up();
        }
    }
}
