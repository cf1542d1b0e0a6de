package org.shredgw.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.engine.TooLargeException;
import org.shredgw.grid.GridSettings;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.hamiltonian.VacuumSettings;
import org.shredgw.hamiltonian.scf.FinerDensity;
import org.shredgw.plan.Plan;
import org.shredgw.screening.OpticalPoint;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** Takes the steps of a search for an accuracy. It converges the density first, and tries each step's plan before its work. */
final class AccuracyRuns {
    private final Runner runner;
    private final Path input;
    private final GroundState stored;
    private final Optional<TwoCells> box;
    private final double target;
    private final long start;

    /** The W that later steps may take. */
    private final Map<Resolution, Kept> kept = new HashMap<>();

    private Settings given;
    private AccuracySearch search;
    private GroundState run;
    private Optional<String> stopped = Optional.empty();

    private @Nullable Plan reported;

    /** Of the finest mesh, for its dielectric constants. Its poles may have been freed. */
    private @Nullable Screening finest;

    private long stepStart = System.nanoTime();

    private record Kept(Screening screening, long bytes) {}

    /** @param run as it was read from {@code input} */
    AccuracyRuns(Runner runner, Path input, GroundState run, Settings given, double target) {
        this(runner, input, run, given, target, System.nanoTime());
    }

    private AccuracyRuns(Runner runner, Path input, GroundState run, Settings given, double target, long start) {
        this.start = start;
        this.runner = runner;
        this.input = input;
        this.stored = run;
        this.run = run;
        this.given = given;
        this.target = target;
        this.box = TwoCells.of(run);
        this.search = new AccuracySearch(run, box, given, target);
    }

    Path input() {
        return input;
    }

    /** Whether these settings ask for a search that starts with the same run. */
    boolean wasMadeFor(Settings settings) {
        return Stream.of(
                        AccuracySettings.TARGET,
                        ConvergeSettings.TARGET,
                        GridSettings.BANDS,
                        GridSettings.CUTOFF,
                        EmptyStateSettings.MESH)
                .allMatch(key -> settings.text(key).equals(given.text(key)));
    }

    /** Prepares the route's own pass, as the first run. Whatever is wrong with the job is refused before the density is converged. */
    void openFirst(StageContext route) {
        runner.begin(search.settings(Step.whole(Resolution.COARSEST)));
        StageContext context = route.during(runner.step());
        if (search.densityMesh().isPresent() && !context.planOnly()) {
            Stages.rehearse(Stages.missing(run, context).preview(), context);
            run = FinerDensity.of(run, search.densityMesh().get(), context.resources());
        }
        runner.records().own(run.wavefunctions());
        runner.open(Stages.missing(run, context));
    }

    /** Takes in what a later endpoint has given, such as the pole model or the states to report. */
    void amend(Settings settings) {
        if (!settings.given().equals(given.given()) && wasMadeFor(settings)) {
            given = settings;
            search = new AccuracySearch(stored, box, settings, target);
            runner.begin(search.settings(Step.whole(Resolution.COARSEST)));
        }
    }

    /** Ends the search with its first run, for a reason that is a whole sentence. */
    void stop(String reason) {
        stopped = stopped.or(() -> Optional.of(reason));
    }

    /** The steps after the route's own pass, which has found {@code first}. */
    Outcome finish(Quasiparticles first, StageContext context, Processors processors) throws Exception {
        record(Step.whole(Resolution.COARSEST), first);
        take(search::nextForCell, context, processors);
        Optional<Outcome> wider = inWiderCell(context, processors);
        return wider.isPresent() ? wider.get() : finish(context, processors);
    }

    /** The search begins again if a band edge needs more vacuum. Empty if it does not, or if that does not fit. */
    private Optional<Outcome> inWiderCell(StageContext context, Processors processors) throws Exception {
        Optional<Double> vacuum = search.widerVacuum();
        if (vacuum.isEmpty()
                || stopped.isPresent()
                || given.get(VacuumSettings.VACUUM).isPresent()) {
            return Optional.empty();
        }
        StageContext wider =
                context.during(Settings.DEFAULTS.with(VacuumSettings.VACUUM.name(), vacuum.get() + " bohr"));
        AccuracyRuns again;
        Quasiparticles first;
        try {
            again = new AccuracyRuns(runner, input, Stages.read(input, wider), wider.settings(), target, start);
            for (Resolution resolution : again.search.firstRuns()) {
                again.rehearse(resolution, wider);
            }
            again.openFirst(wider);
            first = again.take(Step.whole(Resolution.COARSEST), room(wider), processors);
        } catch (TooLargeException refusal) {
            return Optional.empty();
        }
        box.ifPresent(TwoCells::close);
        return Optional.of(again.finish(first, wider, processors));
    }

    private Outcome finish(StageContext context, Processors processors) throws Exception {
        take(search::nextNeeded, context, processors);
        search.lookBeyondMesh(run, room(context).resources());
        take(search::next, context, processors);
        box.ifPresent(TwoCells::close);
        Plan plan = Objects.requireNonNull(reported);
        Screening screening =
                Objects.requireNonNull(kept.get(search.reported())).screening();
        runner.begin(search.settings(Step.whole(search.reported())));
        List<OpticalPoint> optics = runner.optics(plan, screening, context, processors);
        Screening best = screening.withLongWavesOf(Objects.requireNonNull(finest));
        runner.records().release(screening);
        runner.records().own(best);
        runner.records().freeAllBut(List.of(best, plan.states().groundState().wavefunctions(), run.wavefunctions()));
        BestEstimate estimate = search.estimate();
        return new Outcome(plan, best, estimate.quasiparticles(), optics, Optional.empty(), Optional.of(estimate));
    }

    String describe(StageContext context) {
        StringBuilder text = new StringBuilder(
                "This is the plan of the first run for an accuracy of " + AccuracySettings.spell(target)
                        + ". At least these are made, and more if they leave the error too large or miss a band edge:");
        search.densityMesh()
                .ifPresent(mesh -> text.append("\n  the density on the mesh ").append(mesh));
        double total = 0;
        for (Resolution resolution : search.firstRuns()) {
            Plan plan = rehearse(resolution, context);
            total += total == 0 ? plan.expectedSeconds() : plan.workSeconds();
            text.append(String.format(
                    Locale.ROOT,
                    "%n  %-10s %6.2f Ha  %-15s %8.1f s  %s",
                    plan.states().levels().mesh(),
                    plan.states().cutoff(),
                    Parsers.spell(plan.poleFit().model()),
                    plan.workSeconds(),
                    Units.formatBytes(plan.peakBytes())));
        }
        return text.append(String.format(Locale.ROOT, "%n  about %.0f s together", total))
                .toString();
    }

    /** The plan of a whole run, from a preview of its states. */
    private Plan rehearse(Resolution resolution, StageContext context) {
        StageContext step = context.during(search.settings(Step.whole(resolution)));
        return Stages.rehearse(
                Stages.missing(search.groundState(resolution, run, step.resources()), step)
                        .preview(),
                step);
    }

    private void take(Supplier<Optional<Step>> steps, StageContext context, Processors processors) throws Exception {
        for (Optional<Step> next = steps.get(); next.isPresent(); next = steps.get()) {
            Step step = next.get();
            try {
                if (stopped.isPresent()) {
                    search.refuse(step, stopped.get());
                } else {
                    record(step, take(step, room(context), processors));
                }
            } catch (TooLargeException refusal) {
                search.refuse(step, "A further run does not fit: " + refusal.getMessage());
            }
            List<Object> needed = new ArrayList<>(List.of(
                    run.wavefunctions(),
                    Objects.requireNonNull(reported).states().groundState().wavefunctions()));
            kept.keySet().removeIf(resolution -> !search.needsScreening(resolution));
            kept.values().forEach(w -> needed.add(w.screening()));
            runner.records().freeAllBut(needed);
        }
    }

    /** Refuses a step that would not fit the memory or the budget. */
    private Quasiparticles take(Step step, StageContext room, Processors processors) throws Exception {
        runner.begin(search.settings(step), search.onlyCorrects(step));
        StageContext context = room.during(runner.step());
        EmptyStates states = Stages.missing(search.groundState(step.resolution(), run, context.resources()), context);
        double end = (System.nanoTime() - start) / 1e9
                + Stages.rehearse(states.preview(), context).workSeconds();
        if (end > given.get(ConvergeSettings.BUDGET).toMillis() / 1e3) {
            throw new TooLargeException(
                    input,
                    "it would end after converge.budget",
                    "Raise that. Finished runs are reused from the cache.");
        }
        runner.open(states);
        return step.isWhole()
                ? runner.runFrom(Stage.INGEST, input, room, processors)
                : runner.runWith(
                        Objects.requireNonNull(kept.get(step.resolution())).screening(), input, room, processors);
    }

    private void record(Step step, Quasiparticles found) {
        Plan plan = runner.plan().orElseThrow();
        Resolution resolution = step.resolution();
        long now = System.nanoTime();
        if (search.add(step, plan, found, (now - stepStart) / 1e9)) {
            reported = plan;
        }
        stepStart = now;
        if (step.isWhole()) {
            Screening screening = runner.records().latestScreening();
            kept.put(resolution, new Kept(screening, (long) plan.poleFit()
                    .expected(plan.waves(), plan.states().levels())
                    .bytes()));
            finest = resolution.equals(Resolution.of(resolution.mesh(), 0)) ? screening : finest;
        }
    }

    /** With the memory that the kept records leave. */
    private StageContext room(StageContext context) {
        Resources all = context.resources();
        long held = Objects.requireNonNull(reported)
                        .states()
                        .groundState()
                        .wavefunctions()
                        .residentBytes()
                + kept.values().stream().mapToLong(Kept::bytes).sum();
        return context.with(new Resources(all.threads(), all.memoryBytes() - held, all.engine()));
    }
}
