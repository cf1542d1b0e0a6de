package org.shredgw.engine;

import java.util.List;
import java.util.function.BiConsumer;
import org.shredgw.math.Matrix;

/** Where the pieces of a job run. Interrupting the calling thread stops the job with a CancellationException. */
public interface Engine {
    /** Hands each piece's result to {@code sink}, one at a time. */
    void run(Job job, Threads threads, BiConsumer<Integer, List<Matrix>> sink);

    /** How many processes, which share no memory, work on a job. */
    default int processes() {
        return 1;
    }

    default List<Matrix> sum(SummedJob job, Threads threads) {
        SummedJob.Total total = job.newTotal();
        run(job, threads, total::add);
        return total.finish(threads);
    }
}
