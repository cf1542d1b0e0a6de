package org.shredgw.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.shredgw.core.Units;
import org.shredgw.selfenergy.QuasiparticleState;

/**
 * Infers a state's correction from those of the states most like it: their mean, moved along a line in V_xc, which measures
 * how dense the electrons are where a state lies. The doubt is how well that predicts each of those states from the others.
 */
final class SimilarStates {
    /** States this close in V_xc and in energy have about the same orbital character. */
    private static final double SIMILAR_VXC = Units.fromEv(1.5);

    private static final double SIMILAR_ENERGY = Units.fromEv(3);

    /** Keeps the line flat where the states span less V_xc than this. */
    private static final double LEAST_SPAN = Units.fromEv(0.2);

    /** The squared distance within which two states are one degenerate set. */
    private static final double SAME = 1e-6;

    /** Beyond this many times a check's squared distance, its miss grows no further. */
    private static final double MOST_REACH = 16;

    private final List<Known> known = new ArrayList<>();
    private final List<Check> checks = new ArrayList<>();

    /** @param sound whether no run flags the state */
    record Known(QuasiparticleState state, double change, boolean sound) {}

    /** @param reach the squared distance over which the state was predicted */
    private record Check(QuasiparticleState state, double miss, double reach) {}

    SimilarStates(List<Known> samples) {
        boolean anySound = samples.stream().anyMatch(Known::sound);
        for (Known sample : samples) {
            if ((!anySound || sample.sound) && nearest(known, sample.state) > SAME) {
                known.add(sample);
            }
        }
        for (Known left : known) {
            List<Known> others =
                    known.stream().filter(other -> !other.equals(left)).toList();
            checks.add(new Check(
                    left.state,
                    left.change - predict(others, left.state),
                    Math.min(1 / SAME, nearest(others, left.state))));
        }
    }

    double at(QuasiparticleState state) {
        return predict(known, state);
    }

    /** A miss is scaled by how near the state is to a known one, against how near the missed state was. */
    double doubt(QuasiparticleState state) {
        double reach = nearest(known, state);
        return known.isEmpty()
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(mean(
                        checks,
                        check -> closeness(check.state, state),
                        check -> check.miss * check.miss * Math.sqrt(Math.min(MOST_REACH, reach / check.reach))));
    }

    private static double predict(List<Known> samples, QuasiparticleState state) {
        ToDoubleFunction<Known> near = sample -> closeness(sample.state, state);
        // The slope comes from all states of about that energy.
        ToDoubleFunction<Known> level =
                sample -> Math.pow(1 + Math.pow((sample.state.eDft() - state.eDft()) / SIMILAR_ENERGY, 2), -2);
        double x = mean(samples, level, sample -> sample.state.vxc());
        double y = mean(samples, level, Known::change);
        double slope = mean(samples, level, sample -> (sample.state.vxc() - x) * (sample.change - y))
                / (mean(samples, level, sample -> Math.pow(sample.state.vxc() - x, 2)) + LEAST_SPAN * LEAST_SPAN);
        return mean(samples, near, sample -> sample.change + slope * (state.vxc() - sample.state.vxc()));
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> weight, ToDoubleFunction<T> value) {
        double sum = 0;
        double weights = Double.MIN_NORMAL;
        for (T item : items) {
            sum += weight.applyAsDouble(item) * value.applyAsDouble(item);
            weights += weight.applyAsDouble(item);
        }
        return sum / weights;
    }

    private static double nearest(List<Known> samples, QuasiparticleState state) {
        return samples.stream()
                .mapToDouble(sample -> distance(sample.state, state))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double closeness(QuasiparticleState a, QuasiparticleState b) {
        return Math.pow(SAME + distance(a, b), -2);
    }

    /** Squared, and about 1 where two states cease to be similar. */
    static double distance(QuasiparticleState a, QuasiparticleState b) {
        return Math.pow((a.vxc() - b.vxc()) / SIMILAR_VXC, 2) + Math.pow((a.eDft() - b.eDft()) / SIMILAR_ENERGY, 2);
    }
}
