package org.shredgw.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.PublicApi;

/** Parallel loops on at most {@code count} threads. No thread outlives a loop, so native memory is never left in use. */
@PublicApi
public record Threads(int count) implements Serializable {
    public static final Threads ONE = new Threads(1);

    private static final ThreadLocal<@Nullable Integer> CORES = new InheritableThreadLocal<>();

    public Threads {
        if (count < 1) {
            throw new IllegalArgumentException("At least one thread is needed, not " + count);
        }
    }

    /** Ends a long loop once its thread has been interrupted. */
    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The job was stopped");
        }
    }

    /** Runs work that was cut for a whole cluster on the cores of one process: no loop in it uses more. */
    public static <T> T confinedTo(int cores, Supplier<T> work) {
        Integer before = CORES.get();
        CORES.set(cores);
        try {
            return work.get();
        } finally {
            CORES.set(before);
        }
    }

    /** What each of a loop's {@code tasks} may use for a loop of its own. */
    public Threads share(int tasks) {
        return new Threads(Math.max(1, usable() / Math.max(1, tasks)));
    }

    public void forEach(int size, IntConsumer body) {
        this.<AutoCloseable>forEach(size, () -> () -> {}, (unused, index) -> body.accept(index));
    }

    public <T> List<T> map(int size, IntFunction<T> body) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(size);
        forEach(size, index -> results.set(index, body.apply(index)));
        return IntStream.range(0, size).mapToObj(results::get).toList();
    }

    /** Gives each thread a state of its own, and closes it afterwards. Indices are handed out in order. */
    public <S extends AutoCloseable> void forEach(int size, Supplier<S> newState, ObjIntConsumer<S> body) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Allotment allotment = Allotment.current();
        BooleanSupplier more = () -> next.get() < size && failure.get() == null;
        Consumer<BooleanSupplier> loopWhile = mayGoOn -> {
            try (S state = newState.get()) {
                while (more.getAsBoolean() && mayGoOn.getAsBoolean()) {
                    int index = next.getAndIncrement();
                    if (index < size) {
                        stopIfInterrupted();
                        body.accept(state, index);
                    }
                }
            } catch (Exception | Error problem) {
                failure.compareAndSet(null, problem);
            }
        };
        Runnable help = () -> {
            try {
                allotment.help(more, () -> loopWhile.accept(() -> !allotment.isOverdrawn()));
            } catch (CancellationException stopped) {
                failure.compareAndSet(null, stopped);
            }
        };
        List<Thread> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(usable(), size); i++) {
            Thread helper = new Thread(help, Thread.currentThread().getName() + "-" + i);
            helper.start();
            helpers.add(helper);
        }
        loopWhile.accept(() -> {
            allotment.awaitCore();
            return true;
        });
        allotment.wake();
        join(helpers, failure.get() != null);
        Throwable problem = failure.get();
        if (problem instanceof Error error) {
            throw error;
        }
        if (problem != null) {
            throw problem instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(problem);
        }
    }

    private int usable() {
        Integer cores = CORES.get();
        return cores == null ? count : Math.min(count, cores);
    }

    private static void join(List<Thread> helpers, boolean failed) {
        boolean interrupted = false;
        for (Thread helper : helpers) {
            while (helper.isAlive()) {
                if (failed || interrupted) {
                    helpers.forEach(Thread::interrupt);
                }
                try {
                    helper.join();
                } catch (InterruptedException stop) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
