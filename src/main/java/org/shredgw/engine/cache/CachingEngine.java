package org.shredgw.engine.cache;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.Shortage;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;

/**
 * The engine of one stage of one calculation. It keeps the stage's output (the total of a summed job, the pieces of any
 * other), and the pieces of a long summed job as checkpoints.
 */
public final class CachingEngine implements Engine {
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
    public int processes() {
        return inner.processes();
    }

    @Override
    public Threads cores(Threads own) {
        return inner.cores(own);
    }

    @Override
    public Optional<Shortage> shortage(List<Demand> jobs, Threads threads, long memoryBytes) {
        return inner.shortage(jobs, threads, memoryBytes);
    }

    @Override
    public void run(Job job, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
        Path entry = piecesOf(identify(job), job);
        computed |= Checkpoints.resume(
                cache, entry, job, all(job), inner, threads, sink, (piece, result) -> store(entry, piece, result));
    }

    @Override
    public List<Matrix> sum(SummedJob job, Threads threads) {
        String identity = identify(job);
        Path output = cache.entry(identity, "total", job.totalLayout());
        Optional<List<Matrix>> kept = cache.load(output, 0);
        if (kept.isPresent()) {
            return kept.get();
        }
        computed = true;
        Path pieces = piecesOf(identity, job);
        Checkpoints checkpoints = new Checkpoints(pieces.toAbsolutePath().toString(), cache.limit(), checkpointAfter);
        List<Matrix> result;
        if (inner instanceof ResumingEngine engine) {
            // Executors notice a change of the input only from the moment that they are sent it.
            result = inputUnchanged.getAsBoolean() ? engine.sum(job, threads, checkpoints) : inner.sum(job, threads);
        } else {
            SummedJob.Total total = job.newTotal();
            checkpoints.run(job, all(job), inner, threads, inputUnchanged, total::add);
            result = total.finish(threads);
        }
        store(output, 0, result);
        cache.remove(pieces);
        return result;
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

    private void store(Path entry, int number, List<Matrix> matrices) {
        if (inputUnchanged.getAsBoolean()) {
            cache.store(entry, number, matrices);
        }
    }
}
