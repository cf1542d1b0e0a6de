package org.shredgw.study;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.engine.TooLargeException;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;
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

    private final Runner runner = new Runner();
    private Optional<Search> search = Optional.empty();
    private Optional<AccuracyRuns> accuracy = Optional.empty();
    private @Nullable Object latest;

    /** Whether the route has changed P or W between two stages. */
    private boolean edited;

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
        Object body = input;
        if (stage == Stage.INGEST) {
            open((Path) input, context, processors);
        } else {
            body = followAccuracy(stage, input, context, processors);
        }
        if (stage == Stage.GRID && accuracy.isEmpty()) {
            search = Search.of((GroundState) body, context.settings());
            runner.begin(search.map(Search::nextStep).orElse(Settings.DEFAULTS));
        } else if (stage.compareTo(Stage.GRID) > 0) {
            requireSameSearch(stage, input, context.settings());
        }
        requireNoEdits(stage, input, context.settings());
        latest = null;
        if (stage.compareTo(Stage.PLAN) > 0) {
            if (input instanceof Plan given) {
                runner.adopt(given);
            }
            // An option that came on a later endpoint goes through the plan and its memory check, like any other.
            if (runner.isPlanOutdated(context)) {
                Plan outdated = runner.plan().orElseThrow();
                outdated.freeStates();
                Object again = runner.run(Stage.PLAN, outdated.states(), context, processors);
                body = input instanceof Plan ? again : input;
            }
            // A route may send one P to several dielectric stages.
            if (input instanceof Polarizability freed && freed.isClosed()) {
                body = runner.run(Stage.POLARIZABILITY, runner.plan().orElseThrow(), context, processors);
            }
        }
        Object output = runner.run(stage, body, context, processors);
        if (output instanceof Plan made && search.isPresent()) {
            Search.requireGap(made);
        }
        latest = output;
        return output;
    }

    /** After the route's pass: the further steps of converge, and then optics. */
    public Outcome finish(StageContext context, Processors processors) throws Exception {
        Quasiparticles found = runner.iterate((Quasiparticles) Objects.requireNonNull(latest), context, processors);
        if (accuracy.isPresent()) {
            return accuracy.get().finish(found, context, processors);
        }
        Plan solved = runner.plan().orElseThrow();
        Settings solvedStep = runner.step();
        Optional<Convergence> convergence = Optional.empty();
        while (search.isPresent() && convergence.isEmpty()) {
            convergence = search.get().add(solved, found);
            if (convergence.isEmpty()) {
                convergence = planNextStep(search.get(), context, processors);
            }
            if (convergence.isEmpty()) {
                solved = runner.plan().orElseThrow();
                runner.records()
                        .freeAllBut(List.of(solved.states().groundState().wavefunctions()));
                solvedStep = runner.step();
                found = runner.runFrom(Stage.POLARIZABILITY, solved, context, processors);
            }
        }
        runner.begin(solvedStep);
        Screening screening = runner.records().latestScreening();
        return new Outcome(
                solved,
                screening,
                found,
                runner.optics(solved, screening, context, processors),
                convergence,
                Optional.empty());
    }

    /** What a search for an accuracy will run at least, as lines of text; empty if there is no such search. */
    public Optional<String> describeSearch(StageContext context) {
        return accuracy.map(runs -> runs.describe(context));
    }

    /** Leaves a screening to someone else to free. */
    public void release(Screening screening) {
        runner.records().release(screening);
    }

    /** A route that ends before the last stage hands its record to the caller, so that one is left alone. */
    @Override
    public void close() {
        runner.plan().ifPresent(Plan::freeStates);
        if (latest == null || latest instanceof Quasiparticles) {
            runner.records().close();
        }
    }

    /** Reads the input. If computing its missing states will take long, the job is planned on a preview of them first. */
    private void open(Path input, StageContext context, Processors processors) {
        if (processors.replaces(Stage.INGEST)) {
            AccuracySettings.requireNotAsked(context.settings());
            return;
        }
        GroundState run = Stages.read(input, context);
        accuracy = AccuracySettings.target(context.settings(), run)
                .map(target -> new AccuracyRuns(runner, input, run, context.settings(), target));
        if (accuracy.isPresent()) {
            accuracy.get().openFirst(context);
            return;
        }
        openPlain(run, context);
    }

    private void openPlain(GroundState run, StageContext context) {
        EmptyStates states = Stages.open(run, context);
        runner.begin(Settings.DEFAULTS);
        runner.open(states);
        if (states.seconds() > REHEARSED_SECONDS && !context.planOnly()) {
            GroundState preview = states.preview();
            Stages.rehearse(
                    preview,
                    context.during(Search.of(preview, context.settings())
                            .map(Search::nextStep)
                            .orElse(Settings.DEFAULTS)));
        }
    }

    /**
     * An accuracy that the user asked for refuses what its later runs would miss. One that is only the default gives way to
     * the route: to a setting on gw:grid by a new ingest, and to anything else by ending with its first run.
     */
    @SuppressWarnings("ReferenceEquality")
    private Object followAccuracy(Stage stage, Object input, StageContext context, Processors processors)
            throws Exception {
        Settings settings = context.settings();
        boolean asked = AccuracySettings.target(settings).isPresent();
        accuracy.ifPresent(runs -> runs.amend(settings));
        boolean same = accuracy.map(runs -> runs.wasMadeFor(settings)).orElse(!asked);
        if (asked && !same) {
            throw new InputException(
                    AccuracySettings.TARGET.name(),
                    "it, or a setting that it holds, comes after the ingest stage has run",
                    "Give them on gw:ingest.");
        }
        if (asked) {
            requireOwnBody(AccuracySettings.TARGET, stage, input);
        } else if (accuracy.isPresent() && !same && stage == Stage.GRID && input == latest) {
            AccuracyRuns dropped = accuracy.get();
            accuracy = Optional.empty();
            openPlain(Stages.read(dropped.input(), context), context);
            return runner.run(Stage.INGEST, dropped.input(), context, processors);
        } else if (!same || input != latest) {
            accuracy.ifPresent(
                    runs -> runs.stop(
                            "The route changes the body or a setting before gw:" + stage.label()
                                    + ", and further runs would go without that change. Make it in a replacement stage, or set accuracy=off for one run on the DFT run's own mesh."));
        }
        return input;
    }

    /** Empty if the step may run, and else the end of the search. */
    private Optional<Convergence> planNextStep(Search steps, StageContext context, Processors processors)
            throws Exception {
        runner.begin(steps.nextStep());
        try {
            Object grid = runner.run(Stage.GRID, steps.groundState(), context, processors);
            Plan next = (Plan) runner.run(Stage.PLAN, grid, context, processors);
            Search.requireGap(next);
            return steps.stopIfOverBudget(next);
        } catch (TooLargeException refusal) {
            return Optional.of(steps.stopped(Convergence.Limit.MEMORY));
        }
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
}
