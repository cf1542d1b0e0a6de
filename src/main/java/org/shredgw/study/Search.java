package org.shredgw.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.plan.Plan;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.settings.Settings;

/** One search for the converged gap: which step comes next, and when to stop. The {@link Driver} runs the steps. */
final class Search {
    private final GroundState run;
    private final ConvergeSettings settings;
    private final double target;
    private final Ladder ladder;
    private final int basis;
    private final long start = System.nanoTime();
    private final List<Convergence.Step> steps = new ArrayList<>();
    private long stepStart = start;

    private Search(GroundState run, Settings given, double target) {
        this.run = run;
        this.settings = ConvergeSettings.from(given);
        this.target = target;
        this.ladder = new Ladder(run, given);
        this.basis = EmptyStates.smallestBasis(run, run.kPoints());
    }

    /** Empty if converge is off. */
    static Optional<Search> of(GroundState run, Settings settings) {
        return ConvergeSettings.from(settings).target().map(target -> new Search(run, settings, target));
    }

    /** Refuses a metal, before any heavy work. */
    static void requireGap(Plan plan) {
        if (plan.states().isMetal()) {
            throw new InputException(
                    ConvergeSettings.TARGET.name(),
                    "the run is a metal, and has no gap to converge",
                    "Leave the setting out, and compare runs with different bands.");
        }
    }

    GroundState groundState() {
        return run;
    }

    ConvergeSettings settings() {
        return settings;
    }

    /** What replaces the user's settings in the step that is to run next. */
    Settings nextStep() {
        return ladder.at(steps.size());
    }

    /** Takes the outcome of a step. Returns the end of the search, if this is it. */
    Optional<Convergence> add(Plan plan, Quasiparticles found) {
        Gap gap = found.gap()
                .orElseThrow(() -> new InputException(
                        ConvergeSettings.TARGET.name(),
                        "the states computed do not lie on both sides of a gap",
                        "Widen states.bands, or leave it out."));
        int count = plan.states().levels().bands();
        int[] bands = IntStream.concat(steps.stream().mapToInt(Convergence.Step::bands), IntStream.of(count))
                .toArray();
        List<Gap> gaps = Stream.concat(steps.stream().map(Convergence.Step::found), Stream.of(gap))
                .toList();
        Estimate estimate =
                Estimate.of(bands, gaps.stream().mapToDouble(Gap::qp).toArray(), basis);
        Estimate direct =
                Estimate.of(bands, gaps.stream().mapToDouble(Gap::directQp).toArray(), basis);
        long now = System.nanoTime();
        steps.add(new Convergence.Step(count, plan.states().cutoff(), gap, estimate, direct, (now - stepStart) / 1e9));
        stepStart = now;
        if (steps.size() > 2 && estimate.uncertainty() <= target) {
            return Optional.of(new Convergence(target, basis, steps, Optional.empty()));
        }
        Convergence.Limit limit = count >= basis ? Convergence.Limit.WAVEFUNCTION_CUTOFF : Convergence.Limit.BANDS;
        return steps.size() == ladder.size() ? Optional.of(stopped(limit)) : Optional.empty();
    }

    /** The end of the search, if the planned step is expected to overrun the budget. */
    Optional<Convergence> stopIfOverBudget(Plan next) {
        double end = (System.nanoTime() - start) / 1e9 + next.expectedSeconds();
        return end > settings.budget().toMillis() / 1e3
                ? Optional.of(stopped(Convergence.Limit.BUDGET))
                : Optional.empty();
    }

    Convergence stopped(Convergence.Limit limit) {
        return new Convergence(target, basis, steps, Optional.of(limit));
    }
}
