package org.shredgw.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.shredgw.core.Units;
import org.shredgw.grid.GridStates;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.Iterations;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.settings.Settings;

/**
 * Evgw0 and evgw: finds the fixed point of E = eDft + Σx + Σc(E) − V_xc, with the same E in the propagator of Σc, and for
 * evgw in P too. Each iteration is a pass through the route's own stages, with the plan moved to the new energies.
 */
final class EigenvalueLoop {
    private static final double TOLERANCE = Units.fromEv(0.001);
    private static final double SHARE_OF_ACCURACY = 0.1;

    private static final String GAP_CLOSES =
            "the corrections put an empty state below a filled one. Start from a DFT run with that order, or set occupations=smeared to fill the states as a metal's.";

    private final Plan dft;
    private final int limit;
    private final double tolerance;
    private final Predicate<QuasiparticleState> counts;
    private final List<Iterations.Step> steps = new ArrayList<>();

    /** Runs the stages that depend on the energies. */
    @FunctionalInterface
    interface Pass {
        Quasiparticles run(Plan moved) throws Exception;
    }

    /**
     * @param accuracy the target of the search that this run is a part of
     * @param correcting whether the run only corrects another, which takes nothing from its flagged states
     */
    EigenvalueLoop(Plan dft, Settings settings, Optional<Double> accuracy, boolean correcting) {
        this.dft = dft;
        this.limit = settings.get(IterationSettings.LIMIT);
        this.tolerance = accuracy.map(target -> SHARE_OF_ACCURACY * target).orElse(TOLERANCE);
        this.counts = state -> !correcting || state.flags().isEmpty();
    }

    /** @param first the pass at the DFT energies, which is G0W0 */
    Quasiparticles solve(Quasiparticles first, Pass pass) throws Exception {
        CorrectedBands bands = new CorrectedBands(dft.states(), first.states());
        EnergyMixer mixer = new EnergyMixer(bands.weights(), tolerance);
        List<QuasiparticleState> states = first.states();
        List<QuasiparticleState> g0w0 = List.of();
        GridStates levels = dft.states();
        Optional<List<Vector3>> asked = dft.selfEnergy().settings().states().points();
        while (true) {
            EnergyMixer.Estimate estimate = mixer.add(states, counts);
            boolean opened = dft.states().isMetal() && !levels.isMetal();
            Quasiparticles found = Quasiparticles.of(dft.states(), bands.reported(states, estimate.shifts(), asked))
                    .after(new Iterations(List.of(), List.of(), Optional.empty(), opened));
            g0w0 = steps.isEmpty() ? found.states() : g0w0;
            steps.add(new Iterations.Step(found.gap().map(Gap::qp), estimate.largestChange()));
            Optional<GridStates> next = dft.states().at(bands.energies(mixer.next()));
            if (estimate.largestChange() < tolerance && steps.size() > 1) {
                return found.after(new Iterations(steps, g0w0, Optional.empty(), opened));
            }
            if (next.isEmpty() || steps.size() >= limit) {
                String reason = next.isEmpty() ? GAP_CLOSES : stillMoves(states.get(estimate.worst()));
                return found.after(new Iterations(steps, g0w0, Optional.of(failure(reason)), opened));
            }
            levels = next.get();
            states = pass.run(dft.at(levels)).states();
            bands.requireSame(states);
        }
    }

    private static String stillMoves(QuasiparticleState state) {
        return "band " + state.band() + " at k = " + state.k()
                + " still moves. Raise the setting iterations; the finished ones are reused from the cache. If that band is far from the gap, narrow states.bands or raise sigma.broadening.";
    }

    private String failure(String reason) {
        String history = steps.stream()
                .map(step -> String.format(Locale.ROOT, "%.3f", Units.toEv(step.largestChange())))
                .collect(Collectors.joining(", "));
        return "The energies did NOT become self-consistent: " + reason + " The largest change in each iteration was "
                + history + " eV.";
    }
}
