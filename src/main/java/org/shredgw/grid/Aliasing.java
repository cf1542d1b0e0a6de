package org.shredgw.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.Units;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Subgroups;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.math.GridBox;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * Chooses grids that are no finer than the tolerance needs. On a coarse grid a pair density M(G) picks up M(G + A) for each
 * alias vector A. The error of first order in that follows the error of a state's norm on the grid, and the one of second
 * order follows the pair densities' spectrum; both are read off the run's own states. The allowances hold a quasiparticle
 * energy to about 1 meV at the default tolerance, and scale with it.
 */
public final class Aliasing {
    private static final double NORM_ALLOWANCE = 5e-5;
    /** What one alias vector may add to a self-energy in second order, in Hartree. */
    private static final double POWER_ALLOWANCE = Units.fromEv(1.5e-6);

    /** With this much more tolerance of second order, 54 silicon atoms move by about 1 meV. */
    private static final double COMPLETE_SLACK = 10;

    private static final double EXCHANGE_SHARE = 1.6;
    private static final double SHARE_PER_DECADE = 0.2;

    /** The shortest alias vector of P's own grid, in radii of the screening's sphere. It held 2 meV in LiF and GaAs. */
    private static final double SPHERE_SHARE = 4.5;

    private static final double SPHERE_SHARE_PER_DECADE = 1;

    /** In 1/bohr. Below it, valence states alias however small the sphere is. */
    private static final double SHORTEST_ALIAS = 10;

    /** Nor need it exceed G_w + G_s, or this many G_w, where the states have next to nothing left. The sphere must not alias. */
    private static final double STATE_SHARE = 1.6;

    private static final double LEAST_SPHERE_SHARE = 2.15;

    /** The share of the electrons that P's grid may leave out across a vacuum. Three times as many move hBN's gaps by 7 to 10 meV. */
    private static final double OUTSIDE_SHARE = 1e-4;

    private static final double WORTHWHILE = 0.8;
    private static final int EMPTY_BANDS_TRIED = 4;
    private static final int SHARPEST_STATES = 16;
    private static final double GROWTH = 1.02;

    private final Lattice lattice;
    private final List<Symmetry> symmetries;
    private final double stateReach;
    /** How much farther a centred sphere reaches, on average. */
    private final double margin;

    private final double looseness;
    private final double plasma;
    private final Vector3 filledReach;
    private final OrbitalDensities densities;
    private final PairSpectrum correlation;

    /** Reads only as many bands as fit in half the memory: the plan will refuse a job that has more. */
    Aliasing(GroundState run, Levels levels, GridSettings settings, long memoryBytes) {
        boolean centred = settings.sphere() == Sphere.CENTRED && levels.mesh().size() > 1;
        this.lattice = run.crystal().lattice();
        this.symmetries =
                settings.symmetry() && !centred ? Subgroups.closed(run.kPoints().group()) : List.of();
        this.stateReach = Math.sqrt(2 * run.cutoff());
        this.margin = centred ? meanLengthOfQ(levels) : 0;
        this.looseness = settings.tolerance().orElse(GridSettings.DEFAULT_TOLERANCE) / GridSettings.DEFAULT_TOLERANCE;
        this.plasma = levels.plasmaFrequency();
        this.filledReach = FilledRegion.reach(run, OUTSIDE_SHARE * Math.min(1, looseness));
        int point = run.kPoints().source(levels.mesh().size() - 1);
        int fitting = (int) Math.max(
                1, Math.min(levels.atStored(0, point).length, memoryBytes / 2.0 / MeshStates.bytesPerStoredState(run)));
        double[] energies = Arrays.copyOf(levels.atStored(0, point), fitting);
        int holes = Math.max(1, levels.holes(0, energies, 1));
        double[][] power;
        try (BlochStates states = run.wavefunctions().load(0, point, energies.length)) {
            power = PairSpectrum.shells(states, lattice, stateReach);
            this.densities =
                    new OrbitalDensities(states, sharpest(power, Math.min(energies.length, holes + EMPTY_BANDS_TRIED)));
        }
        double level = levels.occupations().fermiLevel(0);
        double[] filled = new double[energies.length];
        Arrays.fill(filled, 0, holes, 1.0 / levels.spin().components());
        double[] responsive = Arrays.stream(energies)
                .map(energy -> filled[0] / (Math.abs(energy - level) + plasma))
                .toArray();
        this.correlation = new PairSpectrum(power, stateReach, lattice.volume(), filled, responsive);
    }

    /** For P and Σc, at the tolerance divided by {@code refinement}. The basis itself must not alias. */
    public Grid screeningGrid(double cutoff, double refinement) {
        double reach = Math.sqrt(2 * cutoff) + margin;
        return keepingNorms(shortestAlias(reach, looseness / refinement), looseness / refinement);
    }

    /**
     * For a complete band sum. Once a grid keeps every overlap exactly, which takes alias vectors of 2 G_w, the estimate of
     * second order is too cautious. That helps soft pseudopotentials only: without that bound LiF moves by 10 meV.
     */
    Grid completeGrid(double cutoff) {
        double reach = Math.sqrt(2 * cutoff) + margin;
        double relaxed = Math.max(shortestAlias(reach, COMPLETE_SLACK * looseness), 2 * stateReach);
        return keepingNorms(Math.min(shortestAlias(reach, looseness), relaxed), looseness);
    }

    /**
     * For P alone, from states that are made orthonormal on the grid. That removes the error of first order, so however hard
     * the states are, a grid that follows the screening's own sphere is enough. It leaves out the vacuum. Empty if it saves
     * little on {@code finer}.
     */
    Optional<Grid> polarizabilityGrid(double cutoff, Grid finer) {
        double share = SPHERE_SHARE - SPHERE_SHARE_PER_DECADE * Math.log10(Math.min(10, looseness));
        double reach = Math.sqrt(2 * cutoff);
        double enough = Math.max(
                Math.max(STATE_SHARE * stateReach, stateReach + reach) * share / SPHERE_SHARE,
                LEAST_SPHERE_SHARE * reach);
        double length = Math.min(enough, Math.max(share * reach, SHORTEST_ALIAS)) + margin;
        Shape shape = GridSearch.cheapest(lattice, length, symmetries);
        // A box lacks the symmetries of a hexagonal cross-section, which may be worth more.
        return Stream.of(given(shape), new Grid(GridBox.around(shape, filledReach), symmetries))
                .min(Comparator.comparingDouble(Grid::pairs))
                .filter(grid -> grid.pairs() < WORTHWHILE * finer.pairs());
    }

    /** Exchange is unscreened and reaches far, so it needs nearly the exact 2 G_w + G_x; it is also the cheapest sum. */
    public Grid exchangeGrid(double cutoff) {
        double share = Math.min(2, EXCHANGE_SHARE - SHARE_PER_DECADE * Math.log10(Math.min(10, looseness)));
        return keepingNorms(share * stateReach + Math.sqrt(2 * cutoff) + margin, looseness);
    }

    Grid given(Shape shape) {
        return new Grid(GridBox.whole(shape), symmetries);
    }

    /** Nothing aliases beyond twice the states' reach plus the sphere's. */
    private double shortestAlias(double reach, double scale) {
        // The residue of a plasmon of the electron gas, ω_p²/2ω(G), with ω² = ω_p² + G⁴/4.
        DoubleUnaryOperator residue = g -> plasma * plasma / (2 * Math.hypot(plasma, g * g / 2));
        double low = 2 * reach;
        double high = Math.max(low, 2 * stateReach + reach);
        for (int step = 0; step < 8; step++) {
            double middle = (low + high) / 2;
            if (correlation.aliased(middle, reach, residue) > POWER_ALLOWANCE * scale * scale) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private Grid keepingNorms(double least, double scale) {
        double length = least;
        while (true) {
            Shape shape = GridSearch.cheapest(lattice, length, symmetries);
            if (densities.worstNormError(shape, GridSearch.aliases(lattice, shape, 2 * stateReach))
                    <= NORM_ALLOWANCE * scale) {
                return given(shape);
            }
            while (GridSearch.separates(lattice, shape, length)) {
                length *= GROWTH;
            }
        }
    }

    private double meanLengthOfQ(Levels levels) {
        return levels.mesh().unshifted().points().stream()
                .mapToDouble(
                        q -> lattice.waveVector(lattice.shortestEquivalent(q)).norm())
                .average()
                .orElse(0);
    }

    /** The states that alias most: among the lowest bands, those with the most weight at short waves. */
    private static int[] sharpest(double[][] power, int bands) {
        double[] tails = Arrays.stream(power, 0, bands)
                .mapToDouble(shells ->
                        Arrays.stream(shells, shells.length / 2, shells.length).sum())
                .toArray();
        return IntStream.range(0, bands)
                .boxed()
                .sorted(Comparator.comparingDouble(band -> -tails[band]))
                .limit(SHARPEST_STATES)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
