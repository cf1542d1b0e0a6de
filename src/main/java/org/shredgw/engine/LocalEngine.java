package org.shredgw.engine;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.shredgw.core.Progress;
import org.shredgw.math.Matrix;

/** Runs a job on this machine's cores. */
public final class LocalEngine implements Engine {
    private final Progress progress;

    public LocalEngine(Progress progress) {
        this.progress = progress;
    }

    @Override
    public void run(Job job, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
        AtomicInteger done = new AtomicInteger();
        Object turn = new Object();
        progress.report(job.name(), 0, job.pieces());
        job.demand().announce(progress, threads);
        threads.forEach(job.pieces(), job::newWorker, (worker, piece) -> {
            List<Matrix> result = worker.compute(piece);
            synchronized (turn) {
                sink.accept(piece, result);
                progress.report(job.name(), done.incrementAndGet(), job.pieces());
            }
        });
    }
}
