package org.shredgw.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.shredgw.core.InputException;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Shortage;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.math.Precision;
import org.shredgw.polarizability.OpticsPlan;
import org.shredgw.polarizability.OpticsSettings;
import org.shredgw.polarizability.PolarizabilityPlan;
import org.shredgw.propagator.Blocking;
import org.shredgw.propagator.PairSpace;
import org.shredgw.quadrature.Quadrature;
import org.shredgw.quadrature.Rules;
import org.shredgw.screening.PoleFit;
import org.shredgw.screening.PoleModel;
import org.shredgw.selfenergy.SelfEnergyPlan;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Settings;

/** The plan stage. It checks the later stages' settings too, so that nothing is refused after heavy work. */
public final class Planner {
    /** Below this tolerance, single-precision rounding would show. */
    private static final double SINGLE_PRECISION_LIMIT = 5e-5;

    /** A complete band sum is good to a few meV only. Quadratures this much looser move it by 1 meV, and save a quarter of the time. */
    private static final double COMPLETE_SLACK = 5;

    private static final double LOOSEST_SLACK = 1e-2;

    /** Larger blocks than this buy no speed. */
    private static final double MOST_BYTES_PER_THREAD = 256 << 20;

    private static final double LEAST_BYTES_PER_THREAD = 1 << 20;

    /** Listing the waves of a job that needs more than this would itself take long. */
    private static final double HOPELESS_BYTES = 1L << 36;

    /** A job with fewer states than this is planned quickly, and its refusal then names all that it needs. */
    private static final double MANY_STATES_BYTES = 1L << 32;

    private final GridStates states;
    private final Settings given;
    private final GroundState run;
    private final List<String> warnings = new ArrayList<>();

    public Planner(GridStates states, Settings given) {
        this.states = states.refined(given.get(PlanSettings.POLES).gridRefinement());
        this.given = given;
        this.run = states.groundState();
    }

    /** Plans every later stage. {@code plugIns} finds a quadrature that the host supplies, by name. */
    public Plan plan(Resources resources, Function<String, Optional<Quadrature>> plugIns) {
        PlanSettings settings = PlanSettings.from(given);
        OpticsSettings optics = OpticsSettings.from(given);
        SelfEnergySettings sigma = PlanSettings.selfEnergy(given);
        Rules rules = Rules.of(settings.quadrature(), settings.windows(), plugIns);
        Optional<NonlocalVelocity> velocity = velocity(settings);
        requireRoomForBasis(resources);

        Levels levels = states.levels();
        double tolerance = states.settings().tolerance().orElse(GridSettings.DEFAULT_TOLERANCE);
        double tighter = settings.poles().toleranceOfP(tolerance);
        Precision precision = tighter < SINGLE_PRECISION_LIMIT ? Precision.DOUBLE : Precision.SINGLE;
        requireRoomForStates(precision, resources);
        double probe = settings.probe().orElse(UsedSettings.rounded(states.plasmaFrequency()));
        PoleFit fit = new PoleFit(settings.poles(), probe, tighter, precision, levels);
        QMesh waves = new QMesh(states, states.cutoff(), settings.poles() != PoleModel.GODBY_NEEDS);
        requireWaves(waves, fit);
        PairSpace pairs =
                new PairSpace(states.grid(), states.sampledOn(states.grid(), precision, levels.bands()), waves);

        Optional<PairSpace> coarse = states.polarizabilityGrid()
                .map(grid -> new PairSpace(
                        grid, states.sampledOn(grid, precision, levels.bands()).orthonormalised(), waves));

        SelfEnergyPlan selfEnergy = new SelfEnergyPlan(
                states, pairs, rules, slackened(tolerance), sigma, fit.expected(waves, levels), coarse.isEmpty());
        PolarizabilityPlan polarizability = PolarizabilityPlan.imaginary(
                coarse.orElse(pairs),
                velocity,
                rules,
                fit.frequencies(),
                settings.poles() == PoleModel.MODES ? slackened(tighter) : tighter);
        Blocking largest = new Blocking(
                resources.engine().cores(resources.threads()), MOST_BYTES_PER_THREAD, settings.blockRows());
        OpticsPlan batches = new OpticsPlan(polarizability, rules, optics, tolerance);
        return fitted(
                new Plan(states, tolerance, probe, polarizability, batches, fit, selfEnergy, largest, warnings),
                resources);
    }

    /** The tolerance of a quadrature. */
    private double slackened(double tolerance) {
        return states.levels().isComplete()
                ? Math.max(tolerance, Math.min(LOOSEST_SLACK, COMPLETE_SLACK * tolerance))
                : tolerance;
    }

    /** Gives up block size first, and then threads; refuses a job that does not fit even so. */
    private Plan fitted(Plan plan, Resources resources) {
        Optional<Shortage> shortage = Optional.empty();
        for (int threads = plan.blocking().threads().count(); threads > 0; threads = threads * 3 / 4) {
            for (double each = MOST_BYTES_PER_THREAD; each >= LEAST_BYTES_PER_THREAD; each /= 2) {
                Plan smaller = plan.with(
                        new Blocking(new Threads(threads), each, plan.blocking().fixedRows()));
                shortage =
                        resources.engine().shortage(smaller.demands(), new Threads(threads), resources.memoryBytes());
                if (shortage.isEmpty()) {
                    return smaller;
                }
            }
        }
        throw shortage.orElseThrow().refusal(run.source().path());
    }

    /** The inversion holds about eight matrices of a q point. */
    private void requireRoomForBasis(Resources resources) {
        double matrix = Math.pow(GSphere.estimateSize(states.lattice(), states.cutoff()), 2) * Double.BYTES;
        if (matrix > Math.max((double) resources.memoryBytes(), HOPELESS_BYTES)) {
            throw new Shortage("this job", (long) (8 * matrix), "memory", resources.memoryBytes())
                    .refusal(run.source().path());
        }
    }

    /** On a mesh that is far too fine this refuses at once, where listing its q points would take long. */
    private void requireRoomForStates(Precision precision, Resources resources) {
        MeshStates sampled = states.sampledOn(
                states.polarizabilityGrid().orElse(states.grid()),
                precision,
                states.levels().bands());
        Demand least = new Demand("states", "", 0, 1, sampled.bytes(), 0, 0, 0);
        Optional<Shortage> shortage =
                resources.engine().shortage(List.of(least), new Threads(1), resources.memoryBytes());
        if (shortage.isPresent() && sampled.gridBytes() > MANY_STATES_BYTES) {
            throw shortage.get().refusal(run.source().path());
        }
    }

    /** The nonlocal part of the velocity, if it is wanted and the input has it. */
    private Optional<NonlocalVelocity> velocity(PlanSettings settings) {
        boolean wanted = settings.nonlocal().orElse(true);
        if (run.nonlocalVelocity().isPresent() || !wanted) {
            return run.nonlocalVelocity().filter(velocity -> wanted);
        }
        String program = run.source().program();
        String remedy = program.contains("ABINIT")
                ? "Run ABINIT with prtkbff 1."
                : program.contains("ESPRESSO")
                        ? "Put the run's UPF files in its save folder."
                        : "Give the DFT code's own output, which has them.";
        if (settings.nonlocal().isPresent()) {
            throw new InputException(
                    "screening.nonlocal=true", run.source().path() + " has no pseudopotential projectors", remedy);
        }
        warnings.add(
                "The input has no pseudopotential projectors, so the velocity lacks its nonlocal term and the dielectric constant is too high, by 14% in silicon. "
                        + remedy);
        return Optional.empty();
    }

    private static void requireWaves(QMesh waves, PoleFit fit) {
        if (waves.largest().size() > fit.mostWaves()) {
            throw new InputException(
                    GridSettings.CUTOFF.name(),
                    "it gives " + waves.largest().size()
                            + " plane waves, and godby-needs has a pole for each pair of at most " + fit.mostWaves(),
                    "Lower the cutoff, or use screening.poles=modes.");
        }
        if (waves.irreducible().stream().anyMatch(point -> point.waves().size() == 0)) {
            throw new InputException(
                    GridSettings.CUTOFF.name(), "it leaves no plane wave at some q points", "Give a few Hartree.");
        }
    }
}
