package org.shredgw.study;

import java.nio.file.Path;
import java.util.Locale;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.engine.TooLargeException;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.hamiltonian.scf.FinerDensity;
import org.shredgw.plan.Plan;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** Prepares the runs of a search for an accuracy: it reads the input once, converges its density, and tries each run's plan. */
final class AccuracyRuns {
    private final Path input;
    private final Settings given;
    private final AccuracySearch search;
    private GroundState run;

    AccuracyRuns(Path input, StageContext context, double target) {
        this.input = input;
        this.given = context.settings();
        this.run = Ingest.read(input, context.resources().threads());
        this.search = new AccuracySearch(run, given, target);
    }

    Path input() {
        return input;
    }

    /** What every run starts from. */
    Wavefunctions states() {
        return run.wavefunctions();
    }

    AccuracySearch search() {
        return search;
    }

    /** Whether these settings ask for the same search. */
    boolean wasMadeFor(Settings settings) {
        return settings.get(AccuracySettings.TARGET).equals(given.get(AccuracySettings.TARGET))
                && AccuracySettings.MOVED.stream()
                        .allMatch(key -> settings.text(key).equals(given.text(key)));
    }

    /** The missing states of the first run. Whatever is wrong with the job is refused before the density is converged. */
    EmptyStates openFirst(StageContext context) {
        EmptyStates states = Stages.missing(run, context);
        if (search.densityMesh().isEmpty() || context.planOnly()) {
            return states;
        }
        Stages.rehearse(states.preview(), context);
        KMesh mesh = search.densityMesh().get();
        run = FinerDensity.of(run, mesh, context.resources());
        return Stages.missing(run, context);
    }

    /** The missing states of a later run. Refuses one that would not fit the memory or the budget. */
    EmptyStates open(StageContext context) {
        EmptyStates states = Stages.missing(run, context);
        double end = search.elapsedSeconds()
                + Stages.rehearse(states.preview(), context).expectedSeconds();
        if (end > given.get(ConvergeSettings.BUDGET).toMillis() / 1e3) {
            throw new TooLargeException(
                    input,
                    "it would end after converge.budget",
                    "Raise that. Finished runs are reused from the cache.");
        }
        return states;
    }

    String describe(StageContext context) {
        StringBuilder text = new StringBuilder(
                "This is the plan of the first run of accuracy. It makes at least these, and more if they leave the error too large:");
        search.densityMesh()
                .ifPresent(mesh -> text.append("\n  the density on the mesh ").append(mesh));
        for (Resolution resolution : search.firstRuns()) {
            StageContext step = context.during(search.settings(resolution));
            Plan plan = Stages.rehearse(Stages.missing(run, step).preview(), step);
            text.append(String.format(
                    Locale.ROOT,
                    "%n  %-10s %6.2f Ha  %-15s %8.1f s  %s",
                    plan.states().levels().mesh(),
                    plan.states().cutoff(),
                    Parsers.spell(plan.poleFit().model()),
                    plan.workSeconds(),
                    Units.formatBytes(plan.peakBytes())));
        }
        return text.toString();
    }
}
