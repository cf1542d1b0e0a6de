package org.shredgw.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.Madelung;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.math.Lapack;
import org.shredgw.math.Precision;
import org.shredgw.quadrature.Quadrature;
import org.shredgw.quadrature.Spectrum;

/** The plan stage. It checks the later stages' settings too, so that nothing is refused after heavy work. */
public final class Planner {
    /** Below this tolerance, single-precision rounding would show. */
    private static final double SINGLE_PRECISION_LIMIT = 5e-5;
    /** Interpolation through eight samples amplifies the error of P. */
    private static final double FULL_FREQUENCY_TOLERANCE = 1e-7;
    /** Each small element's pole comes from a ratio of differences. */
    private static final double GODBY_NEEDS_TOLERANCE = 1e-5;

    private static final double FREE_SECONDS_PER_TERM = 0.008;
    private static final double LAPACK_RATE = 35e9;

    private final GridStates states;
    private final GroundState run;
    private final List<String> warnings = new ArrayList<>();

    public Planner(GridStates states) {
        this.states = states;
        this.run = states.groundState();
    }

    /** Plans a job; {@code plugIns} finds a quadrature that the host supplies, by name. */
    public Plan plan(
            PlanSettings settings,
            OpticsSettings optics,
            SelfEnergySettings sigma,
            Resources resources,
            Function<String, Optional<Quadrature>> plugIns) {
        Plan.Method asked = method(settings, plugIns);
        Targets targets = Targets.of(states.levels(), sigma.states());
        coulombHead(states, sigma);
        MemoryModel.requireRoomForBasis(states, resources);
        Precision precision = asked.screeningTolerance() < SINGLE_PRECISION_LIMIT ? Precision.DOUBLE : Precision.SINGLE;
        MeshStates sampled = new MeshStates(
                states.levels(),
                states.grid().shape(),
                precision,
                states.levels().bands());
        QMesh transfers = new QMesh(states, states.cutoff(), asked.poles() != PoleModel.GODBY_NEEDS);
        requireWaves(transfers, asked);
        Workload work = new Workload(states.grid(), sampled, transfers);
        Plan.Method method = tightenedIfFree(asked, work);
        PolarizabilityPlan polarizability = PolarizabilityPlan.imaginary(
                work, method.rules(), method.frequencies().denominators(), method.screeningTolerance());
        StaticPlan exchange = StaticPlan.exchange(
                states, precision, method.rules(), sigma.exchangeCutoff().orElse(run.cutoff()), targets);

        List<Forecast.Step> steps = new ArrayList<>();
        run.wavefunctions()
                .pending()
                .ifPresent(due -> steps.add(new Forecast.Step("empty states", due.how(), due.seconds())));
        steps.add(new Forecast.Step(
                "states",
                "read and sampled",
                2 * work.sampling() + exchange.work().sampling()));
        steps.add(new Forecast.Step(
                "polarizability", way(polarizability.separations().isEmpty()), polarizability.seconds()));
        steps.add(new Forecast.Step("dielectric", "inversion and poles", dielectricSeconds(method, transfers)));
        if (optics.range().isPresent()) {
            double seconds = PolarizabilityPlan.realSeconds(
                    work, method.rules(), optics.frequencies(), optics.broadening(), method.tolerance());
            steps.add(new Forecast.Step(
                    "optics",
                    optics.frequencies().length + " frequencies",
                    seconds + 8 * optics.frequencies().length * Math.pow(transfers.largestSize(), 3) / LAPACK_RATE));
        }
        steps.add(new Forecast.Step(
                "exchange",
                way(exchange.direct()) + " on " + exchange.work().grid().shape(),
                exchange.seconds()));
        boolean shredded = addCorrelation(method, work, sigma, targets, steps);

        MemoryModel memory = new MemoryModel(states, method, work, polarizability, exchange, shredded, optics);
        Blocking blocking = memory.fit(resources, settings.blockRows());
        return new Plan(
                states,
                method,
                work,
                polarizability,
                blocking,
                new Forecast(steps, memory.peakBytes(blocking), targets.count()),
                warnings);
    }

    /** The value of v(q + G)/ΩN_k at q + G = 0, in Hartree. */
    public static double coulombHead(GridStates states, SelfEnergySettings sigma) {
        double head = sigma.coulombHead()
                .orElseGet(() -> Madelung.constant(states.levels().mesh().supercell(states.lattice())));
        if (head <= 0) {
            throw new InputException(
                    states.groundState().source().path(),
                    String.format(
                            Locale.ROOT,
                            "the supercell of its k mesh (%s) is so long or flat that its Madelung constant is %.2f eV",
                            states.levels().mesh(),
                            Units.toEv(head)),
                    "Use a mesh that is about equally fine in every direction, or set coulomb.head.");
        }
        return head;
    }

    private Plan.Method method(PlanSettings settings, Function<String, Optional<Quadrature>> plugIns) {
        Optional<Double> given = states.settings().tolerance();
        double tolerance = given.orElse(GridSettings.DEFAULT_TOLERANCE);
        double forScreening = switch (settings.poles()) {
            case MODES -> tolerance;
            case GODBY_NEEDS -> given.orElse(GODBY_NEEDS_TOLERANCE);
            case FULL_FREQUENCY -> Math.min(tolerance, FULL_FREQUENCY_TOLERANCE);
        };
        double probe = settings.probe().orElse(states.levels().plasmaFrequency());
        Frequencies frequencies = Frequencies.of(
                settings.poles(), probe, states.levels().occupations().isMetal());
        return new Plan.Method(
                Rules.of(settings, plugIns),
                tolerance,
                forScreening,
                settings.poles(),
                probe,
                frequencies,
                nonlocal(settings));
    }

    /** A small system has few, strong poles. A state near one feels its place keenly, so P is as exact as comes for free. */
    private Plan.Method tightenedIfFree(Plan.Method method, Workload work) {
        Transitions transitions = new Transitions(states.levels(), 0);
        double term = work.polarizabilityTerm(2).of(transitions.holes(1), transitions.electrons(1));
        if (states.settings().tolerance().isPresent() || term > FREE_SECONDS_PER_TERM) {
            return method;
        }
        return new Plan.Method(
                method.rules(),
                method.tolerance(),
                Math.min(method.screeningTolerance(), SINGLE_PRECISION_LIMIT),
                method.poles(),
                method.probe(),
                method.frequencies(),
                method.nonlocal());
    }

    private boolean nonlocal(PlanSettings settings) {
        boolean available = run.nonlocalVelocity().isPresent();
        if (available || !settings.nonlocal().orElse(true)) {
            return available && settings.nonlocal().orElse(true);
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
        return false;
    }

    private void requireWaves(QMesh transfers, Plan.Method method) {
        long width = (long) transfers.largestSize() * method.frequencies().modesPerWave();
        if (width > Lapack.MAX_ORDER) {
            throw new InputException(
                    GridSettings.CUTOFF.name(),
                    "the poles need an eigenproblem of order " + width + ", and LAPACK's indices end at "
                            + Lapack.MAX_ORDER,
                    "Lower the cutoff.");
        }
        if (transfers.irreducible().stream()
                .anyMatch(transfer -> transfer.waves().size() == 0)) {
            throw new InputException(
                    GridSettings.CUTOFF.name(), "it leaves no plane wave at some q points", "Give a few Hartree.");
        }
    }

    /** The poles are not known yet, so they are taken to run from near the plasma frequency to the highest transition. */
    private boolean addCorrelation(
            Plan.Method method, Workload work, SelfEnergySettings sigma, Targets targets, List<Forecast.Step> steps) {
        double size = work.transfers().largestSize();
        double vectors = method.poles() == PoleModel.GODBY_NEEDS
                ? 1
                : size * (method.frequencies().slopes() ? 3 : 1);
        double count = method.poles() == PoleModel.GODBY_NEEDS ? size * size / 2 : vectors;
        if (sigma.method() == SelfEnergySettings.Method.COHSEX) {
            StaticPlan screened = StaticPlan.of(work, method.rules(), targets, count, vectors);
            steps.add(new Forecast.Step("screened exchange", way(screened.direct()), screened.seconds()));
            return !screened.direct();
        }
        double plasma = states.levels().plasmaFrequency();
        double lowest = plasma * (method.poles() == PoleModel.MODES ? 0.8 : 0.1);
        double highest =
                Math.hypot(plasma, new Transitions(states.levels(), 0).all().width());
        Spectrum poles = Spectrum.of(
                IntStream.rangeClosed(0, 99)
                        .mapToDouble(i -> lowest + (highest - lowest) * i / 99)
                        .toArray(),
                vectors / 100);
        CorrelationPlan plan =
                new CorrelationPlan(work, method.rules(), method.tolerance(), sigma, targets, poles, count);
        int shredded = plan.shredded().count();
        String how = shredded == 0 || shredded == targets.count()
                ? way(shredded == 0)
                : shredded + " states shredded, the rest direct";
        steps.add(new Forecast.Step("correlation", how, plan.seconds()));
        return shredded > 0;
    }

    private static double dielectricSeconds(Plan.Method method, QMesh transfers) {
        double cubes = switch (method.poles()) {
            case GODBY_NEEDS -> 2;
            case MODES -> 5;
            case FULL_FREQUENCY -> 400;
        };
        return transfers.irreducible().stream()
                .mapToDouble(t -> (t.real() ? 1 : 4) * cubes * Math.pow(t.size(), 3) / LAPACK_RATE)
                .sum();
    }

    private static String way(boolean direct) {
        return direct ? "direct sum" : "shredded";
    }
}
