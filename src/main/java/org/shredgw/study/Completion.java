package org.shredgw.study;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridSettings;
import org.shredgw.hamiltonian.BandDemand;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.hamiltonian.EmptyStateSolver;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.plan.Plan;
import org.shredgw.plan.PlanSettings;
import org.shredgw.settings.Settings;

/** Joins the readers, the empty states and what the later stages ask of them. */
final class Completion {
    private Completion() {}

    static GroundState complete(
            Path input, Settings settings, Resources resources, Function<String, Optional<EmptyStateSolver>> plugIns) {
        EmptyStates states = step(input, settings, resources, plugIns);
        if (states.seconds() > 2) {
            tryPlan(states.preview(), settings, resources);
        }
        return states.complete(resources.engine());
    }

    static GroundState sketch(
            Path input, Settings settings, Resources resources, Function<String, Optional<EmptyStateSolver>> plugIns) {
        return step(input, settings, resources, plugIns).preview();
    }

    /** More bands than a whole basis holds mean all of them. Ingest has warned of that. */
    static GridSettings gridSettings(GroundState run, Settings settings) {
        int usable = run.bands().usable();
        boolean beyondBasis = settings.get(GridSettings.BANDS).orElse(0) > usable
                && usable >= EmptyStates.smallestBasis(run, run.kPoints());
        return GridSettings.from(
                beyondBasis ? settings.with(GridSettings.BANDS.name(), Integer.toString(usable)) : settings);
    }

    static void requireComputed(Plan plan) {
        if (plan.states().groundState().wavefunctions().pending().isPresent()) {
            throw new IllegalStateException("The empty states were only sketched, so the stages end with the plan");
        }
    }

    private static EmptyStates step(
            Path input, Settings settings, Resources resources, Function<String, Optional<EmptyStateSolver>> plugIns) {
        BandDemand demand = new BandDemand(
                settings.get(GridSettings.BANDS),
                settings.get(GridSettings.CUTOFF),
                ConvergeSettings.from(settings).target().isPresent());
        return new EmptyStates(
                Ingest.read(input, resources.threads()), EmptyStateSettings.from(settings), demand, resources, plugIns);
    }

    /** A plug-in's quadrature cannot be found from here, and does not change what fits. */
    private static void tryPlan(GroundState sketch, Settings settings, Resources resources) {
        Settings first = Search.of(sketch, settings).map(Search::firstStep).orElse(Settings.DEFAULTS);
        Settings builtIn = settings.overriddenBy(first)
                .with(PlanSettings.QUADRATURE.name(), PlanSettings.QUADRATURE.defaultText());
        Resources local = Resources.local(resources.threads().count(), resources.memoryBytes());
        Stages.plan(Stages.grid(sketch, builtIn, local), builtIn, local);
    }
}
