package org.shredgw.hamiltonian;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.shredgw.core.InputException;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.Bands;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Ingredients;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Resources;
import org.shredgw.engine.TooLargeException;

/** The step of ingest that decides whether a run lacks bands or k points, and has them computed. */
public final class EmptyStates {
    /** Listing the plane waves of more k points than this takes seconds, so their memory is checked first. */
    private static final int MANY_POINTS = 500;

    private final GroundState run;
    private final EmptyStateSettings settings;
    private final BandDemand demand;
    private final Resources resources;
    /** The run's own points, if they cover the mesh. */
    private final Optional<Unfolding> covered;

    private final Optional<EmptyStateSolver> plugIn;
    private final Optional<CheckedDiagonalisation> diagonalisation;

    /** Refuses a run whose missing states cannot be had. {@code plugIns} finds a solver by name. */
    public EmptyStates(
            GroundState run,
            EmptyStateSettings settings,
            BandDemand demand,
            Resources resources,
            Function<String, Optional<EmptyStateSolver>> plugIns) {
        this.run = run;
        this.settings = settings;
        this.demand = demand;
        this.resources = resources;
        Unfolding own = run.kPoints();
        this.covered = settings.mesh()
                .filter(mesh -> !mesh.points().equals(own.mesh().points()))
                .map(mesh -> Unfolding.onto(mesh, own.stored(), own.group()))
                .orElse(Optional.of(own));
        this.plugIn = plugIn(plugIns).filter(solver -> isNeeded());
        this.diagonalisation = plugIn.isPresent() ? Optional.empty() : diagonalisation();
    }

    /** The run with the states that the settings need. */
    public GroundState complete(Engine engine) {
        if (plugIn.isPresent()) {
            Unfolding kPoints = kPoints(group());
            return plugIn.get()
                    .solve(
                            EigenvalueCheck.of(run),
                            kPoints,
                            Math.min(demand.most(run), smallestBasis(run, kPoints)),
                            new Resources(resources.threads(), resources.memoryBytes(), engine));
        }
        return diagonalisation.map(work -> work.run(engine)).orElseGet(this::asItIs);
    }

    /** As {@link #complete}, but free electrons stand in for the states to be computed: enough for a plan, and no more. */
    public GroundState preview() {
        if (plugIn.isPresent()) {
            Unfolding kPoints = kPoints(group());
            Demand work = new Demand(
                    "empty states",
                    "by " + settings.solver() + ", whose time and memory are not known",
                    0,
                    1,
                    0,
                    0,
                    0,
                    0);
            int bands = Math.min(demand.most(run), smallestBasis(run, kPoints));
            return FreeElectronPreview.of(run, kPoints, new ExactBands(bands, bands), bands, work);
        }
        return diagonalisation.map(CheckedDiagonalisation::preview).orElseGet(this::asItIs);
    }

    /** The run as it was read, if the built-in solver is to compute its states. */
    public Optional<GroundState> runToDiagonalise() {
        return diagonalisation.map(work -> run);
    }

    /** The same step with the built-in solver, for the run with another density. */
    public EmptyStates forRun(GroundState other) {
        return new EmptyStates(other, settings, demand, resources, name -> Optional.empty());
    }

    /** The time that the built-in solver will take, on one core of the reference machine. */
    public double seconds() {
        return diagonalisation.map(CheckedDiagonalisation::seconds).orElse(0.0);
    }

    /** The most bands that the wavefunction cutoff allows at every k point. */
    public static int smallestBasis(GroundState run, Unfolding kPoints) {
        return run.bands().spin().components()
                * kPoints.stored().stream()
                        .mapToInt(k -> GSphere.around(run.crystal().lattice(), k, run.cutoff())
                                .size())
                        .min()
                        .orElseThrow();
    }

    private boolean isNeeded() {
        return covered.isEmpty() || !demand.isMetBy(run) || demand.rising();
    }

    private Optional<EmptyStateSolver> plugIn(Function<String, Optional<EmptyStateSolver>> plugIns) {
        String name = settings.solver();
        if (name.equals(EmptyStateSettings.BUILT_IN) || name.equals(EmptyStateSettings.OFF)) {
            return Optional.empty();
        }
        if (demand.complete()) {
            throw new InputException(
                    EmptyStateSettings.SOLVER.name() + "=" + name,
                    "a plug-in computes a count of bands, but bands is complete",
                    "Give bands a count, or leave empty.solver out.");
        }
        return Optional.of(plugIns.apply(name)
                .orElseThrow(() -> new InputException(
                        EmptyStateSettings.SOLVER.name() + "=" + name,
                        "there is no EmptyStateSolver bean or plug-in of that name",
                        "Give lapack or off, or check the name and that its jar is on the class path.")));
    }

    /** Empty if the run is to be used as it is. */
    private Optional<CheckedDiagonalisation> diagonalisation() {
        if (!isNeeded()) {
            return Optional.empty();
        }
        boolean off = settings.solver().equals(EmptyStateSettings.OFF);
        Optional<Hamiltonian> hamiltonian = off ? Optional.empty() : Hamiltonian.of(run);
        boolean whole = hamiltonian.isPresent() && run.wholeIngredients().isPresent();
        if (!whole && covered.isPresent() && demand.canMakeDoWith(run)) {
            return Optional.empty();
        }
        if (hamiltonian.isEmpty()) {
            throw new InputException(
                    run.source().path(), cause(off ? "empty.solver is off" : Hamiltonian.obstacle(run)), remedy());
        }
        Unfolding kPoints = kPoints(hamiltonian.get().group());
        if (covered.isEmpty() && kPoints.stored().size() > MANY_POINTS) {
            Sizing rough = Sizing.fromFirstPoint(hamiltonian.get(), kPoints, resources);
            rough.obstacle(bandSet(rough)).ifPresent(this::refuseSize);
        }
        Sizing sizing = new Sizing(hamiltonian.get(), kPoints, resources);
        BandSet set = bandSet(sizing);
        Optional<String> obstacle = sizing.obstacle(set);
        if (covered.isPresent()
                && demand.isMetBy(run)
                && (obstacle.isPresent() || set.exact() <= run.bands().usable())) {
            // More bands were only welcome, and none fit.
            return Optional.empty();
        }
        obstacle.ifPresent(this::refuseSize);
        return Optional.of(
                new CheckedDiagonalisation(sizing, set, demand.bands().filter(count -> !demand.complete())));
    }

    private BandSet bandSet(Sizing sizing) {
        return demand.complete() ? demand.completeSet(run) : mostThatFit(sizing);
    }

    private void refuseSize(String obstacle) {
        throw new TooLargeException(run.source().path(), cause(obstacle), remedy());
    }

    private ExactBands mostThatFit(Sizing sizing) {
        int least = demand.least(run);
        int bands = demand.most(run);
        while (bands > least && !sizing.leavesRoom(ExactBands.upTo(bands, sizing.smallestBasis()))) {
            bands = Math.max(least, bands * 4 / 5);
        }
        return ExactBands.upTo(bands, sizing.smallestBasis());
    }

    private List<Symmetry> group() {
        return run.ingredients()
                .get()
                .map(Ingredients::group)
                .orElse(run.kPoints().group());
    }

    private KMesh mesh() {
        return covered.map(Unfolding::mesh).or(settings::mesh).orElseThrow();
    }

    /** The run's own points are kept on its own mesh, so that results name them as the DFT code does. */
    private Unfolding kPoints(List<Symmetry> group) {
        return covered.filter(run.kPoints()::equals).orElseGet(() -> Unfolding.reduce(mesh(), group));
    }

    private GroundState asItIs() {
        GroundState checked = EigenvalueCheck.of(run);
        return covered.filter(other -> !other.equals(run.kPoints()))
                .map(other -> replaceStates(run, other, run.bands(), run.wavefunctions(), checked.warnings()))
                .orElse(checked);
    }

    static GroundState replaceStates(
            GroundState run, Unfolding kPoints, Bands bands, Wavefunctions states, List<String> warnings) {
        return new GroundState(
                run.source(),
                run.crystal(),
                kPoints,
                bands,
                run.cutoff(),
                states,
                run.xc(),
                run.nonlocalVelocity(),
                warnings,
                run.ingredients());
    }

    private String cause(String obstacle) {
        int count = run.bands().count();
        String lack = covered.isEmpty()
                ? "the run lacks k points of the mesh " + mesh()
                : demand.complete()
                        ? "bands=complete needs every band of the basis"
                        : count <= SelfCheck.filledBands(run)
                                ? "the run has no empty states"
                                : "the run holds only " + count + " bands";
        return lack + ", and the missing states cannot be computed here because " + obstacle;
    }

    private String remedy() {
        String asIs = covered.isPresent() && run.bands().count() > SelfCheck.filledBands(run)
                ? " Or set bands=" + run.bands().usable() + " to use the run as it is."
                : "";
        return NscfAdvice.of(run, mesh(), Math.min(demand.least(run), smallestBasis(run, run.kPoints()))) + asIs;
    }
}
