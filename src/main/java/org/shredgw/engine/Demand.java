package org.shredgw.engine;

import java.io.Serializable;
import org.shredgw.core.Progress;

/**
 * A job's one statement of what it takes, from sizes alone. The plan, the refusal for lack of memory, the progress bar
 * and the cluster all read it. Memory is in bytes.
 *
 * @param how the method and its sizes, as the plan prints them
 * @param seconds on one core of the reference machine
 * @param pieces how many workers can be busy at once
 * @param input what every process holds to work on the job, such as the states on the grid
 * @param partial what belongs to single pieces, so that processes share it out
 * @param output the result
 * @param worker the work space of one thread
 * @param inRounds whether the job is a {@link JobInRounds}, which a cluster may leave to its driver
 */
public record Demand(
        String name,
        String how,
        double seconds,
        int pieces,
        double input,
        double partial,
        double output,
        double worker,
        boolean inRounds)
        implements Serializable {
    /** The JVM with Camel, and the BLAS library. */
    private static final double PROCESS_BYTES = 155 << 20;

    private static final double BLAS_BYTES_PER_THREAD = 6 << 20;

    /** A job that is expected to be shorter than this is not announced. */
    private static final double ANNOUNCED_SECONDS = 5;

    public Demand(
            String name,
            String how,
            double seconds,
            int pieces,
            double input,
            double partial,
            double output,
            double worker) {
        this(name, how, seconds, pieces, input, partial, output, worker, false);
    }

    /** For a job that does not know what it takes. */
    public static Demand unknown(String name) {
        return new Demand(name, "time and memory not known", 0, 1, 0, 0, 0, 0);
    }

    /** The same job, in a process that holds other data meanwhile. */
    public Demand besides(double bytes) {
        return new Demand(name, how, seconds, pieces, input + bytes, partial, output, worker, inRounds);
    }

    /** The peak of a process that does the whole job. */
    public long peakBytes(int threads) {
        int busy = Math.min(threads, pieces);
        return (long) (PROCESS_BYTES + threads * BLAS_BYTES_PER_THREAD + input + partial + output + busy * worker);
    }

    /** Tells {@code progress} how long a long job will take. */
    public void announce(Progress progress, Threads threads) {
        if (seconds > ANNOUNCED_SECONDS * threads.count()) {
            progress.expect(name, ReferenceMachine.secondsHere(seconds, threads));
        }
    }
}
