package org.shredgw.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.GridStates;
import org.shredgw.hamiltonian.Eigenstates;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.plan.Plan;
import org.shredgw.plan.PlanSettings;
import org.shredgw.selfenergy.FermiSea;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;

/** One search for an accuracy: which run comes next, and the best estimate so far. The {@link Driver} makes the runs. */
final class AccuracySearch {
    /** A density from a supercell of width L leaves about this × exp(−L/range) in a gap. It bounds what Si, SiC and GaAs show. */
    private static final double DENSITY_ERROR = Units.fromEv(4);

    private static final double DENSITY_RANGE = 7;

    /** The share of the accuracy that the density may take. */
    private static final double DENSITY_SHARE = 0.25;

    private final double target;
    private final Rungs rungs;
    private final List<String> held;
    private final Set<Composite.Source> heldSources = EnumSet.noneOf(Composite.Source.class);
    private final Optional<KMesh> densityMesh;
    private final double densityError;
    private final Map<Resolution, Quasiparticles> found = new HashMap<>();
    private final List<BestEstimate.Run> runs = new ArrayList<>();
    private final Map<Resolution, String> refused = new LinkedHashMap<>();
    private final long start = System.nanoTime();
    private long runStart = start;
    private @Nullable GridStates finest;

    /** @param stored the run as it was read */
    AccuracySearch(GroundState stored, Settings given, double target) {

        this.target = target;
        this.rungs = new Rungs(stored, given);
        this.held = AccuracySettings.MOVED.stream()
                .filter(key -> AccuracySettings.isHeld(given, key))
                .map(Key::name)
                .toList();
        if (held.contains(EmptyStateSettings.MESH.name())) {
            heldSources.add(Composite.Source.MESH);
        }
        if (held.contains(GridSettings.CUTOFF.name())) {
            heldSources.addAll(List.of(Composite.Source.CUTOFF, Composite.Source.COUPLING));
        }
        if (held.contains(PlanSettings.POLES.name())
                || given.get(SelfEnergySettings.METHOD) == SelfEnergySettings.Method.COHSEX) {
            heldSources.add(Composite.Source.POLES);
        }
        Lattice lattice = stored.crystal().lattice();
        // Where the files do not tell the scf mesh, it is converged again.
        double width = stored.source()
                .scfMesh()
                .map(mesh -> mesh.supercell(lattice).shortestVector())
                .orElse(0.0);
        double wanted = DENSITY_RANGE * Math.log(DENSITY_ERROR / (DENSITY_SHARE * target));
        this.densityMesh = Optional.of(wanted)
                .filter(needed -> width < needed && Eigenstates.areAvailable(stored))
                .map(needed -> Rungs.spanning(lattice, needed));
        this.densityError = DENSITY_ERROR
                * Math.exp(-densityMesh
                                .map(mesh -> mesh.supercell(lattice).shortestVector())
                                .orElse(width)
                        / DENSITY_RANGE);
    }

    /** The mesh on which the density has to be converged first; empty if the run's own is fine enough. */
    Optional<KMesh> densityMesh() {
        return densityMesh;
    }

    Settings settings(Resolution resolution) {
        return rungs.settings(resolution);
    }

    double elapsedSeconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** The runs that every search makes, the cheapest first: two meshes, three cutoffs and full frequency. */
    List<Resolution> firstRuns() {

        return Stream.of(
                        Resolution.of(0, 0),
                        Resolution.of(0, 1),
                        new Resolution(0, 0, true),
                        Resolution.of(0, 2),
                        Resolution.of(1, 0))
                .filter(this::exists)
                .toList();
    }

    /** Empty once the target is met, or no run is left that could help. */
    Optional<Resolution> next() {
        Optional<Resolution> first = firstRuns().stream().filter(this::isOpen).findFirst();
        if (first.isPresent()) {
            return first;
        }
        Composite composite = composite();
        int[] pair = worstPair(composite);
        double total = composite.budget(pair[0], pair[1]).total();
        // A source that holds less than a tenth of the squared error is not worth another run.
        return Stream.of(Composite.Source.values())
                .filter(source ->
                        total > target && Math.pow(composite.error(source, pair[0], pair[1]), 2) >= total * total / 10)
                .sorted(Comparator.comparingDouble(source -> -composite.error(source, pair[0], pair[1])))
                .flatMap(source -> refinement(source, composite).stream())
                .findFirst();
    }

    /** Takes the outcome of a run. Returns whether it is the finest mesh so far, whose states the result will have. */
    boolean add(Resolution resolution, Plan plan, Quasiparticles quasiparticles) {
        if (quasiparticles.gap().isEmpty() && quasiparticles.fermiSea().isEmpty()) {
            throw new InputException(
                    AccuracySettings.TARGET.name(),
                    "the states computed do not lie on both sides of a gap",
                    "Widen states.bands, or leave it out.");
        }
        double bandwidth = quasiparticles.fermiSea().map(FermiSea::bandwidthQp).orElse(0.0);
        long now = System.nanoTime();
        runs.add(new BestEstimate.Run(
                plan.states().levels().mesh().toString(),
                plan.states().cutoff(),
                plan.poleFit().model(),
                quasiparticles.gap().map(Gap::qp).orElse(bandwidth),
                quasiparticles.gap().map(Gap::directQp).orElse(bandwidth),
                (now - runStart) / 1e9));
        runStart = now;
        found.put(resolution, quasiparticles);
        boolean isFinest = resolution.cutoff() == 0 && !resolution.fullFrequency();
        finest = isFinest ? plan.states() : finest;
        return isFinest;
    }

    /** Notes that a run cannot be made, with a whole sentence on why. */
    void refuse(Resolution resolution, String reason) {
        refused.put(resolution, reason);
    }

    BestEstimate estimate() {
        Composite composite = composite();
        int[] main = pairs(composite).get(0);
        int[] worst = worstPair(composite);
        return new BestEstimate(
                Quasiparticles.of(Objects.requireNonNull(finest), composite.states()),
                composite.uncertainties(),
                composite.budget(main[0], main[1]),
                composite.budget(worst[0], worst[1]).total(),
                target,
                List.copyOf(runs),
                held,
                refused.values().stream().findFirst());
    }

    private Composite composite() {
        return new Composite(
                found,
                rungs,
                heldSources,
                Objects.requireNonNull(finest).levels().kPoints().group(),
                densityError);
    }

    private Optional<Resolution> refinement(Composite.Source source, Composite composite) {
        int cutoffs = composite.count(rung -> Resolution.of(0, rung));
        int coupled = composite.count(rung -> Resolution.of(1, rung));
        Stream<Resolution> candidates = switch (source) {
            case MESH -> Stream.of(Resolution.of(composite.count(rung -> Resolution.of(rung, 0)), 0));
            case CUTOFF -> Stream.of(Resolution.of(0, cutoffs));
            case COUPLING -> Stream.of(Resolution.of(coupled < cutoffs ? 1 : 0, coupled));
            case POLES -> Stream.of(new Resolution(1, 0, true), new Resolution(0, 1, true));
        };
        return candidates.filter(this::exists).filter(this::isOpen).findFirst();
    }

    private boolean exists(Resolution resolution) {
        return resolution.mesh() < rungs.meshes()
                && resolution.cutoff() < rungs.cutoffs()
                && !(resolution.fullFrequency() && heldSources.contains(Composite.Source.POLES));
    }

    /** Whether a run has yet to be made, and is no larger in every way than one that was refused. */
    private boolean isOpen(Resolution run) {
        return !found.containsKey(run)
                && refused.keySet().stream()
                        .noneMatch(other -> other.mesh() <= run.mesh()
                                && other.cutoff() <= run.cutoff()
                                && (run.fullFrequency() || !other.fullFrequency()));
    }

    private int[] worstPair(Composite composite) {
        return Collections.max(
                pairs(composite),
                Comparator.comparingDouble(
                        pair -> composite.budget(pair[0], pair[1]).total()));
    }

    /** The states whose differences are held to the accuracy: those of the gap and of the direct gap, or of a metal's bandwidth. */
    private List<int[]> pairs(Composite composite) {
        List<QuasiparticleState> states = composite.states();
        Optional<FermiSea> sea =
                Quasiparticles.of(Objects.requireNonNull(finest), states).fermiSea();
        if (sea.isPresent()) {
            double bottom = sea.get().dft() - sea.get().bandwidthDft();
            return List.of(new int[] {
                least(states, s -> Math.abs(s.eDft() - bottom)),
                least(states, s -> Math.abs(s.eDft() - sea.get().dft()))
            });
        }
        Predicate<QuasiparticleState> edge = Gap.mayBeEdge(states);
        int[] direct = states.stream()
                .filter(edge)
                .map(QuasiparticleState::k)
                .distinct()
                .map(k -> edges(states, edge.and(state -> state.k().equals(k))))
                .filter(pair -> states.get(pair[0]).isFilled()
                        && !states.get(pair[1]).isFilled()
                        && states.get(pair[0]).k().equals(states.get(pair[1]).k()))
                .min(Comparator.comparingDouble(
                        pair -> states.get(pair[1]).eQp() - states.get(pair[0]).eQp()))
                .orElseThrow();
        return List.of(edges(states, edge), direct);
    }

    private static int[] edges(List<QuasiparticleState> states, Predicate<QuasiparticleState> among) {
        return new int[] {
            least(states, s -> among.test(s) && s.isFilled() ? -s.eQp() : Double.POSITIVE_INFINITY),
            least(states, s -> among.test(s) && !s.isFilled() ? s.eQp() : Double.POSITIVE_INFINITY)
        };
    }

    private static int least(List<QuasiparticleState> states, ToDoubleFunction<QuasiparticleState> measure) {
        return Collections.min(
                IntStream.range(0, states.size()).boxed().toList(),
                Comparator.comparingDouble(i -> measure.applyAsDouble(states.get(i))));
    }
}
