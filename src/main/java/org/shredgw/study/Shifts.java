package org.shredgw.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.study.SimilarStates.Known;

/**
 * A change of energy for each reported state.
 *
 * @param doubts how far each value may be off, where it had to be inferred from other states
 * @param cellDoubts the same, where it was measured in another cell
 */
record Shifts(double[] values, double[] doubts, double[] cellDoubts) {
    /** The share of the scaling between two cells that counts as its error. */
    private static final double SCALING_SHARE = 0.5;

    /**
     * A combination is known for the states that all its runs have. Any other takes it from {@link SimilarStates} of its kind.
     *
     * @param otherCell whether the runs lie in another cell than the wanted states. What short waves add is then scaled by V_xc,
     *     which measures how dense the electrons are where a state lies.
     */
    static Shifts of(Combination change, Samples runs, List<QuasiparticleState> wanted, boolean otherCell) {
        Shifts shifts = new Shifts(new double[wanted.size()], new double[wanted.size()], new double[wanted.size()]);
        Map<QuasiparticleState, Known> known = new LinkedHashMap<>();
        change.factors().keySet().stream().map(runs::of).min(Comparator.comparingInt(List::size)).stream()
                .flatMap(List::stream)
                .forEach(state -> sample(change, runs, state).ifPresent(sample -> known.put(state, sample)));
        List<QuasiparticleState> measured = List.copyOf(known.keySet());
        Map<Integer, SimilarStates> fits = new HashMap<>();
        for (int i = 0; i < wanted.size() && !change.factors().isEmpty(); i++) {
            QuasiparticleState state = wanted.get(i);
            Optional<Known> own = (otherCell
                            ? runs.counterpart(state, measured)
                            : measured.stream()
                                    .filter(other -> runs.isSame(other, state))
                                    .findFirst())
                    .map(known::get);
            if (own.isPresent() && own.get().sound()) {
                double scale = otherCell ? state.vxc() / own.get().state().vxc() : 1;
                shifts.values[i] = scale * own.get().change();
                shifts.cellDoubts[i] =
                        SCALING_SHARE * Math.abs((scale - 1) * own.get().change());
            } else {
                SimilarStates fit = fits.computeIfAbsent(
                        runs.kind(state),
                        kind -> new SimilarStates(known.values().stream()
                                .filter(sample -> runs.kind(sample.state()) == kind)
                                .toList()));
                double inferred = fit.at(state);
                shifts.values[i] = inferred;
                shifts.doubts[i] = own.map(flagged -> Math.abs(flagged.change() - inferred))
                        .orElseGet(() -> fit.doubt(state));
            }
        }
        return shifts;
    }

    /** The doubts add in squares. */
    Shifts plus(Shifts other) {
        Shifts sum = new Shifts(new double[values.length], new double[values.length], new double[values.length]);
        Arrays.setAll(sum.values, i -> values[i] + other.values[i]);
        Arrays.setAll(sum.doubts, i -> Math.hypot(doubts[i], other.doubts[i]));
        Arrays.setAll(sum.cellDoubts, i -> Math.hypot(cellDoubts[i], other.cellDoubts[i]));
        return sum;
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
