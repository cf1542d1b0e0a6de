package org.shredgw.engine.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.engine.Job;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.CodeVersion;

/** What the tasks of one calculation share in an executor: the current job, and the residents that jobs have brought. */
final class Workbench {
    /** An executor that outlives calculations keeps the data of the last few. */
    private static final int KEPT = 2;

    private static final Map<String, Workbench> BY_CALCULATION = new LinkedHashMap<>(2 * KEPT, 1, true);

    private final Map<Parcel, Parcel.Opened> residents = new HashMap<>();
    private @Nullable Parcel current;
    private Parcel.@Nullable Opened job;
    private @Nullable Subtotal subtotal;
    private long jobStart;
    private int tasks;

    static synchronized Workbench of(Order order) {
        requireSameSetUp(order.calculation(), order.code());
        Workbench bench = BY_CALCULATION.computeIfAbsent(order.calculation().path(), path -> new Workbench());
        if (BY_CALCULATION.size() > KEPT) {
            BY_CALCULATION.remove(BY_CALCULATION.keySet().iterator().next());
        }
        return bench;
    }

    /** Runs a task on a bench of its own, and frees all that it brought. */
    static <T> T once(Order order, Function<Job, T> task) {
        requireSameSetUp(order.calculation(), order.code());
        Workbench bench = new Workbench();
        try {
            return bench.withJob(order, task);
        } finally {
            bench.clear();
        }
    }

    /** Refuses an executor that has other code than the driver, or does not see its storage. */
    static void requireSameSetUp(SharedFolder calculation, String code) {
        if (!code.equals(CodeVersion.of(Job.class))) {
            throw new InputException(
                    "engine=spark",
                    "an executor has another build of ShredGW than the driver",
                    "Take that build off the workers' class path, or set spark.executor.extraClassPath to /nowhere: the driver sends its own.");
        }
        if (!Files.isDirectory(Path.of(calculation.path()))) {
            throw new InputException(
                    calculation.path(),
                    "an executor does not see this folder",
                    "Put the output folder, or cache.dir, on storage that every node sees at the same path.");
        }
    }

    /** Frees what embedded executors hold for a calculation that has ended. */
    static synchronized void forget(SharedFolder calculation) {
        Workbench bench = BY_CALCULATION.remove(calculation.path());
        if (bench != null) {
            bench.clear();
        }
    }

    /** How long this executor has been at the current job. */
    synchronized Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - jobStart);
    }

    /** Runs a task on the order's job, within the task's cores. */
    <T> T withJob(Order order, Function<Job, T> task) {
        Job ready = enter(order);
        try {
            return Threads.confinedTo(order.cores(), () -> task.apply(ready));
        } finally {
            leave();
        }
    }

    /** Of the current job, for a task that is within {@link #withJob}. */
    synchronized Subtotal subtotal(SummedJob summed) {
        if (subtotal == null) {
            subtotal = new Subtotal(summed.newTotal());
        }
        return subtotal;
    }

    synchronized Optional<SummedJob.Total> takeSubtotal(List<Integer> pieces) {
        return Optional.ofNullable(subtotal).flatMap(kept -> kept.take(pieces));
    }

    /** A new job may free the last one's data, so it waits for any task of that one that Spark has left running. */
    private synchronized Job enter(Order order) {
        while (!order.job().equals(current) && tasks > 0) {
            try {
                wait();
            } catch (InterruptedException stop) {
                Thread.currentThread().interrupt();
                Threads.stopIfInterrupted();
            }
        }
        if (job == null || !order.job().equals(current)) {
            dropJob();
            Parcel.Opened opened = order.job().open(this::resident);
            // The executor's other tasks wait meanwhile, so their cores help the first worker to load its input.
            Threads.confinedTo(order.executorCores(), ((Job) opened.content())::newWorker)
                    .close();
            job = opened;
            current = order.job();
            jobStart = System.nanoTime();
        }
        tasks++;
        return (Job) job.content();
    }

    private synchronized void leave() {
        tasks--;
        notifyAll();
    }

    /** A new resident takes the place of the one of its class. */
    private Object resident(Parcel parcel) {
        Parcel.Opened known = residents.get(parcel);
        if (known != null) {
            return known.content();
        }
        Parcel.Opened opened = parcel.open(this::resident);
        residents.values().removeIf(old -> {
            boolean replaced = old.content().getClass() == opened.content().getClass();
            if (replaced) {
                old.close();
            }
            return replaced;
        });
        residents.put(parcel, opened);
        return opened.content();
    }

    private void dropJob() {
        if (job != null) {
            job.close();
        }
        job = null;
        subtotal = null;
    }

    /** A cancelled task may still be running, and then the collector frees its data later. */
    private synchronized void clear() {
        if (tasks == 0) {
            dropJob();
            residents.values().forEach(Parcel.Opened::close);
            residents.clear();
        }
    }
}
