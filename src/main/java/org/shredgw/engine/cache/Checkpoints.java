package org.shredgw.engine.cache;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;

/**
 * Where the pieces of one sum are kept, in a form that another process can use.
 *
 * @param limit of the cache's size, in bytes
 * @param after no piece is written before the work has lasted this long
 */
public record Checkpoints(String entry, long limit, Duration after) implements Serializable {
    /** Writing takes at most this share of a job's time. */
    private static final double SHARE = 0.05;

    public boolean has(int piece) {
        return Files.exists(Path.of(entry, Integer.toString(piece)));
    }

    /** Hands {@code sink} some pieces: those that were kept are read, and {@code engine} computes the others. */
    public void run(
            Job job,
            List<Integer> pieces,
            Engine engine,
            Threads threads,
            BooleanSupplier inputUnchanged,
            BiConsumer<Integer, List<Matrix>> sink) {
        Path folder = Path.of(entry);
        Cache cache = new Cache(Objects.requireNonNull(folder.getParent()), limit);
        long start = System.nanoTime();
        AtomicLong spent = new AtomicLong();
        resume(cache, folder, job, pieces, engine, threads, sink, (piece, result) -> {
            long now = System.nanoTime();
            if (now - start >= after.toNanos()
                    && spent.get() <= SHARE * (now - start)
                    && inputUnchanged.getAsBoolean()) {
                cache.store(folder, piece, result);
                spent.addAndGet(System.nanoTime() - now);
            }
        });
    }

    /** Returns whether any piece had to be computed. {@code keep} is shown each such piece. */
    static boolean resume(
            Cache cache,
            Path entry,
            Job job,
            List<Integer> wanted,
            Engine engine,
            Threads threads,
            BiConsumer<Integer, List<Matrix>> sink,
            BiConsumer<Integer, List<Matrix>> keep) {
        List<Integer> missing = new ArrayList<>();
        for (int piece : wanted) {
            cache.load(entry, piece).ifPresentOrElse(kept -> sink.accept(piece, kept), () -> missing.add(piece));
        }
        if (missing.isEmpty()) {
            return false;
        }
        engine.run(missing.size() == job.pieces() ? job : new RemainingPieces(job, missing), threads, (i, result) -> {
            // The sink may close the matrices, so they are written first.
            keep.accept(missing.get(i), result);
            sink.accept(missing.get(i), result);
        });
        return true;
    }
}
