package org.shredgw.camel;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.WrappedFile;
import org.apache.camel.support.SynchronizationAdapter;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.Printable;
import org.shredgw.core.Progress;
import org.shredgw.core.files.Folders;
import org.shredgw.job.AllKeys;
import org.shredgw.job.Calculation;
import org.shredgw.job.SettingsLayers;
import org.shredgw.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a job out of an exchange. Names from users stay Paths, and never become part of a URI or an expression. */
final class Exchanges {
    private static final Logger LOG = LoggerFactory.getLogger(Exchanges.class);

    private Exchanges() {}

    /** Starts a calculation on the file or folder in the body. It ends with the exchange. */
    static Calculation begin(Exchange exchange, GwEndpoint endpoint) throws IOException {
        SettingsLayers layers = (exchange.getProperty(Gw.LAYERS) instanceof SettingsLayers watcher
                        ? watcher
                        : endpoint.component().layers())
                .withRoute(endpoint.settings());
        Progress progress = exchange.getProperty(Gw.PROGRESS) instanceof Progress watcher
                ? watcher
                : endpoint.component().progressForOneJob();
        FileRouteFilter.remember(exchange);
        long start = System.nanoTime();
        whenDone(
                exchange,
                () -> Metrics.of(exchange.getContext())
                        .jobEnded(exchange, Duration.ofNanos(System.nanoTime() - start)));
        Calculation calculation = Calculation.open(
                input(exchange), output(exchange).map(layers::withOutput).orElse(layers), progress);
        exchange.setProperty(Gw.CALCULATION, calculation);
        whenDone(exchange, () -> {
            try {
                calculation.close();
            } catch (Exception problem) {
                LOG.warn("Could not tidy up after {}: {}", Printable.of(calculation.source()), Printable.of(problem));
            }
        });
        return calculation;
    }

    static void whenDone(Exchange exchange, Runnable action) {
        exchange.getExchangeExtension().addOnCompletion(new SynchronizationAdapter() {
            @Override
            public void onDone(Exchange done) {
                action.run();
            }
        });
    }

    /** Why the exchange has failed. An error handler may have dealt with that, but a job without a result has failed all the same. */
    static @Nullable Exception failure(Exchange exchange) {
        return exchange.getException() != null || exchange.getProperty(Gw.RESULT) != null
                ? exchange.getException()
                : exchange.getProperty(ExchangePropertyKey.EXCEPTION_CAUGHT, Exception.class);
    }

    static Calculation calculation(Exchange exchange) {
        if (exchange.getProperty(Gw.CALCULATION) instanceof Calculation calculation) {
            return calculation;
        }
        throw new IllegalStateException("The exchange must pass through gw:ingest first");
    }

    static boolean isPlanOnly(Exchange exchange) {
        return Boolean.parseBoolean(String.valueOf(exchange.getProperty(Gw.PLAN_ONLY)));
    }

    static Optional<Path> output(Exchange exchange) {
        return path(exchange.getMessage().getHeader(Gw.OUTPUT));
    }

    static Settings headerSettings(Exchange exchange) {
        Map<String, Object> given = new TreeMap<>();
        exchange.getMessage().getHeaders().forEach((name, value) -> {
            if (value != null && name.regionMatches(true, 0, Gw.SETTING_PREFIX, 0, Gw.SETTING_PREFIX.length())) {
                given.put(name.substring(Gw.SETTING_PREFIX.length()), value);
            }
        });
        return AllKeys.CATALOG.check("A message header", given);
    }

    /** camel-file hands over files only, so a save folder may come as its XML file. */
    private static Path input(Exchange exchange) {
        Path input = path(exchange.getMessage().getBody())
                .orElseThrow(() -> new InputException(
                        "gw:ingest",
                        "the message's body does not name a file or folder",
                        "Send a Path, a File, a String or a file from camel-file."));
        Path parent = input.toAbsolutePath().getParent();
        return parent != null && Folders.name(input).equals("data-file-schema.xml") ? parent : input;
    }

    private static Optional<Path> path(@Nullable Object value) {
        if (value instanceof WrappedFile<?> wrapped) {
            return path(wrapped.getFile());
        }
        if (value instanceof File file) {
            return Optional.of(file.toPath());
        }
        if (value instanceof String text) {
            return Optional.of(Path.of(text));
        }
        return value instanceof Path path ? Optional.of(path) : Optional.empty();
    }
}
