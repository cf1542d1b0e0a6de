package org.shredgw.engine.spark;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;
import scala.Option;

/** A JVM has room for one SparkContext, so calculations share it, and the last to end stops it. */
final class SparkConnection {
    /** Starts and stops in turn, while the first stages run. */
    private static final ExecutorService KEEPER = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "spark-context");
        thread.setDaemon(true);
        return thread;
    });

    private static final Duration STARTING = Duration.ofSeconds(60);
    private static final int STOPPING_SECONDS = 20;
    private static @Nullable SparkConnection shared;

    private final Settings settings;
    private final CompletableFuture<SparkContext> context;
    /** The host application's context is used as it is, and left running. */
    private volatile boolean borrowed;

    private int users;

    private SparkConnection(Settings settings, int threads) {
        this.settings = settings;
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        this.context = CompletableFuture.supplyAsync(() -> start(loader, threads), KEEPER);
    }

    /** @param threads of embedded Spark */
    static synchronized SparkConnection acquire(Settings settings, int threads) {
        if (shared == null || shared.isDead()) {
            shared = new SparkConnection(settings, threads);
        }
        for (Key<?> key : List.of(SparkKeys.MASTER, SparkKeys.PROPERTIES)) {
            if (!shared.settings.get(key).equals(settings.get(key))) {
                throw new InputException(
                        key.name() + "=" + settings.text(key),
                        "another job in this process runs with " + shared.settings.text(key),
                        "Use one cluster in a process.");
            }
        }
        shared.users++;
        return shared;
    }

    /** Waits for the context, for a bounded time. */
    SparkContext context() {
        String subject = "spark.master=" + settings.text(SparkKeys.MASTER);
        try {
            return context.get(settings.get(SparkKeys.TIMEOUT).plus(STARTING).toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The job was stopped");
        } catch (TimeoutException silent) {
            throw new InputException(subject, "the master does not answer", "Check it, or raise spark.timeout.");
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            throw new InputException(
                    subject,
                    "Spark did not start (" + failure.getCause() + ")",
                    "Check spark.master and spark.properties.");
        }
    }

    void release() {
        Future<?> stopped;
        synchronized (SparkConnection.class) {
            if (--users > 0) {
                return;
            }
            if (equals(shared)) {
                shared = null;
            }
            stopped = KEEPER.submit(this::stop);
        }
        try {
            // A job that was refused at once does not wait for Spark to come up.
            stopped.get(context.isDone() ? STOPPING_SECONDS : 0, TimeUnit.SECONDS);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException unfinished) {
            // The master drops the application when this process ends.
        }
    }

    private boolean isDead() {
        return context.isDone()
                && (context.isCompletedExceptionally() || context.join().isStopped());
    }

    private SparkContext start(ClassLoader loader, int threads) {
        Thread.currentThread().setContextClassLoader(loader);
        Option<SparkContext> active = SparkContext$.MODULE$.getActive();
        if (active.isDefined() && !active.get().isStopped()) {
            borrowed = true;
            Optional<String> master = settings.get(SparkKeys.MASTER);
            if (master.isPresent() && !master.get().equals(active.get().master())) {
                throw new InputException(
                        "spark.master=" + master.get(),
                        "this process already uses " + active.get().master(),
                        "Leave spark.master out.");
            }
            return active.get();
        }
        SparkConf conf = SparkProperties.of(settings, threads);
        SparkMasterProbe.require(conf, settings.get(SparkKeys.TIMEOUT));
        return new SparkContext(conf);
    }

    private void stop() {
        if (!borrowed && !context.isCompletedExceptionally()) {
            context.join().stop();
        }
    }
}
