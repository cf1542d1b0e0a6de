package org.shredgw.engine;

import java.util.List;
import org.shredgw.math.Matrix;

/**
 * Work that falls into independent pieces: the unit of threading, of checkpoints and of cluster tasks. A job that is
 * serializable can be sent to a cluster's executors. Any other runs where it was made.
 */
public interface Job {
    /** What the user sees beside the progress bar. It differs between the jobs of one stage. */
    String name();

    /** Says how the work is cut. For one input and settings, equal layouts have equal pieces. */
    String layout();

    int pieces();

    /** Its time and memory. */
    default Demand demand() {
        return Demand.unknown(name());
    }

    Worker newWorker();

    /** Computes pieces one after another, on one thread, reusing its work space. */
    @FunctionalInterface
    interface Worker extends AutoCloseable {
        /** The result is in new memory, which the caller owns. */
        List<Matrix> compute(int piece);

        @Override
        default void close() {}
    }
}
