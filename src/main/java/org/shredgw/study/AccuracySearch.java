package org.shredgw.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shredgw.bands.MissedEdges;
import org.shredgw.core.InputException;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Ingredients;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.GridStates;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.hamiltonian.VacuumSettings;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;
import org.shredgw.plan.PlanSettings;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;
import org.shredgw.study.Composite.Pair;
import org.shredgw.study.Composite.Source;
import org.shredgw.study.Resolution.Variant;

/** One search for an accuracy: which step comes next, and the best estimate so far. {@link AccuracyRuns} takes the steps. */
final class AccuracySearch {
    /** A source that holds less than this share of the squared error is not worth another step. */
    private static final double WORTHWHILE = 0.1;

    private final double target;
    private final Rungs rungs;
    private final Samples samples;
    private final CutoffTail tail;
    private final ReportedPoints points;
    private final DensityError density;
    private final Optional<TwoCells> box;
    private final boolean molecule;
    private final List<BestEstimate.Run> runs = new ArrayList<>();
    private final Map<Step, String> refused = new LinkedHashMap<>();
    private final Set<Source> held = EnumSet.noneOf(Source.class);
    private final List<String> heldKeys;
    private final StepSettings stepSettings;

    /** The run whose states are reported, with its levels and its history. */
    private Resolution base = Resolution.COARSEST;

    private @Nullable GridStates grid;
    private FermiLevel fermiLevel = FermiLevel.AS_IT_IS;
    private final IteratedRuns iterated;

    /** Of the runs so far; null when one has been added. */
    private @Nullable Composite latest;

    /** @param stored the run as it was read */
    AccuracySearch(GroundState stored, Optional<TwoCells> box, Settings given, double target) {
        OpenAxes open = VacuumSettings.openAxes(stored, given);
        List<Symmetry> group = stored.ingredients()
                .get()
                .map(Ingredients::group)
                .orElse(stored.kPoints().group());
        this.target = target;
        this.box = box;
        this.rungs = new Rungs(stored, box, given);
        this.samples = new Samples(group, rungs.isMetal());
        this.iterated = new IteratedRuns(new Samples(group, rungs.isMetal()), given);
        this.points = new ReportedPoints(rungs, samples, group, given.get(SelfEnergySettings.KPOINTS));
        this.density = DensityError.of(stored, open, target);
        this.molecule = open.periodic().isEmpty();
        SelfEnergySettings.Method method = given.get(SelfEnergySettings.METHOD);
        this.stepSettings = new StepSettings(rungs, points, method, target);
        this.tail = new CutoffTail(samples, method == SelfEnergySettings.Method.COHSEX);
        this.heldKeys = AccuracySettings.MOVED.stream()
                .filter(key -> AccuracySettings.isHeld(given, key))
                .map(Key::name)
                .toList();
        if (molecule || heldKeys.contains(EmptyStateSettings.MESH.name())) {
            held.add(Source.MESH);
        }
        if (heldKeys.contains(GridSettings.CUTOFF.name())) {
            held.addAll(List.of(Source.CUTOFF, Source.COUPLING));
        }
        if (heldKeys.contains(PlanSettings.POLES.name()) || method == SelfEnergySettings.Method.COHSEX) {
            held.add(Source.POLES);
        }
    }

    /** The mesh on which the density has to be converged first; empty if the run's own is fine enough. */
    Optional<KMesh> densityMesh() {
        return density.finer();
    }

    /** What a run starts from: the given ground state, or the same in the tight cell. */
    GroundState groundState(Resolution resolution, GroundState run, Resources resources) {
        return rungs.tightBox(resolution)
                .map(cells -> cells.inTightCell(rungs.mesh(0), resources))
                .orElse(run);
    }

    /** What replaces the user's settings in a step. */
    Settings settings(Step step) {
        return stepSettings.of(step, watchedStates());
    }

    /** The runs that every search makes: two meshes, three cutoffs and full frequency, which in vacuum takes two cutoffs. */
    List<Resolution> firstRuns() {
        return Stream.of(
                        Resolution.COARSEST,
                        rungs.ladder(0, 0),
                        Resolution.of(1, 0),
                        Resolution.of(0, 1),
                        rungs.poleCheck(),
                        rungs.secondPoleCheck(),
                        Resolution.of(0, 2))
                .distinct()
                .filter(this::exists)
                .toList();
    }

    /** The run in the tight cell that tells whether the working cell is wide enough. */
    Optional<Step> nextForCell() {
        return box.map(cells -> Step.whole(rungs.ladder(0, 0))).filter(this::isOpen);
    }

    /** The vacuum that a loosely bound band edge needs, in bohr; empty if the working cell will do, or none would. */
    Optional<Double> widerVacuum() {
        Composite composite = composite();
        return heldPairs(composite).stream()
                .flatMap(pair -> composite.widerVacuum(pair, target).stream())
                .max(Comparator.naturalOrder());
    }

    /** The next of the first runs, or of the steps that reach the reported points. */
    Optional<Step> nextNeeded() {
        return Stream.concat(firstRuns().stream().map(Step::whole), points.missing().stream())
                .filter(this::isOpen)
                .findFirst();
    }

    /** Empty once the target is met, or no step is left that could help. */
    Optional<Step> next() {
        Optional<Step> first = nextNeeded();
        if (first.isPresent()) {
            return first;
        }
        Composite composite = composite();
        return heldPairs(composite).stream()
                .sorted(Comparator.comparingDouble(
                        pair -> -composite.budget(pair).total()))
                .flatMap(pair -> refinements(composite, pair))
                .filter(this::isOpen)
                .findFirst();
    }

    /** The steps that would reduce the error of a pair that misses the target, the best first. */
    private Stream<Step> refinements(Composite composite, Pair pair) {
        double total = composite.budget(pair).total();
        // No step reduces the box's error. If that alone misses the target, the rest is held to the target.
        double cell =
                composite.budget(pair).box().filter(error -> error > target).orElse(0.0);
        return Stream.of(Source.values())
                .filter(source -> total > Math.hypot(target, cell)
                        && Math.pow(composite.error(source, pair), 2) >= WORTHWHILE * total * total)
                .sorted(Comparator.comparingDouble(source -> -composite.error(source, pair)))
                .flatMap(this::refinements);
    }

    /** Finds what the reported mesh misses: the band edges between its points, or a metal's Fermi level. */
    void lookBeyondMesh(GroundState run, Resources resources) {
        GridStates states = Objects.requireNonNull(grid);
        if (!base.equals(rungs.reported())) {
            return;
        }
        if (states.isMetal() && !held.contains(Source.MESH)) {
            fermiLevel = FermiLevel.converged(run, states, target, resources);
            latest = null;
        } else if (points.seeksEdges()) {
            points.addEdges(MissedEdges.of(states, quasiparticles(composite()), resources.memoryBytes()));
        }
    }

    /** The run whose states are reported, of those made so far. */
    Resolution reported() {
        return base;
    }

    /** Whether none of a later step's own states is reported. */
    boolean onlyCorrects(Step step) {
        return !step.resolution().equals(rungs.reported());
    }

    /** Whether a later step may take the W of a run that has been made. */
    boolean needsScreening(Resolution run) {
        return run.equals(base)
                || (!molecule
                        && (run.equals(rungs.ladder(0, 0)) || run.equals(Resolution.of(0, samples.topCutoff(0)))));
    }

    /** Takes the outcome of a step. Returns whether it is the run whose states are reported from now on. */
    boolean add(Step step, Plan plan, Quasiparticles found, double seconds) {
        if (found.gap().isEmpty() && found.fermiSea().isEmpty()) {
            throw new InputException(
                    AccuracySettings.TARGET.name(),
                    "the states computed do not lie on both sides of a gap",
                    "Widen states.bands, or set accuracy=off.");
        }
        Resolution run = step.resolution();
        samples.add(run, found.states());
        runs.add(BestEstimate.Run.of(plan, samples.of(run), step.offMesh(), seconds));
        boolean reported = step.isWhole() && (run.equals(Resolution.COARSEST) || run.equals(rungs.reported()));
        if ((reported || run.equals(base)) && rungs.cutoffs() > 1) {
            tail.add(plan.states().groundState(), found.states());
        }
        if (reported) {
            base = run;
            grid = plan.states();
        }
        iterated.add(step, found, reported);
        latest = null;
        return reported;
    }

    /** Notes that a step cannot be made, with a whole sentence on why. */
    void refuse(Step step, String reason) {
        refused.put(step, reason);
    }

    BestEstimate estimate() {
        Composite composite = composite();
        // An edge or a point of the user's that is still missing leaves the error unknown.
        double worst = points.missing().isPresent()
                ? Double.POSITIVE_INFINITY
                : composite.budget(worstPair(composite)).total();
        return new BestEstimate(
                iterated.finish(
                                Objects.requireNonNull(grid),
                                base,
                                composite.states(),
                                // The tail is the same with and without the iterations.
                                (others, states) ->
                                        composite(others, state -> 0, states).states())
                        .withFermiLevelMoved(fermiLevel.shift()),
                composite.uncertainties(),
                composite.budget(pairs(composite).get(0)),
                worst,
                target,
                List.copyOf(runs),
                heldKeys,
                composite.endsInBox(pairs(composite).get(0), target),
                refused.values().stream()
                        .findFirst()
                        .or(() -> density.obstacle(target))
                        .or(() -> cellObstacle(composite)));
    }

    private Optional<String> cellObstacle(Composite composite) {
        return composite
                .budget(worstPair(composite))
                .box()
                .filter(error -> error > target / 2)
                .map(error -> "The working cell is too small for a loosely bound state"
                        + widerVacuum()
                                .map(vacuum -> ", which needs vacuum=" + Math.round(vacuum) + " bohr.")
                                .orElse(", or the state belongs to the box."));
    }

    private Composite composite() {
        if (latest == null) {
            latest = composite(samples, tail::of, points.states(base));
        }
        return latest;
    }

    private Composite composite(
            Samples of, ToDoubleFunction<QuasiparticleState> analytic, List<QuasiparticleState> states) {
        return new Composite(of, analytic, base, states, rungs, held, density.error(), fermiLevel.error(), box);
    }

    private Quasiparticles quasiparticles(Composite composite) {
        return iterated.of(Objects.requireNonNull(grid), composite.states());
    }

    /** The steps that would reduce a source of error, the best first. */
    private Stream<Step> refinements(Source source) {
        int top = samples.topCutoff(0);
        int coupled = samples.topCutoff(1);
        return switch (source) {
            case MESH -> Stream.of(Step.whole(Resolution.of(samples.topMesh() + 1, 0)));
            case CUTOFF -> Stream.of(Step.whole(Resolution.of(0, top + 1)));
            // One rung on the second mesh costs about as much as the next on the coarsest. The lowest ones have so few
            // waves that their steps are noisy.
            case COUPLING ->
                Stream.of(
                        Step.whole(rungs.ladder(1, 0)),
                        Step.whole(
                                coupled < top
                                        ? Resolution.of(
                                                1, Math.max(coupled + 1, Math.max(top - 2, Math.min(2, top - 1))))
                                        : Resolution.of(0, top + 1)));
            case POLES ->
                Stream.of(Resolution.of(1, 0), Resolution.of(0, 1))
                        .filter(run -> !rungs.hasMetallicPoles())
                        .map(run -> Step.whole(run.with(Variant.FULL_FREQUENCY)));
            case INFERENCE ->
                Stream.of(rungs.ladder(0, 0), Resolution.of(0, top))
                        .flatMap(run -> points.missing(run, watched()).stream());
        };
    }

    private boolean exists(Resolution run) {
        return run.mesh() < rungs.meshes()
                && run.cutoff() < rungs.cutoffs()
                && !(run.variant() == Variant.FULL_FREQUENCY && held.contains(Source.POLES));
    }

    /** Whether a step has yet to be made, and is no larger in every way than one that was refused. */
    private boolean isOpen(Step step) {
        Resolution run = step.resolution();
        return exists(run)
                && step.isWhole() != samples.runs().contains(run)
                && refused.keySet().stream()
                        .noneMatch(other -> other.isWhole() == step.isWhole() && run.includes(other.resolution()));
    }

    private List<Vector3> watched() {
        return watchedStates().stream().map(QuasiparticleState::k).distinct().toList();
    }

    /** Those whose differences are held to the accuracy. */
    private List<QuasiparticleState> watchedStates() {
        if (grid == null) {
            return List.of();
        }
        Composite composite = composite();
        List<QuasiparticleState> states = composite.states();
        return pairs(composite).stream()
                .flatMap(pair -> Stream.of(pair.low(), pair.high()))
                .filter(place -> place != Pair.VACUUM)
                .map(states::get)
                .toList();
    }

    private List<Pair> pairs(Composite composite) {
        return EdgePairs.of(quasiparticles(composite), molecule);
    }

    /** A gap that ends at a state of the box has no limit, so the ionisation energy is held to the accuracy in its place. */
    private List<Pair> heldPairs(Composite composite) {
        return pairs(composite).stream()
                .map(pair -> composite.endsInBox(pair, target) ? new Pair(Pair.VACUUM, pair.low()) : pair)
                .distinct()
                .toList();
    }

    private Pair worstPair(Composite composite) {
        return Collections.max(
                heldPairs(composite),
                Comparator.comparingDouble(pair -> composite.budget(pair).total()));
    }
}
