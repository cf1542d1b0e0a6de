package org.shredgw.camel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.files.Folders;
import org.shredgw.job.OperatorKeys;
import org.shredgw.job.watch.JobStatus.State;
import org.shredgw.report.Json;
import org.shredgw.report.ResultFiles;
import org.shredgw.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the operator's endpoint how a job ended. The outcome is on the disk by then, so trouble here is only logged. */
public final class Notifier {
    private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
    private static final int FORMAT_VERSION = 1;
    private static final int PATIENCE_SECONDS = 15;

    private final CamelContext camel;
    private final Optional<String> uri;

    public Notifier(GwComponent component) {
        this(component.getCamelContext(), component.layers().operator());
    }

    Notifier(CamelContext camel, Settings operator) {
        this.camel = camel;
        this.uri = operator.get(OperatorKeys.NOTIFY);
    }

    /** Sends a JSON text. */
    public void send(Path input, Path output, State state, String message) {
        if (uri.isEmpty()) {
            return;
        }
        String job = Folders.name(input.toAbsolutePath().normalize());
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("formatVersion", FORMAT_VERSION);
        fields.put("job", job);
        fields.put("state", state.label());
        fields.put("message", message);
        fields.put("input", input.toAbsolutePath().toString());
        fields.put("output", output.toAbsolutePath().toString());
        fields.put("gap", state == State.DONE ? gap(output) : null);
        String body = new String(Json.bytes(fields), StandardCharsets.UTF_8);
        FutureTask<Boolean> delivery = new FutureTask<>(() -> {
            try (ProducerTemplate template = camel.createProducerTemplate()) {
                template.sendBodyAndHeaders(uri.get(), body, Map.of(Gw.JOB, job, Gw.STATE, state.label()));
                return true;
            }
        });
        // An endpoint that hangs must not hold up the other jobs.
        Thread thread = new Thread(delivery, "gw-notify");
        thread.setDaemon(true);
        thread.start();
        try {
            delivery.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException problem) {
            Throwable reason = problem;
            while (reason.getCause() != null) {
                reason = reason.getCause();
            }
            LOG.warn("{}: the notify endpoint did not take its message ({}).", job, reason.toString());
        } catch (TimeoutException silent) {
            delivery.cancel(true);
            LOG.warn("{}: the notify endpoint did not answer within {} s.", job, PATIENCE_SECONDS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** Null for a metal, and for a route that saves no result. */
    private static @Nullable Map<String, Double> gap(Path output) {
        Map<String, Double> gap = new LinkedHashMap<>();
        try {
            Json.tree(Files.readAllBytes(output.resolve(ResultFiles.RESULT))).path("gap").properties().stream()
                    .filter(field -> field.getValue().isNumber())
                    .forEach(field -> gap.put(field.getKey(), field.getValue().asDouble()));
        } catch (IOException unsaved) {
            return null;
        }
        return gap.isEmpty() ? null : gap;
    }
}
