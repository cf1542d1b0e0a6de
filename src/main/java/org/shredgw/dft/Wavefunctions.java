package org.shredgw.dft;

import java.util.Optional;
import org.shredgw.engine.Demand;

/**
 * Supplies the coefficients of a run on demand, so that none are held until the plan knows that they fit. A cluster can use
 * them if they are serializable.
 */
public interface Wavefunctions {
    /**
     * The lowest {@code bands} states, in new memory that the caller closes. Safe from many threads.
     *
     * @param spin the channel, from 0
     * @param point an index into the stored k points
     */
    BlochStates load(int spin, int point, int bands);

    /** Whether {@link #load} gives real states. */
    boolean real();

    /** Memory that the coefficients take for the whole job: none if they stay in files. */
    default long residentBytes() {
        return 0;
    }

    /** Frees the coefficients that are held in memory. */
    default void close() {}

    /** For a placeholder that only serves a plan: the time and memory that computing the real states will take. */
    default Optional<Demand> pending() {
        return Optional.empty();
    }
}
