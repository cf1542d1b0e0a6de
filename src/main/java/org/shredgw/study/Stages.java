package org.shredgw.study;

import java.nio.file.Path;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.dft.run.DensityMesh;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.grid.BandChoice;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.GridStates;
import org.shredgw.hamiltonian.BandDemand;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.hamiltonian.scf.LooseScf;
import org.shredgw.plan.Plan;
import org.shredgw.plan.Planner;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.InversionJob;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.selfenergy.SelfEnergy;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.selfenergy.StateChoice;
import org.shredgw.settings.Settings;

/** The six built-in stages. Each is a function of the record before it and of the job's context. */
public final class Stages {
    private Stages() {}

    /** No loop in the stage uses more than this process's threads, even if the plan cut the work for a cluster. */
    public static Object run(Stage stage, Object input, StageContext context) {
        Settings settings = context.settings();
        Resources resources = context.resources();
        return Threads.confinedTo(resources.threads().count(), () -> switch (stage) {
            case INGEST -> ingest((Path) input, context);
            case GRID -> GridStates.of((GroundState) input, settings, resources);
            case PLAN ->
                new Planner((GridStates) input, settings)
                        .plan(resources, context.plugIns().quadratures());
            case POLARIZABILITY -> polarizability((Plan) input, resources.engine());
            case DIELECTRIC -> dielectric((Polarizability) input, context.requirePlan(), resources.engine());
            case SELF_ENERGY -> selfEnergy((Screening) input, context.requirePlan(), resources.engine());
        });
    }

    /** Reads a run, and computes the bands and k points that it lacks. */
    public static GroundState ingest(Path input, Settings settings, Resources resources) {
        return ingest(input, new StageContext(settings, resources));
    }

    public static Polarizability polarizability(Plan plan, Engine engine) {
        if (plan.states().groundState().wavefunctions().pending().isPresent()) {
            throw new IllegalStateException("The empty states were only previewed, so the stages end with the plan");
        }
        Polarizability polarizability = plan.polarizability().run(plan.blocking(), engine);
        if (!plan.selfEnergy().sharesStates() && !plan.frequencies().get(0).isReal()) {
            plan.freeStates();
        }
        return polarizability;
    }

    public static Screening dielectric(Polarizability polarizability, Plan plan, Engine engine) {
        return InversionJob.run(polarizability, plan.poleFit(), plan.blocking().threads(), engine);
    }

    /** At the DFT energies. */
    public static Quasiparticles selfEnergy(Screening screening, Plan plan, Engine engine) {
        return SelfEnergy.run(plan.selfEnergy(), plan.states().levels(), screening, plan.blocking(), engine);
    }

    /** The first step of ingest. */
    static GroundState read(Path input, StageContext context) {
        return OpenSystem.prepared(Ingest.read(input, context.resources().threads()), context);
    }

    /** The second step, which decides what states are missing. */
    static EmptyStates open(GroundState run, StageContext context) {
        return missing(
                run.withWarning(context.settings()
                        .get(EmptyStateSettings.MESH)
                        .flatMap(mesh -> DensityMesh.warning(run, mesh))),
                context);
    }

    static EmptyStates missing(GroundState run, StageContext context) {
        Settings settings = context.settings();
        return new EmptyStates(
                run,
                EmptyStateSettings.from(settings),
                bandDemand(run, settings),
                context.resources(),
                context.plugIns().solvers());
    }

    /** The built-in plan of a run whose missing states are only previewed. It refuses what the real one would. */
    static Plan rehearse(GroundState preview, StageContext context) {
        return (Plan) run(Stage.PLAN, run(Stage.GRID, preview, context), context);
    }

    private static BandDemand bandDemand(GroundState run, Settings settings) {
        BandChoice bands = settings.get(GridSettings.BANDS);
        Optional<Double> cutoff = settings.get(GridSettings.CUTOFF);
        boolean rising = ConvergeSettings.from(settings).target().isPresent();
        if (bands.complete() && rising) {
            throw new InputException(
                    "bands=complete",
                    "converge raises a count of bands, and the complete sum has none",
                    "Leave out one of the two.");
        }
        // Most of the states of a cell with vacuum are plane waves, so a count would need very many exact ones.
        return bands.complete()
                        || (bands.count().isEmpty()
                                && !rising
                                && run.workingCell().isPresent())
                ? BandDemand.complete(
                        cutoff,
                        settings.get(SelfEnergySettings.BANDS)
                                .map(StateChoice.BandRange::last)
                                .orElse(0))
                : new BandDemand(bands.count(), cutoff, rising);
    }

    private static GroundState ingest(Path input, StageContext context) {
        EmptyStates states = context.opened().orElseGet(() -> open(read(input, context), context));
        return context.planOnly() ? states.preview() : LooseScf.complete(states, context.resources());
    }
}
