package org.shredgw.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.shredgw.grid.GridStates;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.Iterations;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Settings;

/**
 * The history of evgw0 or evgw over the runs of a search for an accuracy. What the iterations add depends on the mesh and the
 * cutoff too. So the G0W0 gap that stands beside the final one is the best estimate, less the best estimate of that addition.
 */
final class IteratedRuns {
    private static final String UNDECIDED =
            "The energies did NOT become self-consistent: the iterations open a gap in some runs of accuracy and not in others. Hold the mesh and screening.cutoff, or start from a DFT run with a gap.";

    /** Its states have eQp − eDft = E(G0W0) − E(final). */
    private final Samples undone;

    private final boolean evgw;
    private Iterations reported = Iterations.NONE;
    private Optional<String> failure = Optional.empty();

    /** @param empty takes the differences */
    IteratedRuns(Samples empty, Settings given) {
        this.undone = empty;
        this.evgw = given.get(SelfEnergySettings.METHOD) == SelfEnergySettings.Method.EVGW;
    }

    /** @param isReported whether this is the run whose states are reported from now on */
    void add(Step step, Quasiparticles found, boolean isReported) {
        Iterations own = found.iterations();
        boolean undecided = !reported.steps().isEmpty() && own.gapOpened() != reported.gapOpened();
        failure = failure.or(own::failure).or(() -> Optional.of(UNDECIDED).filter(text -> undecided));
        reported = isReported ? own : reported;
        // Off the mesh, evgw takes a W that is already self-consistent, so its first pass is not G0W0.
        if (step.isWhole() || !evgw) {
            undone.add(
                    step.resolution(),
                    IntStream.range(0, own.g0w0().size())
                            .mapToObj(i -> {
                                QuasiparticleState first = own.g0w0().get(i);
                                return first.at(
                                        first.k(),
                                        first.eDft()
                                                + first.eQp()
                                                - found.states().get(i).eQp());
                            })
                            .toList());
        }
    }

    /** Corrected states as a result, with a gap if the iterations have opened one. */
    Quasiparticles of(GridStates grid, List<QuasiparticleState> states) {
        return Quasiparticles.of(grid, states).after(reported);
    }

    /**
     * The best estimate with the reported run's history, whose gaps get the search's corrections.
     *
     * @param correct adds to some states of the run {@code base} the corrections that some samples give
     */
    Quasiparticles finish(
            GridStates grid,
            Resolution base,
            List<QuasiparticleState> best,
            BiFunction<Samples, List<QuasiparticleState>, List<QuasiparticleState>> correct) {
        if (reported.steps().isEmpty()) {
            return of(grid, best);
        }
        double[] own = Shifts.of(new Combination(Map.of(base, 1.0), 0), undone, best, false)
                .values();
        List<QuasiparticleState> g0w0 = correct.apply(
                undone,
                IntStream.range(0, own.length)
                        .mapToObj(i -> best.get(i).shifted(own[i]))
                        .toList());
        Quasiparticles found =
                of(grid, best.stream().map(IteratedRuns::atFixedPoint).toList());
        List<Iterations.Step> steps = new ArrayList<>(reported.steps());
        double correction = found.gap()
                .flatMap(gap -> steps.get(steps.size() - 1).gap().map(last -> gap.qp() - last))
                .orElse(0.0);
        steps.replaceAll(step -> new Iterations.Step(step.gap().map(gap -> gap + correction), step.largestChange()));
        steps.set(
                0,
                new Iterations.Step(
                        Quasiparticles.of(grid, g0w0).gap().map(Gap::qp),
                        steps.get(0).largestChange()));
        return found.after(new Iterations(steps, g0w0, failure, reported.gapOpened()));
    }

    /** With the corrections in Σc, so that eQp = eDft + Σx + Σc − V_xc. */
    private static QuasiparticleState atFixedPoint(QuasiparticleState state) {
        double rest = state.eQp() - (state.eDft() + state.sigmaX() + state.sigmaC() - state.vxc());
        return state.shifted(state.z() * rest).at(state.k(), state.eQp());
    }
}
