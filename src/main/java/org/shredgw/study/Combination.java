package org.shredgw.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Σ_r c_r E(r): a state's energy in several runs, each with a factor. Every correction and every error is one.
 *
 * @param tail the factor of one more term, the state's {@link CutoffTail}
 */
record Combination(Map<Resolution, Double> factors, double tail) {
    static final Combination NONE = new Combination(Map.of(), 0);

    /** E(to) − E(from). */
    static Combination between(Resolution from, Resolution to) {
        return new Combination(Map.of(to, 1.0), 0).minus(new Combination(Map.of(from, 1.0), 0));
    }

    Combination plus(Combination other) {
        Map<Resolution, Double> sum = new LinkedHashMap<>(factors);
        other.factors.forEach((run, factor) -> sum.merge(run, factor, Double::sum));
        sum.values().removeIf(factor -> Math.abs(factor) < 1e-12);
        return new Combination(sum, tail + other.tail);
    }

    Combination minus(Combination other) {
        return plus(other.times(-1));
    }

    /** The terms of some runs, without the tail. */
    Combination of(Predicate<Resolution> runs) {
        Map<Resolution, Double> kept = new LinkedHashMap<>(factors);
        kept.keySet().removeIf(runs.negate());
        return new Combination(kept, 0);
    }

    Combination times(double scale) {
        Map<Resolution, Double> scaled = new LinkedHashMap<>(factors);
        scaled.replaceAll((run, factor) -> scale * factor);
        return new Combination(scaled, scale * tail);
    }
}
