package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Layer;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Ingredients;
import org.shredgw.dft.boundary.Boundary;
import org.shredgw.dft.boundary.FixedPotential;
import org.shredgw.dft.boundary.VacuumLevel;
import org.shredgw.dft.xc.Density;
import org.shredgw.engine.Resources;
import org.shredgw.engine.TooLargeException;
import org.shredgw.math.Matrix;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * A slab, a wire or a molecule, ready to be moved into a working cell.
 *
 * <p>P lives where the filled states do, and a complete set of states in any cell around them gives the same propagator there.
 * So the empty states, W and Σ are computed in a cell whose vacuum suits the system, whatever the run had. That cell has the
 * run's density and, near the atoms, the run's potential, so its bound states are the run's.
 */
public final class IsolatedRun {
    /** The highest filled state of one image has decayed to e^{−this} at the next. That leaves about 10 meV in water's. */
    private static final double DECAYS = 10.5;

    /** The same for a slab's lowest empty state at Γ, which may lie just outside it. That leaves 10 meV in hBN's. */
    private static final double EMPTY_DECAYS = 10;

    /** The same for a cell that serves only for what depends on short distances. */
    private static final double TIGHT_DECAYS = 5.5;

    /** In bohr. A smaller cell has so few waves at the lowest cutoff that what a higher one adds is off by 0.1 eV in N₂. */
    private static final double LEAST_TIGHT_VACUUM = 9;

    /** The binding energy that is assumed without a vacuum level, and the least that is allowed for, in Hartree. */
    private static final double USUAL_BINDING = 0.2;

    private static final double WEAKEST_BINDING = 0.035;
    private static final int SPARE_BANDS = 8;

    private final GroundState run;
    private final OpenAxes open;
    private final Ingredients ingredients;
    private final Density potential;
    private final Optional<VacuumLevel> level;

    /** @param run with its whole ingredients */
    public IsolatedRun(GroundState run, OpenAxes open) {
        this.run = run;
        this.open = open;
        this.ingredients = run.wholeIngredients().orElseThrow();
        Electrostatics own = new Electrostatics(run.crystal(), ingredients, Hamiltonian.isAbinit(run));
        Density density = ingredients.density();
        this.potential = new Density(density.lattice(), density.grid(), density.waves(), List.of(own.potential()));
        this.level = run.workingCell().flatMap(FixedPotential::level).or(() -> own.vacuumLevel(open));
    }

    public GroundState run() {
        return run;
    }

    public OpenAxes open() {
        return open;
    }

    public Optional<VacuumLevel> level() {
        return level;
    }

    /** The empty layer that keeps the filled states of neighbouring images apart, in bohr. */
    public double leastVacuum() {
        return Math.max(OpenAxes.LEAST_VACUUM, vacuum(DECAYS, SelfCheck.highestFilled(run)));
    }

    /** The empty layer within which the filled states keep their shape near the atoms, in bohr. */
    public double tightVacuum() {
        return Math.max(LEAST_TIGHT_VACUUM, vacuum(TIGHT_DECAYS, SelfCheck.highestFilled(run)));
    }

    /** The height across each layer that suits both the states and the truncated interaction. */
    public ToDoubleFunction<Layer> usualHeight(Resources resources) {
        ToDoubleFunction<Layer> filled =
                layer -> Math.max(layer.thickness() + leastVacuum(), WorkingCell.leastHeight(layer, open));
        if (open.count() > 1) {
            return filled;
        }
        int empty = SelfCheck.filledBands(run);
        GroundState trial = in(filled, KMesh.regular(new Shape(1, 1, 1), Vector3.ZERO), empty + 1, resources);
        trial.wavefunctions().close();
        double vacuum = vacuum(EMPTY_DECAYS, trial.bands().energy(0, 0, empty));
        return layer -> Math.max(filled.applyAsDouble(layer), layer.thickness() + vacuum);
    }

    /** The run in a working cell, with its lowest states. */
    public GroundState in(ToDoubleFunction<Layer> height, Resources resources) {
        return in(height, flat(run.kPoints().mesh()), resources);
    }

    /** The same on another mesh. */
    public GroundState in(ToDoubleFunction<Layer> height, KMesh mesh, Resources resources) {
        return in(
                height, mesh, Math.min(run.bands().usable(), 2 * SelfCheck.filledBands(run) + SPARE_BANDS), resources);
    }

    /** A state bound by E decays as e^{−√(2E) r}. Whole bohr give runs in different boxes the same cell. */
    private double vacuum(double decays, double energy) {
        double binding = level.map(found -> found.lower() - energy).orElse(USUAL_BINDING);
        return Math.ceil(decays / Math.sqrt(2 * Math.max(WEAKEST_BINDING, binding)));
    }

    private GroundState in(ToDoubleFunction<Layer> height, KMesh mesh, int bands, Resources resources) {
        WorkingCell cell = new WorkingCell(run.crystal(), open, ingredients.group(), height);
        Crystal crystal = cell.crystal();
        List<Symmetry> group = cell.group();
        double cutoff = Math.max(4 * run.cutoff(), ingredients.density().cutoff());
        Density density = cell.density(ingredients.density(), cutoff);
        Ingredients periodic = new Ingredients(ingredients.functional(), density, ingredients.species(), group);
        double[] missing = cell.potential(potential, cutoff).coefficients(0);
        double[] own = new Electrostatics(crystal, periodic, Hamiltonian.isAbinit(run)).potential();
        Arrays.setAll(missing, i -> missing[i] - own[i]);
        Boundary boundary = new FixedPotential(
                new Density(crystal.lattice(), density.grid(), density.waves(), List.of(missing)),
                open,
                ingredients.boundaries().stream().anyMatch(Boundary::isolates),
                ingredients.boundaries().stream().anyMatch(Boundary::appliesField),
                level.filter(unused -> isRoomy()));
        Ingredients moved = new Ingredients(
                ingredients.functional(), density, ingredients.species(), group, List.of(boundary), List.of());
        return solved(crystal, moved, Unfolding.reduce(mesh, group), new ExactBands(bands, bands), resources);
    }

    private GroundState solved(
            Crystal crystal, Ingredients moved, Unfolding kPoints, BandSet set, Resources resources) {
        GroundState.Source own = run.source();
        GroundState.Source source = new GroundState.Source(
                own.path(),
                own.program(),
                own.functional(),
                own.files(),
                own.pseudopotentials(),
                own.scfMesh().map(this::flat),
                0);
        // Its bands and states are still those of the run's cell, and are not used.
        GroundState unsolved = new GroundState(
                        source,
                        crystal,
                        kPoints,
                        run.bands(),
                        run.cutoff(),
                        run.wavefunctions(),
                        run.xc(),
                        Optional.empty(),
                        run.warnings())
                .withIngredients(moved);
        Hamiltonian hamiltonian = Hamiltonian.of(unsolved).orElseThrow();
        Sizing sizing = new Sizing(hamiltonian, kPoints, resources);

        sizing.obstacle(set).ifPresent(obstacle -> {
            throw new TooLargeException(
                    own.path(),
                    "its states cannot be computed in the working cell because " + obstacle,
                    "Lower vacuum, or raise memory.");
        });
        int channels = run.spinChannels();
        List<List<Matrix>> found = resources
                .threads()
                .map(channels * kPoints.stored().size(), piece -> {
                    try (BlochHamiltonian operator =
                            hamiltonian.at(piece % channels, sizing.bases().get(piece / channels))) {
                        return set.solve(hamiltonian, operator, Optional::empty);
                    }
                });
        double[][][] energies = new double[channels][kPoints.stored().size()][];
        for (int piece = 0; piece < found.size(); piece++) {
            energies[piece % channels][piece / channels] =
                    found.get(piece).get(0).row(0);
        }
        return new GroundState(
                source,
                crystal,
                kPoints,
                set.bands(run.bands(), energies),
                run.cutoff(),
                new SolvedStates(set, sizing.bases(), found),
                unsolved.xc(),
                Optional.of(hamiltonian.velocity()),
                run.warnings(),
                unsolved.ingredients());
    }

    /** Whether the run's own cell is high enough for the truncated interaction, by which its vacuum level is found. */
    private boolean isRoomy() {
        return open.axes().stream()
                .map(axis -> Layer.across(run.crystal(), axis))
                .allMatch(layer -> layer.vacuum() >= layer.thickness() + WorkingCell.LEAST_MARGIN);
    }

    /** With one point along the open axes. */
    private KMesh flat(KMesh mesh) {
        return KMesh.through(mesh.points().stream().map(open::periodicPart).toList())
                .orElseThrow();
    }
}
