package org.shredgw.engine.cache;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.Resources;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;
import org.shredgw.study.StageAware;

/**
 * The engine of one stage of one calculation. It keeps the stage's output (the total of a summed job, the pieces of any
 * other), and the pieces of a long summed job as checkpoints.
 */
public final class CachingEngine implements Engine, StageAware {
    /** Checkpoints take at most this share of a job's time. */
    private static final double CHECKPOINT_SHARE = 0.05;

    private final Engine inner;
    private final Cache cache;
    private final Supplier<String> stageKey;
    private final BooleanSupplier inputUnchanged;
    private final Duration checkpointAfter;
    private final Map<String, Integer> timesSeen = new HashMap<>();
    private boolean computed;

    /**
     * @param stageKey a fingerprint of all that the stage's output depends on
     * @param inputUnchanged whether the key still describes the input; nothing is stored otherwise
     * @param checkpointAfter a summed job that ends sooner writes no checkpoint
     */
    public CachingEngine(
            Engine inner,
            Cache cache,
            Supplier<String> stageKey,
            BooleanSupplier inputUnchanged,
            Duration checkpointAfter) {
        this.inner = inner;
        this.cache = cache;
        this.stageKey = stageKey;
        this.inputUnchanged = inputUnchanged;
        this.checkpointAfter = checkpointAfter;
    }

    /** Whether the stage had jobs, and all of them came from the cache. */
    public boolean reused() {
        return !timesSeen.isEmpty() && !computed;
    }

    @Override
    public <T> T runStage(
            Stage stage, Object input, Settings settings, Resources resources, Function<Resources, T> work) {
        return inner instanceof StageAware engine
                ? engine.runStage(stage, input, settings, resources, work)
                : work.apply(resources);
    }

    @Override
    public int processes() {
        return inner.processes();
    }

    @Override
    public void run(Job job, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
        Path pieces = piecesOf(identify(job), job);
        resume(job, all(job), pieces, threads, sink, (piece, result) -> store(pieces, piece, result));
    }

    @Override
    public List<Matrix> sum(SummedJob job, Threads threads) {
        String identity = identify(job);
        Path output = cache.entry(identity, "total");
        Optional<List<Matrix>> kept = cache.load(output, 0);
        if (kept.isPresent()) {
            return kept.get();
        }
        computed = true;
        Path checkpoints = piecesOf(identity, job);
        List<Matrix> result = inner instanceof ResumingEngine engine
                ? engine.sum(job, threads, new Checkpoints(checkpoints, cache.limit(), checkpointAfter))
                : sumHere(job, checkpoints, threads);
        store(output, 0, result);
        cache.remove(checkpoints);
        return result;
    }

    /** Where the pieces of one sum are kept, in a form that another process can use. */
    public record Checkpoints(String entry, long limit, Duration after) implements Serializable {
        Checkpoints(Path entry, long limit, Duration after) {
            this(entry.toAbsolutePath().toString(), limit, after);
        }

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
            CachingEngine caching = new CachingEngine(engine, cache, () -> entry, inputUnchanged, after);
            caching.resume(job, pieces, folder, threads, sink, caching.new Checkpointer(folder));
        }
    }

    private List<Matrix> sumHere(SummedJob job, Path checkpoints, Threads threads) {
        SummedJob.Total total = job.newTotal();
        resume(job, all(job), checkpoints, threads, total::add, new Checkpointer(checkpoints));
        return total.finish(threads);
    }

    private static List<Integer> all(Job job) {
        return IntStream.range(0, job.pieces()).boxed().toList();
    }

    /** A stage that runs one job name several times gets an entry for each time. */
    private String identify(Job job) {
        return stageKey.get() + "/" + timesSeen.merge(job.name(), 1, Integer::sum) + "/" + job.name();
    }

    private Path piecesOf(String identity, Job job) {
        return cache.entry(identity, job.layout(), Integer.toString(job.pieces()));
    }

    private void resume(
            Job job,
            List<Integer> wanted,
            Path entry,
            Threads threads,
            BiConsumer<Integer, List<Matrix>> sink,
            BiConsumer<Integer, List<Matrix>> keep) {
        List<Integer> missing = new ArrayList<>();
        for (int piece : wanted) {
            cache.load(entry, piece).ifPresentOrElse(kept -> sink.accept(piece, kept), () -> missing.add(piece));
        }
        if (missing.isEmpty()) {
            return;
        }
        computed = true;
        inner.run(missing.size() == job.pieces() ? job : new RemainingPieces(job, missing), threads, (i, result) -> {
            // The sink may close the matrices, so they are written first.
            keep.accept(missing.get(i), result);
            sink.accept(missing.get(i), result);
        });
    }

    private void store(Path entry, int number, List<Matrix> matrices) {
        if (inputUnchanged.getAsBoolean()) {
            cache.store(entry, number, matrices);
        }
    }

    private final class Checkpointer implements BiConsumer<Integer, List<Matrix>> {
        private final Path entry;
        private final long start = System.nanoTime();
        private long spent;

        Checkpointer(Path entry) {
            this.entry = entry;
        }

        @Override
        public void accept(Integer piece, List<Matrix> result) {
            long now = System.nanoTime();
            if (now - start >= checkpointAfter.toNanos() && spent <= CHECKPOINT_SHARE * (now - start)) {
                store(entry, piece, result);
                spent += System.nanoTime() - now;
            }
        }
    }
}
