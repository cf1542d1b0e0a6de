package org.shredgw.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.selfenergy.QuasiparticleState;

/**
 * A change of energy for each state of the finest mesh.
 *
 * @param doubts how far each value may be off, where it had to be inferred from other states
 */
record Shifts(double[] values, double[] doubts) {
    /** States this close in V_xc and in energy have about the same orbital character. */
    private static final double SIMILAR_VXC = Units.fromEv(0.5);

    private static final double SIMILAR_ENERGY = Units.fromEv(3);

    /** @param sound whether neither run flags the state */
    private record Sample(QuasiparticleState state, double change, boolean sound) {}

    static Shifts none(int states) {
        return new Shifts(new double[states], new double[states]);
    }

    /**
     * What one run changes against another, which is known at the k points that both have. Any other state takes it from
     * those of its own kind: by a line in V_xc, which measures how dense the electrons are where the state lies, and by what
     * the states most like it leave of that line. The doubt is how well that predicts each of those states from the others.
     */
    static Shifts between(
            List<QuasiparticleState> from,
            List<QuasiparticleState> to,
            List<QuasiparticleState> wanted,
            List<Symmetry> group,
            boolean metal) {
        List<Sample> known = new ArrayList<>();
        for (QuasiparticleState state : from) {
            to.stream()
                    .filter(other -> isSame(state, other, group))
                    .findFirst()
                    .ifPresent(other -> known.add(new Sample(
                            other,
                            other.eQp() - state.eQp(),
                            state.flags().isEmpty() && other.flags().isEmpty())));
        }
        Shifts shifts = none(wanted.size());
        Map<Integer, Fit> fits = new HashMap<>();
        for (int i = 0; i < wanted.size(); i++) {
            QuasiparticleState state = wanted.get(i);
            Optional<Sample> own = known.stream()
                    .filter(sample -> isSame(sample.state, state, group))
                    .findFirst();
            Fit fit = fits.computeIfAbsent(kind(state, metal), kind -> Fit.of(known, kind, metal));
            double inferred = fit.at(state);
            boolean sound = own.isPresent() && own.get().sound;
            shifts.values[i] = sound ? own.get().change : inferred;
            shifts.doubts[i] = sound
                    ? 0
                    : own.map(flagged -> Math.abs(flagged.change - inferred)).orElseGet(() -> fit.doubt(state));
        }
        return shifts;
    }

    /** this + factor × other. */
    Shifts plus(double factor, Shifts other) {
        Shifts sum = none(values.length);
        Arrays.setAll(sum.values, i -> values[i] + factor * other.values[i]);
        Arrays.setAll(sum.doubts, i -> Math.hypot(doubts[i], factor * other.doubts[i]));
        return sum;
    }

    Shifts times(double factor) {
        return none(values.length).plus(factor, this);
    }

    private static int kind(QuasiparticleState state, boolean metal) {
        return 2 * state.spin() + (metal || state.isFilled() ? 1 : 0);
    }

    private static boolean isSame(QuasiparticleState a, QuasiparticleState b, List<Symmetry> group) {
        return a.band() == b.band()
                && a.spin() == b.spin()
                && Math.abs(a.eDft() - b.eDft()) < Units.fromEv(0.01)
                && group.stream().anyMatch(s -> s.moveWave(a.k()).minus(b.k()).isIntegral(KMesh.TOLERANCE));
    }

    /** The samples of one kind, with one for each degenerate set. */
    private record Fit(List<Sample> samples, double[] misses) {
        static Fit of(List<Sample> known, int kind, boolean metal) {
            List<Sample> ofKind = known.stream()
                    .filter(sample -> kind(sample.state, metal) == kind)
                    .toList();
            boolean anySound = ofKind.stream().anyMatch(Sample::sound);
            List<Sample> samples = new ArrayList<>();
            for (Sample sample : ofKind) {
                if ((!anySound || sample.sound)
                        && samples.stream().allMatch(other -> distance(other.state, sample.state) > 1e-6)) {
                    samples.add(sample);
                }
            }
            double[] misses = samples.stream()
                    .mapToDouble(left -> left.change
                            - predict(
                                    samples.stream()
                                            .filter(other -> !other.equals(left))
                                            .toList(),
                                    left.state))
                    .toArray();
            return new Fit(samples, misses);
        }

        double at(QuasiparticleState state) {
            return predict(samples, state);
        }

        double doubt(QuasiparticleState state) {
            double[] squares = Arrays.stream(misses).map(miss -> miss * miss).toArray();
            return samples.isEmpty() ? Double.POSITIVE_INFINITY : Math.sqrt(nearMean(samples, squares, state));
        }

        private static double predict(List<Sample> samples, QuasiparticleState state) {
            double x = samples.stream()
                    .mapToDouble(sample -> sample.state.vxc())
                    .average()
                    .orElse(0);
            double y = samples.stream().mapToDouble(Sample::change).average().orElse(0);
            // The last term keeps the line flat where the samples span little V_xc.
            double slope = samples.stream()
                            .mapToDouble(s -> (s.state.vxc() - x) * (s.change - y))
                            .sum()
                    / (samples.stream()
                                    .mapToDouble(s -> Math.pow(s.state.vxc() - x, 2))
                                    .sum()
                            + SIMILAR_VXC * SIMILAR_VXC);
            double[] rest = samples.stream()
                    .mapToDouble(s -> s.change - y - slope * (s.state.vxc() - x))
                    .toArray();
            return y + slope * (state.vxc() - x) + nearMean(samples, rest, state);
        }

        /** Shepard's mean, weighted by the inverse square of the distance. */
        private static double nearMean(List<Sample> samples, double[] values, QuasiparticleState state) {
            double sum = 0;
            double weights = Double.MIN_NORMAL;
            for (int i = 0; i < values.length; i++) {
                double weight = 1 / (1e-6 + distance(samples.get(i).state, state));
                sum += weight * values[i];
                weights += weight;
            }
            return sum / weights;
        }

        private static double distance(QuasiparticleState a, QuasiparticleState b) {
            return Math.pow((a.vxc() - b.vxc()) / SIMILAR_VXC, 2) + Math.pow((a.eDft() - b.eDft()) / SIMILAR_ENERGY, 2);
        }
    }
}
