package org.shredgw.study;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridStage;
import org.shredgw.grid.GridStates;
import org.shredgw.hamiltonian.EmptyStateSolver;
import org.shredgw.plan.OpticsSettings;
import org.shredgw.plan.Plan;
import org.shredgw.plan.PlanSettings;
import org.shredgw.plan.Planner;
import org.shredgw.plan.SelfEnergySettings;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.polarizability.PolarizabilityStage;
import org.shredgw.quadrature.Quadrature;
import org.shredgw.screening.DielectricStage;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.selfenergy.SelfEnergyStage;
import org.shredgw.settings.Settings;

/** Each stage as a function of the one before. Whatever is wrong with a job is refused before any heavy work. */
public final class Stages {
    private Stages() {}

    public static GroundState ingest(Path input, Settings settings, Resources resources) {
        return ingest(input, settings, resources, name -> Optional.empty());
    }

    /**
     * Reads a run, and computes the bands and k points that it lacks.
     *
     * @param plugIns finds a solver that the host supplies, by name
     */
    public static GroundState ingest(
            Path input, Settings settings, Resources resources, Function<String, Optional<EmptyStateSolver>> plugIns) {
        return run(
                Stage.INGEST,
                input,
                settings,
                resources,
                given -> Completion.complete(input, settings, given, plugIns));
    }

    /** In place of ingest, for a plan alone: the missing states are sketched, and none is computed. */
    public static GroundState sketch(
            Path input, Settings settings, Resources resources, Function<String, Optional<EmptyStateSolver>> plugIns) {
        return run(
                Stage.INGEST, input, settings, resources, given -> Completion.sketch(input, settings, given, plugIns));
    }

    public static GridStates grid(GroundState run, Settings settings, Resources resources) {
        return run(
                Stage.GRID,
                run,
                settings,
                resources,
                given -> GridStage.run(run, Completion.gridSettings(run, settings), given.memoryBytes()));
    }

    public static Plan plan(GridStates states, Settings settings, Resources resources) {
        return plan(states, settings, resources, name -> Optional.empty());
    }

    /** With {@code plugIns} to find a quadrature that the host supplies, by name. */
    public static Plan plan(
            GridStates states, Settings settings, Resources resources, Function<String, Optional<Quadrature>> plugIns) {
        Function<Resources, Plan> work = given -> new Planner(states)
                .plan(
                        PlanSettings.from(settings),
                        OpticsSettings.from(settings),
                        SelfEnergySettings.from(settings),
                        given,
                        plugIns);
        return run(Stage.PLAN, states, settings, resources, work);
    }

    public static Polarizability polarizability(Plan plan, Settings settings, Resources resources) {
        Completion.requireComputed(plan);
        Function<Resources, Polarizability> work = given -> PolarizabilityStage.run(plan, given.engine());
        return run(Stage.POLARIZABILITY, plan, settings, resources, work);
    }

    public static Screening dielectric(Polarizability polarizability, Settings settings, Resources resources) {
        Function<Resources, Screening> work =
                given -> DielectricStage.run(polarizability, OpticsSettings.from(settings), given.engine());
        return run(Stage.DIELECTRIC, polarizability, settings, resources, work);
    }

    public static Quasiparticles selfEnergy(Screening screening, Settings settings, Resources resources) {
        Function<Resources, Quasiparticles> work =
                given -> SelfEnergyStage.run(screening, SelfEnergySettings.from(settings), given.engine());
        return run(Stage.SELF_ENERGY, screening, settings, resources, work);
    }

    /** Every stage after ingest, once. */
    public static Quasiparticles solve(GroundState run, Settings settings, Resources resources) {
        return solve(plan(grid(run, settings, resources), settings, resources), settings, resources);
    }

    /** Every stage after ingest, as often as the setting converge asks. It must not be off. */
    public static Convergence converge(GroundState run, Settings settings, Resources resources) {
        Search search =
                Search.of(run, settings).orElseThrow(() -> new IllegalArgumentException("The setting converge is off"));
        var stages = new Search.Runner<RuntimeException>() {
            private Settings current = settings;

            @Override
            public Plan plan(Settings step) {
                current = settings.overriddenBy(step);
                return Stages.plan(grid(run, current, resources), current, resources);
            }

            @Override
            public Quasiparticles solve(Plan plan) {
                Search.requireGap(plan);
                return Stages.solve(plan, current, resources);
            }
        };
        return search.finish(stages.solve(stages.plan(search.firstStep())), stages);
    }

    private static Quasiparticles solve(Plan plan, Settings settings, Resources resources) {
        return selfEnergy(
                dielectric(polarizability(plan, settings, resources), settings, resources), settings, resources);
    }

    /** A cluster engine rebuilds a record by calling its stage again, so a stage's work draws only on its arguments. */
    private static <T> T run(
            Stage stage, Object input, Settings settings, Resources resources, Function<Resources, T> work) {
        return resources.engine() instanceof StageAware engine
                ? engine.runStage(stage, input, settings, resources, work)
                : work.apply(resources);
    }
}
