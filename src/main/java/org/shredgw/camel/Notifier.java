package org.shredgw.camel;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.Printable;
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

    /** The message, which camel-jackson turns into JSON. */
    record Notice(
            int formatVersion,
            String job,
            String state,
            String message,
            String input,
            String output,
            @Nullable JsonNode gap) {}

    public void send(Path input, Path output, State state, String message) {
        if (uri.isEmpty()) {
            return;
        }
        String job = Folders.name(input.toAbsolutePath().normalize());
        Notice notice = new Notice(
                FORMAT_VERSION,
                job,
                state.toString(),
                message,
                input.toAbsolutePath().toString(),
                output.toAbsolutePath().toString(),
                state == State.DONE ? gap(output) : null);
        FutureTask<Boolean> delivery = new FutureTask<>(() -> {
            try (ProducerTemplate template = camel.createProducerTemplate()) {
                byte[] json = template.requestBody("dataformat:jackson:marshal?prettyPrint=true", notice, byte[].class);
                String body = new String(json, StandardCharsets.UTF_8) + "\n";
                template.sendBodyAndHeaders(uri.get(), body, Map.of(Gw.JOB, job, Gw.STATE, state.toString()));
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
            LOG.warn("{}: the notify endpoint did not take its message ({}).", Printable.of(job), Printable.of(reason));
        } catch (TimeoutException silent) {
            delivery.cancel(true);
            LOG.warn("{}: the notify endpoint did not answer within {} s.", Printable.of(job), PATIENCE_SECONDS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** Null for a metal, and for a route that saves no result. */
    private static @Nullable JsonNode gap(Path output) {
        try {
            return Json.tree(Files.readAllBytes(output.resolve(ResultFiles.RESULT)))
                    .get("gap");
        } catch (IOException unsaved) {
            return null;
        }
    }
}
