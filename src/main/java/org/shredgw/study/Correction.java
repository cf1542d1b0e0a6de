package org.shredgw.study;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What one source of error adds to the energies of the finest mesh, and how uncertain that is.
 *
 * @param errors changes that the correction may be off by. They move states together, so they largely cancel in a gap.
 * @param floor what every state is uncertain by besides; infinite while nothing is known
 */
record Correction(Shifts shifts, List<Shifts> errors, double floor) {
    /** The shares of the drift between two extrapolations, and of the extrapolated rest, that count as errors. */
    private static final double DRIFT_SHARE = 0.5;

    private static final double REST_SHARE = 0.25;

    static Correction none(int states, double floor) {
        return new Correction(Shifts.none(states), List.of(), floor);
    }

    /**
     * The rest of a sequence E = E∞ + A x, beyond its last rung.
     *
     * @param steps from each rung to the next
     * @param x at each rung
     */
    static Correction beyond(List<Shifts> steps, IntToDoubleFunction x, int states) {
        int last = steps.size();
        if (last == 0) {
            return none(states, Double.POSITIVE_INFINITY);
        }
        Shifts rest = rest(steps, x, last);
        if (last == 1) {
            return new Correction(rest, List.of(rest, steps.get(0).times(DRIFT_SHARE)), 0);
        }
        Shifts drift = rest.plus(1, steps.get(last - 1)).plus(-1, rest(steps, x, last - 1));
        return new Correction(rest, List.of(drift.times(DRIFT_SHARE), rest.times(REST_SHARE)), 0);
    }

    Correction plus(Shifts more) {
        return new Correction(shifts.plus(1, more), errors, floor);
    }

    /** Of the energy of one state. */
    double error(int state) {
        return Math.hypot(
                errors.stream()
                        .mapToDouble(error -> Math.abs(error.values()[state]))
                        .sum(),
                Math.hypot(floor, shifts.doubts()[state]));
    }

    /** Of the difference between two states. */
    double error(int low, int high) {
        double together = errors.stream()
                .mapToDouble(error -> Math.abs(error.values()[high] - error.values()[low]))
                .sum();
        return Math.hypot(together, floor);
    }

    /** What inferring the two states' shifts from other states adds to that. */
    double doubt(int low, int high) {
        return Math.hypot(shifts.doubts()[low], shifts.doubts()[high]);
    }

    private static Shifts rest(List<Shifts> steps, IntToDoubleFunction x, int rung) {
        return steps.get(rung - 1).times(x.applyAsDouble(rung) / (x.applyAsDouble(rung - 1) - x.applyAsDouble(rung)));
    }
}
