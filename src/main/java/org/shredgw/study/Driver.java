package org.shredgw.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.engine.TooLargeException;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.math.BlasThreads;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.OpticalPoint;
import org.shredgw.screening.Optics;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;

/**
 * Takes one calculation through the stages, by whatever processors the route has put in place. A route advances it one stage
 * at a time, and {@link #finish} then runs them again as often as converge, accuracy and optics need. It owns the records that the
 * stages return, and frees each when nothing needs it any more. One thread at a time uses it.
 */
public final class Driver implements AutoCloseable {
    /** Before more work than this on empty states, a preview of them is planned, so that a refusal comes early. */
    private static final double REHEARSED_SECONDS = 2;

    private final Records records = new Records();
    private Optional<EmptyStates> opened = Optional.empty();
    private Optional<Search> search = Optional.empty();
    private Optional<AccuracyRuns> accuracy = Optional.empty();
    private Optional<Plan> plan = Optional.empty();

    /** What the current step of a search puts in place of the user's settings. */
    private Settings step = Settings.DEFAULTS;

    private List<String> plannedWith = List.of();
    private @Nullable Object latest;

    /** Whether the route has changed P or W between two stages. */
    private boolean edited;

    /** The plan that the latest W was computed with, if evgw has moved its energies. */
    private final Map<Screening, Plan> screenedWith = new IdentityHashMap<>();

    /** Every stage after ingest, built in. The outcome's screening is the caller's to close. */
    public static Outcome solve(GroundState run, Settings settings, Resources resources) {
        Driver driver = new Driver();
        StageContext context = new StageContext(settings, resources);
        try {
            Object record = run;
            for (Stage stage : EnumSet.range(Stage.GRID, Stage.SELF_ENERGY)) {
                record = driver.advance(stage, record, context, Processors.BUILT_IN);
            }
            return driver.finish(context, Processors.BUILT_IN);
        } catch (Exception problem) {
            driver.close();
            throw problem instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(problem);
        }
    }

    /** Runs one stage of the route's own pass, which is the first step of converge. */
    public Object advance(Stage stage, Object input, StageContext context, Processors processors) throws Exception {
        if (stage == Stage.INGEST) {
            open((Path) input, context, processors);
        } else if (AccuracySettings.target(context.settings()).isPresent() || accuracy.isPresent()) {
            requireSameAccuracy(stage, input, context.settings());
        } else if (stage == Stage.GRID) {
            search = Search.of((GroundState) input, context.settings());
            step = search.map(Search::nextStep).orElse(Settings.DEFAULTS);
        } else {
            requireSameSearch(stage, input, context.settings());
        }
        requireNoEdits(stage, input, context.settings());
        latest = null;
        Object body = input;
        if (stage.compareTo(Stage.PLAN) > 0) {
            plan = input instanceof Plan given ? Optional.of(given) : plan;
            // An option that came on a later endpoint goes through the plan and its memory check, like any other.
            if (plan.isPresent() && !plannedWith.equals(planInputs(context))) {
                plan.get().freeStates();
                Object again = run(Stage.PLAN, plan.get().states(), context, processors);
                body = input instanceof Plan ? again : input;
            }
            // A route may send one P to several dielectric stages.
            if (input instanceof Polarizability freed && freed.isClosed()) {
                body = run(Stage.POLARIZABILITY, plan.orElseThrow(), context, processors);
            }
        }
        Object output = run(stage, body, context, processors);
        latest = output;
        return output;
    }

    /** After the route's pass: the further steps of converge, and then optics. */
    public Outcome finish(StageContext context, Processors processors) throws Exception {
        Quasiparticles found = iterate((Quasiparticles) Objects.requireNonNull(latest), context, processors);
        Plan solved = plan.orElseThrow();
        if (accuracy.isPresent()) {
            return finish(accuracy.get(), found, context, processors);
        }
        Settings solvedStep = step;
        Optional<Convergence> convergence = Optional.empty();
        while (search.isPresent() && convergence.isEmpty()) {
            convergence = search.get().add(solved, found);
            if (convergence.isEmpty()) {
                convergence = planNextStep(search.get(), context, processors);
            }
            if (convergence.isEmpty()) {
                solved = plan.orElseThrow();
                records.freeAllBut(List.of(solved.states().groundState().wavefunctions()));
                solvedStep = step;
                found = runFrom(Stage.POLARIZABILITY, solved, context, processors);
            }
        }
        plan = Optional.of(solved);
        step = solvedStep;
        return new Outcome(
                solved,
                records.latestScreening(),
                found,
                optics(screenedWith.getOrDefault(records.latestScreening(), solved), context, processors),
                convergence,
                Optional.empty());
    }

    /** The further runs of a search for an accuracy. Only the records of the finest mesh outlive their run. */
    private Outcome finish(AccuracyRuns runs, Quasiparticles first, StageContext context, Processors processors)
            throws Exception {
        Plan finest = plan.orElseThrow();
        Screening screening = records.latestScreening();
        Settings finestStep = step;
        runs.search().add(Resolution.of(0, 0), finest, first);
        for (Optional<Resolution> next = runs.search().next();
                next.isPresent();
                next = runs.search().next()) {
            step = runs.search().settings(next.get());
            Wavefunctions kept = finest.states().groundState().wavefunctions();
            Resources all = context.resources();
            StageContext room =
                    context.with(new Resources(all.threads(), all.memoryBytes() - kept.residentBytes(), all.engine()));
            try {
                opened = Optional.of(runs.open(room.during(step)));
                Quasiparticles found = runFrom(Stage.INGEST, runs.input(), room, processors);
                if (runs.search().add(next.get(), plan.orElseThrow(), found)) {
                    finest = plan.orElseThrow();
                    screening = records.latestScreening();
                    finestStep = step;
                }
            } catch (TooLargeException refusal) {
                runs.search().refuse(next.get(), "A further run does not fit: " + refusal.getMessage());
            }
            records.freeAllBut(List.of(screening, finest.states().groundState().wavefunctions(), runs.states()));
        }
        plan = Optional.of(finest);
        step = finestStep;
        BestEstimate estimate = runs.search().estimate();
        return new Outcome(
                finest,
                screening,
                estimate.quasiparticles(),
                optics(screenedWith.getOrDefault(screening, finest), context, processors),
                Optional.empty(),
                Optional.of(estimate));
    }

    /** What a search for an accuracy will run at least, as lines of text; empty if there is no such search. */
    public Optional<String> describeSearch(StageContext context) {
        return accuracy.map(runs -> runs.describe(context));
    }

    /** Leaves a screening to someone else to free. */
    public void release(Screening screening) {
        records.release(screening);
    }

    /** A route that ends before the last stage hands its record to the caller, so that one is left alone. */
    @Override
    public void close() {
        plan.ifPresent(Plan::freeStates);
        if (latest == null || latest instanceof Quasiparticles) {
            records.close();
        }
    }

    /** One whole run, with its iterations. */
    private Quasiparticles runFrom(Stage first, Object input, StageContext context, Processors processors)
            throws Exception {
        return iterate(passFrom(first, input, context, processors), context, processors);
    }

    private Quasiparticles passFrom(Stage first, Object input, StageContext context, Processors processors)
            throws Exception {
        Object record = input;
        for (Stage stage : EnumSet.range(first, Stage.SELF_ENERGY)) {
            record = run(stage, record, context, processors);
        }
        return (Quasiparticles) record;
    }

    /** The further passes of evgw0 and evgw. Afterwards the plan is again the one at the DFT energies, and W is the last one. */
    private Quasiparticles iterate(Quasiparticles first, StageContext context, Processors processors) throws Exception {
        Plan dft = plan.orElseThrow();
        SelfEnergySettings.Method method = dft.selfEnergy().settings().method();
        if (!method.isIterated()) {
            return first;
        }
        Optional<Double> target = accuracy.flatMap(runs -> AccuracySettings.target(context.settings()));
        try {
            return new EigenvalueLoop(dft, context.settings(), target).solve(first, moved -> {
                plan = Optional.of(moved);
                if (method == SelfEnergySettings.Method.EVGW0) {
                    return passFrom(Stage.SELF_ENERGY, records.latestScreening(), context, processors);
                }
                screenedWith.remove(records.latestScreening());
                records.freeLatestScreening();
                if (!moved.selfEnergy().sharesStates()) {
                    moved.freeStates();
                }
                Quasiparticles found = passFrom(Stage.POLARIZABILITY, moved, context, processors);
                screenedWith.put(records.latestScreening(), moved);
                return found;
            });
        } finally {
            dft.freeStates();
            plan = Optional.of(dft);
        }
    }

    private Object run(Stage stage, Object input, StageContext given, Processors processors) throws Exception {
        Optional<Plan> current =
                input instanceof Plan own ? Optional.of(own) : plan.filter(made -> stage.compareTo(Stage.PLAN) > 0);
        StageContext context = new StageContext(
                given.settings().overriddenBy(step),
                given.resources(),
                given.plugIns(),
                given.planOnly(),
                current,
                opened);
        if (input instanceof Screening screening) {
            // A step of the route may have put another screening in the body. The last one is the outcome's.
            records.own(screening);
        }
        Object output;
        try (BlasThreads.Lease unused = BlasThreads.enterJob()) {
            output = processors.run(stage, input, context);
        }
        if (output instanceof GroundState run) {
            opened = Optional.empty();
            // A replaced ingest may hand one ground state to many calculations.
            if (!processors.replaces(Stage.INGEST)) {
                records.own(run.wavefunctions());
            }
        } else if (output instanceof Plan made) {
            plan = Optional.of(made);
            plannedWith = planInputs(given);
            search.ifPresent(steps -> Search.requireGap(made));
        } else if (output instanceof Polarizability made) {
            records.own(made);
        } else if (output instanceof Screening made) {
            ((Polarizability) input).close();
            records.own(made);
        }
        return output;
    }

    /** Reads the input. If computing its missing states will take long, the job is planned on a preview of them first. */
    private void open(Path input, StageContext context, Processors processors) {
        Optional<Double> wanted = AccuracySettings.target(context.settings());
        if (wanted.isPresent() && processors.replaces(Stage.INGEST)) {
            throw new InputException(
                    AccuracySettings.TARGET.name(),
                    "it computes states on several meshes, which a replaced ingest stage cannot do",
                    "Leave out one of the two.");
        }
        accuracy = wanted.map(target -> new AccuracyRuns(input, context, target));
        if (accuracy.isPresent()) {
            step = accuracy.get().search().settings(Resolution.of(0, 0));
            opened = Optional.of(accuracy.get().openFirst(context.during(step)));
            records.own(accuracy.get().states());
        } else if (!processors.replaces(Stage.INGEST)) {
            EmptyStates states = Stages.open(input, context);
            opened = Optional.of(states);
            if (states.seconds() > REHEARSED_SECONDS && !context.planOnly()) {
                GroundState preview = states.preview();
                Stages.rehearse(
                        preview,
                        context.during(Search.of(preview, context.settings())
                                .map(Search::nextStep)
                                .orElse(Settings.DEFAULTS)));
            }
        }
    }

    private void requireSameAccuracy(Stage stage, Object input, Settings settings) {
        if (!accuracy.map(runs -> runs.wasMadeFor(settings)).orElse(false)) {
            throw new InputException(
                    AccuracySettings.TARGET.name(),
                    "it, or a setting that it holds, comes after the ingest stage has run",
                    "Give them on gw:ingest.");
        }
        requireOwnBody(AccuracySettings.TARGET, stage, input);
    }

    /** Empty if the step may run, and else the end of the search. */
    private Optional<Convergence> planNextStep(Search steps, StageContext context, Processors processors)
            throws Exception {
        step = steps.nextStep();
        try {
            Object grid = run(Stage.GRID, steps.groundState(), context, processors);
            return steps.stopIfOverBudget((Plan) run(Stage.PLAN, grid, context, processors));
        } catch (TooLargeException refusal) {
            return Optional.of(steps.stopped(Convergence.Limit.MEMORY));
        }
    }

    /** P at real frequencies comes from the route's own polarizability stage, one batch at a time. */
    private List<OpticalPoint> optics(Plan solved, StageContext context, Processors processors) throws Exception {
        List<OpticalPoint> points = new ArrayList<>();
        for (int batch = 0; batch < solved.optics().batches(); batch++) {
            Plan real = solved.forOptics(batch);
            try (Polarizability sampled = (Polarizability) run(Stage.POLARIZABILITY, real, context, processors)) {
                if (!sampled.frequencies().equals(real.frequencies())) {
                    throw new InputException(
                            "stage.polarizability",
                            "it does not give P at the real frequencies of optics",
                            "Use those of Plan.frequencies(), or set optics.range=off.");
                }
                points.addAll(Optics.of(
                        sampled,
                        new Threads(Math.min(
                                context.resources().threads().count(),
                                solved.blocking().threads().count()))));
            }
        }
        solved.freeStates();
        return points;
    }

    private void requireSameSearch(Stage stage, Object input, Settings settings) {
        ConvergeSettings now = ConvergeSettings.from(settings);
        if (search.map(begun -> !begun.settings().equals(now))
                .orElse(now.target().isPresent())) {
            throw new InputException(
                    ConvergeSettings.TARGET.name(),
                    "it comes too late, since the grid stage has run",
                    "Give it on gw:ingest.");
        }
        search.ifPresent(begun -> requireOwnBody(ConvergeSettings.TARGET, stage, input));
    }

    /** Later steps of a search run the processors alone, so they would miss anything else that a route does. */
    @SuppressWarnings("ReferenceEquality")
    private void requireOwnBody(Key<?> search, Stage stage, Object input) {
        if (input != latest) {
            throw new InputException(
                    search.name(),
                    "the route changes the body before gw:" + stage.label()
                            + ", and the later steps would go without that change",
                    "Make the change in a replacement stage, such as stage.dielectric, which every step runs.");
        }
    }

    /** Evgw computes P and W again, by the processors alone. The method may be given as late as the last stage. */
    @SuppressWarnings("ReferenceEquality")
    private void requireNoEdits(Stage stage, Object input, Settings settings) {
        edited |= stage.compareTo(Stage.DIELECTRIC) >= 0 && input != latest;
        if (edited && settings.get(SelfEnergySettings.METHOD) == SelfEnergySettings.Method.EVGW) {
            throw new InputException(
                    "method=evgw",
                    "the route changes P or W between two stages, and the later iterations would go without that change",
                    "Make the change in a replacement stage, such as stage.dielectric, which every iteration runs.");
        }
    }

    /** What the plan reads that may still change after it: the keys of the later stages, the threads and the memory. */
    private static List<String> planInputs(StageContext context) {
        Stream<String> keys = Stream.of(Stage.DIELECTRIC, Stage.SELF_ENERGY)
                .flatMap(stage -> stage.keys().stream())
                .map(context.settings()::canonical);
        return Stream.concat(
                        keys,
                        Stream.of(context.resources().threads() + " in "
                                + context.resources().memoryBytes()))
                .toList();
    }
}
