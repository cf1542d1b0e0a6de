package org.shredgw.engine;

import java.util.List;
import java.util.Optional;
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

    /** How many tasks of a cluster can run at once. */
    default int slots() {
        return 1;
    }

    /** The cores that work should be cut for, given those of this process. */
    default Threads cores(Threads own) {
        return own;
    }

    /** Empty if these jobs, one after another, fit in the memory of every process. */
    default Optional<Shortage> shortage(List<Demand> jobs, Threads threads, long memoryBytes) {
        long peak = jobs.stream()
                .mapToLong(job -> job.peakBytes(threads.count()))
                .max()
                .orElse(0);
        return Shortage.of("this job", (double) peak, "memory", memoryBytes);
    }

    default List<Matrix> sum(SummedJob job, Threads threads) {
        SummedJob.Total total = job.newTotal();
        run(job, threads, total::add);
        return total.finish(threads);
    }
}
