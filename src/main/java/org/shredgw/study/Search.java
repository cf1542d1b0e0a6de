package org.shredgw.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridStates;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.plan.Plan;
import org.shredgw.plan.TooLargeException;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.settings.Settings;
import org.shredgw.study.Convergence.Limit;
import org.shredgw.study.Convergence.Step;

/** One search for the converged gap. Its caller runs the stages, so that replaced ones and the cache take part. */
public final class Search {
    private final double target;
    private final Duration budget;
    private final Ladder ladder;
    private final int basis;
    private final long start = System.nanoTime();
    private final List<Step> steps = new ArrayList<>();
    private long stepStart = start;

    /** The stages after ingest. */
    public interface Runner<X extends Exception> {
        /** Runs grid and plan, with the step's settings in place of the user's. */
        Plan plan(Settings step) throws X;

        /** Runs the other stages on the latest plan. */
        Quasiparticles solve(Plan plan) throws X;
    }

    private Search(GroundState run, Settings settings, double target) {
        this.target = target;
        this.budget = ConvergeSettings.from(settings).budget();
        this.ladder = new Ladder(run, settings);
        this.basis = EmptyStates.smallestBasis(run, run.kPoints());
    }

    /** Empty if converge is off. */
    public static Optional<Search> of(GroundState run, Settings settings) {
        return ConvergeSettings.from(settings).target().map(target -> new Search(run, settings, target));
    }

    /** What replaces the user's settings in the first step. */
    public Settings firstStep() {
        return ladder.at(0);
    }

    /** Refuses a metal, before any heavy work. */
    public static void requireGap(Plan plan) {
        if (plan.states().levels().occupations().isMetal()) {
            throw new InputException(
                    ConvergeSettings.TARGET.name(),
                    "the run is a metal, and has no gap to converge",
                    "Leave the setting out, and compare runs with different bands.");
        }
    }

    /** Takes the outcome of the first step, and runs the others. */
    public <X extends Exception> Convergence finish(Quasiparticles first, Runner<X> stages) throws X {
        Quasiparticles last = first;
        while (true) {
            add(last);
            if (steps.size() > 2 && steps.get(steps.size() - 1).gap().uncertainty() <= target) {
                return new Convergence(last, target, basis, steps, Optional.empty());
            }
            if (steps.size() == ladder.size()) {
                boolean whole = last.screening().plan().states().levels().bands() >= basis;
                return stopped(last, whole ? Limit.WAVEFUNCTION_CUTOFF : Limit.BANDS);
            }
            Plan plan;
            try {
                plan = stages.plan(ladder.at(steps.size()));
            } catch (InputException refusal) {
                if (refusal instanceof TooLargeException || refusal.getCause() instanceof TooLargeException) {
                    return stopped(last, Limit.MEMORY);
                }
                throw refusal;
            }
            if (seconds(System.nanoTime() - start) + plan.expectedSeconds() > budget.toMillis() / 1e3) {
                return stopped(last, Limit.BUDGET);
            }
            last = stages.solve(plan);
        }
    }

    private Convergence stopped(Quasiparticles last, Limit limit) {
        return new Convergence(last, target, basis, steps, Optional.of(limit));
    }

    private void add(Quasiparticles found) {
        Gap gap = found.gap()
                .orElseThrow(() -> new InputException(
                        ConvergeSettings.TARGET.name(),
                        "the states computed do not lie on both sides of a gap",
                        "Widen states.bands, or leave it out."));
        GridStates grid = found.screening().plan().states();
        int[] bands = IntStream.concat(
                        steps.stream().mapToInt(Step::bands),
                        IntStream.of(grid.levels().bands()))
                .toArray();
        List<Gap> gaps =
                Stream.concat(steps.stream().map(Step::found), Stream.of(gap)).toList();
        long now = System.nanoTime();
        steps.add(new Step(
                grid.levels().bands(),
                grid.cutoff(),
                gap,
                Estimate.of(bands, gaps.stream().mapToDouble(Gap::qp).toArray(), basis),
                Estimate.of(bands, gaps.stream().mapToDouble(Gap::directQp).toArray(), basis),
                seconds(now - stepStart)));
        stepStart = now;
    }

    private static double seconds(long nanoseconds) {
        return nanoseconds / 1e9;
    }
}
