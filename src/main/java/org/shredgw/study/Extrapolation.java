package org.shredgw.study;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Follows E = E∞ + A x through the last two rungs of a ladder of runs.
 *
 * @param x at each rung
 * @param top the last rung that has been run, at least 1
 */
record Extrapolation(IntFunction<Resolution> ladder, IntToDoubleFunction x, int top) {
    Combination lastStep() {
        return Combination.between(ladder.apply(top - 1), ladder.apply(top));
    }

    /** From the first rung to another. */
    Combination upTo(int rung) {
        return Combination.between(ladder.apply(0), ladder.apply(rung));
    }

    /** E∞ less the last rung. */
    Combination rest() {
        return lastStep().times(x.applyAsDouble(top) / (x.applyAsDouble(top - 1) - x.applyAsDouble(top)));
    }

    /** How far the last rung has moved E∞. It needs three rungs. */
    Combination drift() {
        return rest().plus(lastStep()).minus(new Extrapolation(ladder, x, top - 1).rest());
    }
}
