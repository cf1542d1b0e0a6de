package org.shredgw.engine;

import java.io.Serializable;

/**
 * A job's one statement of what it takes, from sizes alone. The plan, the refusal for lack of memory, the progress bar
 * and the cluster all read it. Memory is in bytes.
 *
 * @param how the method and its sizes, as the plan prints them
 * @param seconds on one core of the reference machine
 * @param pieces how many workers can be busy at once
 * @param input what every process holds to work on the job, such as the states on the grid
 * @param partial what the pieces leave until they are all done, which processes share out
 * @param output the result
 * @param worker the work space of one thread
 */
public record Demand(
        String name, String how, double seconds, int pieces, double input, double partial, double output, double worker)
        implements Serializable {
    /** The JVM with Camel, and the BLAS library. */
    private static final double PROCESS_BYTES = 155 << 20;

    private static final double BLAS_BYTES_PER_THREAD = 6 << 20;

    /** For a job that does not know what it takes. */
    public static Demand unknown(String name) {
        return new Demand(name, "time and memory not known", 0, 1, 0, 0, 0, 0);
    }

    /** The peak of a process that does the whole job. */
    public long peakBytes(int threads) {
        int busy = Math.min(threads, pieces);
        return (long) (PROCESS_BYTES + threads * BLAS_BYTES_PER_THREAD + input + partial + output + busy * worker);
    }
}
