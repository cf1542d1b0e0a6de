package org.shredgw.study;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.study.SimilarStates.Known;

/**
 * A change of energy for each reported state.
 *
 * @param doubts how far each value may be off, where it had to be inferred from other states
 */
record Shifts(double[] values, double[] doubts) {
    /** A combination is known for the states that all its runs have. Any other takes it from {@link SimilarStates} of its kind. */
    static Shifts of(Combination change, Samples runs, List<QuasiparticleState> wanted) {
        Shifts shifts = new Shifts(new double[wanted.size()], new double[wanted.size()]);
        List<Known> known =
                change.factors().keySet().stream().map(runs::of).min(Comparator.comparingInt(List::size)).stream()
                        .flatMap(List::stream)
                        .flatMap(state -> sample(change, runs, state).stream())
                        .toList();
        Map<Integer, SimilarStates> fits = new HashMap<>();
        for (int i = 0; i < wanted.size() && !change.factors().isEmpty(); i++) {
            QuasiparticleState state = wanted.get(i);
            Optional<Known> own = known.stream()
                    .filter(sample -> runs.isSame(sample.state(), state))
                    .findFirst();
            SimilarStates fit = fits.computeIfAbsent(
                    runs.kind(state),
                    kind -> new SimilarStates(known.stream()
                            .filter(sample -> runs.kind(sample.state()) == kind)
                            .toList()));
            double inferred = fit.at(state);
            boolean sound = own.isPresent() && own.get().sound();
            shifts.values[i] = sound ? own.get().change() : inferred;
            shifts.doubts[i] = sound
                    ? 0
                    : own.map(flagged -> Math.abs(flagged.change() - inferred)).orElseGet(() -> fit.doubt(state));
        }
        return shifts;
    }

    /** Empty if a run lacks the state. */
    private static Optional<Known> sample(Combination change, Samples runs, QuasiparticleState state) {
        double sum = 0;
        boolean sound = true;
        for (Map.Entry<Resolution, Double> term : change.factors().entrySet()) {
            Optional<QuasiparticleState> found = runs.find(term.getKey(), state);
            if (found.isEmpty()) {
                return Optional.empty();
            }
            sum += term.getValue() * (found.get().eQp() - found.get().eDft());
            sound &= found.get().flags().isEmpty();
        }
        return Optional.of(new Known(state, sum, sound));
    }
}
