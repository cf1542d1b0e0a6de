package org.shredgw.propagator;

import java.util.ArrayList;
import java.util.List;
import org.shredgw.grid.GridBands;
import org.shredgw.grid.MeshStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Scratch;

/**
 * G_R(x, y) = (1/N_k) Σ_k e^{ik·R} Σ_n w(E_nk) ψ_nk(x) ψ*_nk(y) for one shred of states and one block of rows y, a tile of
 * points x at a time. Each thread needs its own.
 */
public final class Propagator implements AutoCloseable {
    private final MeshStates states;
    private final int[] points;
    private final LatticeSum lattice;
    private final RowStates rowStates;
    private final Scratch weighted;
    private final Scratch byPoint;
    private final Scratch byCell;
    private final Scratch work;
    private final List<ComplexMatrix> columns = new ArrayList<>();
    private final List<ComplexMatrix> rows = new ArrayList<>();
    private int width;

    public Propagator(MeshStates states) {
        this.states = states;
        this.points = states.half().points();
        this.lattice =
                new LatticeSum(states.half().mesh(), points, states.half().isHalved(), states.precision());
        this.rowStates = new RowStates(states.precision());
        this.weighted = new Scratch(states.precision());
        this.byPoint = new Scratch(states.precision());
        this.byCell = new Scratch(states.precision());
        this.work = new Scratch(states.precision());
    }

    /** Chooses the states, the rows, and the spinor components of x and y. */
    public void prepare(Shred shred, RowBlocks.Block block, int xComponent, int yComponent) {
        int parts = states.isReal() ? 1 : 2;
        Matrix all = weighted.take(parts * shred.totalBands(), block.rows());
        columns.clear();
        rows.clear();
        width = block.rows();
        int used = 0;
        for (int j = 0; j < points.length; j++) {
            double[] factors = shred.factors(j);
            GridBands window = states.at(shred.channel(), points[j]).bandRange(shred.firstBand(j), factors.length);
            ComplexMatrix scaled = ComplexMatrix.stacked(
                    all.rowRange(used, parts * factors.length).reshape(parts * width, factors.length), states.isReal());
            used += parts * factors.length;
            ComplexMatrix plain = rowStates.of(window, yComponent, block);
            scaled.re().setScaledColumns(factors, plain.re());
            if (!plain.isReal()) {
                scaled.im().setScaledColumns(factors, plain.im());
            }
            columns.add(window.components().get(xComponent));
            rows.add(scaled);
        }
    }

    /**
     * A row for each cell R, and more for the imaginary parts unless time reversal makes them zero. Along a row y runs
     * fastest. The caller may overwrite it; it is valid until the next call.
     */
    public Matrix tile(RowBlocks.Tile tile) {
        Matrix planes = byPoint.take(lattice.pointRows(), tile.count() * width);
        for (int j = 0; j < points.length; j++) {
            ComplexMatrix plane = ComplexMatrix.stacked(lattice.block(planes, j, tile.count()), lattice.realPoints());
            plane.gemm(1, columns.get(j).rowRange(tile.first(), tile.count()), Op.PLAIN, rows.get(j), Op.ADJOINT, 0);
        }
        return lattice.toCells(planes, byCell, work);
    }

    @Override
    public void close() {
        rowStates.close();
        weighted.close();
        byPoint.close();
        byCell.close();
        work.close();
    }
}
