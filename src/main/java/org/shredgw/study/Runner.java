package org.shredgw.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Threads;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.math.BlasThreads;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.OpticalPoint;
import org.shredgw.screening.Optics;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Settings;

/** Runs the stages of one calculation, one or all of them, and keeps what they share: the plan, the step and the records. */
final class Runner {
    private final Records records = new Records();

    /** The plan that the latest W was computed with, if evgw has moved its energies. */
    private final IdentityHashMap<Screening, Plan> screenedWith = new IdentityHashMap<>();

    private Optional<EmptyStates> opened = Optional.empty();
    private Optional<Plan> plan = Optional.empty();
    private List<String> plannedWith = List.of();

    /** What the current step of a search puts in place of the user's settings. */
    private Settings step = Settings.DEFAULTS;

    private boolean correcting;

    Records records() {
        return records;
    }

    /** The latest one, which the later stages get. */
    Optional<Plan> plan() {
        return plan;
    }

    Settings step() {
        return step;
    }

    /** The settings that the next stages run with, in place of the user's. */
    void begin(Settings next) {
        begin(next, false);
    }

    /** @param onlyCorrects whether none of the run's own states is reported */
    void begin(Settings next, boolean onlyCorrects) {
        step = next;
        correcting = onlyCorrects;
    }

    /** The input as it was read, for the next ingest stage. */
    void open(EmptyStates states) {
        opened = Optional.of(states);
    }

    void adopt(Plan given) {
        plan = Optional.of(given);
    }

    /** Whether a setting that the plan read has changed since. */
    boolean isPlanOutdated(StageContext context) {
        return plan.isPresent() && !plannedWith.equals(planInputs(context));
    }

    /** Σ of the states of a new ingest, with a W that an earlier run has left. */
    Quasiparticles runWith(Screening screening, Path input, StageContext context, Processors processors)
            throws Exception {
        Object record = input;
        for (Stage stage : EnumSet.range(Stage.INGEST, Stage.PLAN)) {
            record = run(stage, record, context, processors);
        }
        return runFrom(Stage.SELF_ENERGY, screening, context, processors);
    }

    /** One whole run, with its iterations. */
    Quasiparticles runFrom(Stage first, Object input, StageContext context, Processors processors) throws Exception {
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
    Quasiparticles iterate(Quasiparticles first, StageContext context, Processors processors) throws Exception {
        Plan dft = plan.orElseThrow();
        SelfEnergySettings.Method method = dft.selfEnergy().settings().method();
        if (!method.isIterated()) {
            return first;
        }
        Optional<Double> target = AccuracySettings.target(context.settings().overriddenBy(step));
        try {
            return new EigenvalueLoop(dft, context.settings(), target, correcting).solve(first, moved -> {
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

    Object run(Stage stage, Object input, StageContext given, Processors processors) throws Exception {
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

        } else if (output instanceof Polarizability made) {
            records.own(made);
        } else if (output instanceof Screening made) {
            ((Polarizability) input).close();
            records.own(made);
        }
        return output;
    }

    /** P at real frequencies comes from the route's own polarizability stage, one batch at a time. */
    List<OpticalPoint> optics(Plan dft, Screening screening, StageContext context, Processors processors)
            throws Exception {
        Plan solved = screenedWith.getOrDefault(screening, dft);
        plan = Optional.of(dft);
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
