package org.shredgw.propagator;

import org.shredgw.engine.ReferenceMachine;
import org.shredgw.grid.Grid;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.grid.waves.RowTransform;
import org.shredgw.grid.waves.WaveTransform;
import org.shredgw.math.Precision;
import org.shredgw.quadrature.TermCost;

/** The seconds that each kind of sum over pair densities takes on one core of the reference machine. */
public final class CostModel {

    private static final double TRANSFORM_RATE = 45e9;
    private static final double LATTICE_RATE = 25e9;
    private static final double PASS_SECONDS = 0.25e-9;
    private static final double POINT_SECONDS = 2e-3;
    private static final double DENOMINATOR_SECONDS = 1.5e-9;
    /** Preparing one state for its pair densities takes as long as this many of them. */
    private static final double FOLDING_PAIRS = 12;

    /** A product with this few rows runs at half the rate. */
    private static final double HALF_RATE_ROWS = 30;

    private final Grid grid;
    private final MeshStates states;
    private final QMesh waves;
    private final QPoint gamma;
    private final double slowdown;
    private final double pairOperations;
    private final double rowOperations;

    public CostModel(PairSpace space) {
        this.grid = space.grid();
        this.states = space.states();
        this.waves = space.waves();
        this.gamma = waves.gamma();
        this.slowdown = states.precision() == Precision.SINGLE ? 1 : 2;
        this.pairOperations = space.transform(gamma).operations();
        this.rowOperations = new WaveTransform(gamma, grid.box(), cells() == 1, states.precision()).operations();
    }

    private int cells() {
        return states.levels().mesh().size();
    }

    /** Reading the states and sampling them on the grid. */
    public double sampling() {
        // Most images of a stored point are copied, which is much quicker than a transform.
        double transformed =
                Math.min(1, 2.0 * states.levels().kPoints().stored().size() / states.size());
        return states.gridBytes() / states.precision().bytes() * (2e-9 + 6e-9 * transformed)
                + states.size() * POINT_SECONDS;
    }

    /** One product of two propagators, added to a number of samples of P. */
    public TermCost polarizabilityTerm(int samples) {
        return new TermCost(perState(), perState(), elements() * (2 * latticeSum() + (4 + samples) * pass()));
    }

    /** Taking one sample of P from the grid to the basis, at a number of q points. */
    public double transforms(int points) {
        double rows = RowTransform.operations(grid.rowCount(), gamma, rowOperations);
        return points * (grid.rowCount() * rowOperations + gamma.size() * rows) * slowdown / TRANSFORM_RATE;
    }

    /** The direct sum of P at one q, for a number of transitions at each k. */
    public double directPolarizability(double transitions, int samples) {
        return cells()
                * transitions
                * (pair(states.levels().meanBands(states.bands())) + samples * gemm(gramOperations()));
    }

    /**
     * One product of a propagator and an interaction.
     *
     * @param targets states that Σ is projected on
     * @param screened whether the interaction is a matrix, and not bare
     */
    public TermCost selfEnergyTerm(int targets, boolean screened) {
        double projected =
                grid.group().isEmpty() ? targets / (double) states.half().size() : targets / (double) waves.size();
        double halfTransform = screened
                ? transforms(waves.half().size())
                : waves.half().size() * grid.rowCount() * rowOperations * slowdown / TRANSFORM_RATE;
        double fixed = elements() * (3 * latticeSum() + 4 * pass()) + projected * perState() + halfTransform;
        return new TermCost(perState(), screened ? waves.size() * gemm(gramOperations()) : 0, fixed);
    }

    /**
     * The direct sum of Σ for one state.
     *
     * @param poles at each q; 0 for the bare interaction
     * @param vectors of the basis that each pair density is projected on
     */
    public double directSelfEnergy(double bands, double poles, double vectors, int energies) {
        double projection = gemm((gamma.real() && states.isReal() ? 2.0 : 8.0) * gamma.size() * vectors);
        return cells()
                * bands
                * (pair(bands) + projection + (gamma.size() + poles * (1 + energies)) * DENOMINATOR_SECONDS);
    }

    private double gramOperations() {
        return (gamma.real() ? 1.0 : 4.0) * gamma.size() * gamma.size();
    }

    /** The time for the elements of one pair density, if each state has so many partners. */
    private double pair(double partners) {
        int components = states.levels().spin().components();
        return components * pairOperations * slowdown * (1 + FOLDING_PAIRS / partners) / TRANSFORM_RATE;
    }

    /** The time that each further state adds to a propagator. */
    private double perState() {
        int products = states.isReal() ? 1 : cells() == 1 && states.half().isHalved() ? 2 : 4;
        double rows = Math.min(grid.rowCount(), Blocking.MOST_ROWS);
        return gemm(2 * grid.pairs() * states.half().size() * spinPairs() * products) * (1 + HALF_RATE_ROWS / rows);
    }

    private double elements() {
        return grid.pairs() * cells() * spinPairs() * (states.half().isHalved() ? 1 : 2);
    }

    private int spinPairs() {
        return states.levels().spin().components() * states.levels().spin().components();
    }

    private double latticeSum() {
        var shape = states.levels().mesh().shape();
        return cells() == 1 ? 0 : 3 * pass() + 4.0 * (shape.n1() + shape.n2() + shape.n3()) * slowdown / LATTICE_RATE;
    }

    private double pass() {
        return PASS_SECONDS * slowdown;
    }

    private double gemm(double operations) {
        return operations * slowdown / ReferenceMachine.GEMM_RATE;
    }
}
