package org.shredgw.job;

import java.util.function.Supplier;
import org.shredgw.core.Progress;
import org.shredgw.engine.Engine;
import org.shredgw.study.Stage;

/**
 * The Progress of a calculation that shares the process with others. It hears what is coming as well as what is done, and
 * may hold the calculation up. Seconds are those of one core of the reference machine.
 */
public interface Overseer extends Progress {
    /** Whether the calculation is one of many small ones on a cluster. */
    default boolean inBatch() {
        return false;
    }

    default void entering(Stage stage) {}

    /** A run of the stages has been planned. Returns once the memory is there. */
    void planned(double seconds, long bytes);

    /** Runs one job of the engine, once its memory is there. */
    default <T> T working(double seconds, long bytes, Engine engine, Supplier<T> work) {
        return work.get();
    }
}
