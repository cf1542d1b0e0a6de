package org.shredgw.job.scf;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * How a run treats spin.
 *
 * @param moments at the start, for each species; none for a run without spin
 * @param total the cell's moment, if it is fixed
 * @param found the cell's moment in a trial run, if there was one
 */
record Spins(Map<String, Double> moments, OptionalDouble total, OptionalDouble found) {
    static final Spins NONE = new Spins(Map.of(), OptionalDouble.empty(), OptionalDouble.empty());

    boolean polarised() {
        return !moments.isEmpty();
    }
}
