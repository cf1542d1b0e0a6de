package org.shredgw.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.hamiltonian.VacuumSettings;
import org.shredgw.math.Precision;
import org.shredgw.settings.Settings;

/**
 * The output of the grid stage: which states the sums run over, their occupations, the screening cutoff and the
 * real-space grid. The states are sampled on the grid only once the plan has found room. Units are Hartree's.
 *
 * @param groundState where the coefficients are read from
 * @param cutoff of the screening
 * @param aliasing chooses further grids of the same accuracy
 * @param warnings of this stage alone
 */
@PublicApi
public record GridStates(
        GroundState groundState,
        @Internal GridSettings settings,
        @Internal Levels levels,
        double cutoff,
        @Internal Grid grid,
        @Internal Aliasing aliasing,
        List<String> warnings) {
    @Internal
    public GridStates {
        warnings = List.copyOf(warnings);
    }

    /** Chooses what the settings leave open, as the built-in stage does. */
    public static GridStates of(GroundState run, Settings settings, Resources resources) {
        // More bands than a whole basis holds mean all of them. Ingest has warned of that.
        int usable = run.bands().usable();
        boolean beyondBasis = settings.get(GridSettings.BANDS).count().orElse(0) > usable
                && run.bands().completeUpTo().isEmpty()
                && usable >= EmptyStates.smallestBasis(run, run.kPoints());
        Settings capped = beyondBasis ? settings.with(GridSettings.BANDS.name(), Integer.toString(usable)) : settings;
        return GridStage.run(run, GridSettings.from(capped), resources.memoryBytes());
    }

    /** The number of points along each lattice vector. */
    public int[] gridShape() {
        return new int[] {grid.shape().n1(), grid.shape().n2(), grid.shape().n3()};
    }

    /**
     * The energies of the states in the sums, by spin channel, stored k point and band. In evgw0 and evgw they are those of
     * the current iteration, and need not ascend.
     */
    public double[][][] energies() {
        double[][][] energies =
                new double[levels.spin().channels()][levels.kPoints().stored().size()][];
        for (int channel = 0; channel < energies.length; channel++) {
            for (int point = 0; point < energies[channel].length; point++) {
                energies[channel][point] = levels.atStored(channel, point);
            }
        }
        return energies;
    }

    /** The occupation, from 0 to 1, of a state with that energy. Channels count from 0. */
    public double occupation(int channel, double energy) {
        return levels.occupations().of(channel, energy);
    }

    public boolean isMetal() {
        return levels.occupations().isMetal();
    }

    @Internal
    public Lattice lattice() {
        return levels.lattice();
    }

    /** The axes along which the Coulomb interaction is truncated. */
    @Internal
    public OpenAxes open() {
        return VacuumSettings.openAxes(groundState, settings.truncation());
    }

    /** √(4πn) of the valence electrons, without any vacuum. */
    @Internal
    public double plasmaFrequency() {
        return levels.plasmaFrequency() / Math.sqrt(open().filledShare(groundState.crystal()));
    }

    /** The symmetries that relate q points. */
    @Internal
    public List<Symmetry> group() {
        return settings.symmetry() ? levels.kPoints().group() : List.of(Symmetry.IDENTITY);
    }

    /** A coarser grid that is enough for P, if the band sum is complete and there is one. */
    @Internal
    public Optional<Grid> polarizabilityGrid() {
        return levels.isComplete() ? aliasing.polarizabilityGrid(cutoff, grid) : Optional.empty();
    }

    /**
     * With the grid for the tolerance divided by {@code factor}, unless the user has chosen the grid. A complete band sum only
     * gives up its slack, since it does not hold energies to a few meV in any case.
     */
    @Internal
    public GridStates refined(double factor) {
        return factor == 1 || settings.shape().isPresent()
                ? this
                : new GridStates(
                        groundState,
                        settings,
                        levels,
                        cutoff,
                        aliasing.screeningGrid(cutoff, levels.isComplete() ? 1 : factor),
                        aliasing,
                        warnings);
    }

    /**
     * The same states at other energies, given for every band of the run. A metal is filled anew, and may become an
     * insulator. An insulator keeps its filled states; the result is empty if its gap closes.
     */
    @Internal
    public Optional<GridStates> at(double[][][] energies) {
        Optional<Levels> moved = isMetal()
                ? Optional.of(levels.refilled(
                        energies,
                        new OccupationSolver(groundState, energies).fill(settings.occupations(), new ArrayList<>())))
                : levels.withEnergies(energies);
        return moved.map(others -> new GridStates(groundState, settings, others, cutoff, grid, aliasing, warnings));
    }

    /** The lowest {@code bands} states, to be sampled on a grid. */
    @Internal
    public MeshStates sampledOn(Grid points, Precision precision, int bands) {
        return new MeshStates(groundState, levels, points.box(), precision, bands);
    }
}
