package org.shredgw.grid.waves;

import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.GridBox;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.PrunedDft;
import org.shredgw.math.Scratch;

/**
 * Takes functions between a grid and the basis φ_i of a q point. Functions are columns; on the grid their imaginary parts
 * are stacked below the real ones. Safe from many threads, each with its own scratch.
 */
public final class WaveTransform {
    private static final double ROOT_TWO = Math.sqrt(2);

    private final QPoint basis;
    private final GridBox box;
    private final int points;
    private final boolean realGrid;
    private final PrunedDft dft;

    /** @param realGrid whether the functions are real */
    public WaveTransform(QPoint basis, GridBox box, boolean realGrid, Precision precision) {
        this.basis = basis;
        this.box = box;
        this.points = box.size();
        this.realGrid = realGrid;
        this.dft = new PrunedDft(
                box, basis.waves().millerIndices(), basis.q().toArray(), realGrid || basis.real(), precision);
    }

    public int gridRows() {
        return realGrid ? points : 2 * points;
    }

    /** Floating-point operations for each function. */
    public double operations() {
        return dft.operations() * passes();
    }

    /** Room for the coefficients of some functions, in the layout that the other methods need. */
    public Coefficients take(int functions, Scratch scratch) {
        boolean real = basis.real() && realGrid;
        Matrix storage = scratch.take(real ? basis.size() : 2 * basis.size(), functions);
        return new Coefficients(
                storage, basis.real() ? ComplexMatrix.stacked(storage, real) : ComplexMatrix.interleaved(storage));
    }

    /** Coefficients, a row for each φ_i, and the memory behind them. */
    public record Coefficients(Matrix storage, ComplexMatrix values) {
        public Coefficients columnRange(int first, int count) {
            return new Coefficients(storage.columnRange(first, count), values.columnRange(first, count));
        }
    }

    /** c_i = scale Σ_r φ_i(r)* f(r). */
    public void analyse(Matrix grid, double scale, Coefficients into, Scratch work) {
        analyse(grid, 0, scale, into, work);
    }

    /** As above, for functions that are zero below {@code firstPoint}. */
    public void analyse(Matrix grid, int firstPoint, double scale, Coefficients into, Scratch work) {
        int rows = dft.gridRows();
        analyse(
                scale,
                into,
                (pass, factor, coefficients) ->
                        dft.toWaves(grid.rowRange(pass * rows, rows), firstPoint, factor, coefficients, work));
    }

    /** The plane-wave coefficients of one of the {@link #passes}, times a factor. */
    @FunctionalInterface
    interface Pass {
        void toWaves(int pass, double factor, Matrix coefficients);
    }

    void analyse(double scale, Coefficients into, Pass transform) {
        if (!basis.real()) {
            transform.toWaves(0, scale, into.storage());
            return;
        }
        for (int pass = 0; pass < passes(); pass++) {
            Matrix coefficients = into.storage().rowRange(pass * basis.size(), basis.size());
            transform.toWaves(pass, ROOT_TWO * scale, coefficients);
            Blas.scale(1 / ROOT_TWO, coefficients.rowRange(0, 1));
        }
    }

    /** A real basis takes the real and the imaginary part of a function one after the other. */
    int passes() {
        return basis.real() && !realGrid ? 2 : 1;
    }

    GridBox box() {
        return box;
    }

    PrunedDft dft() {
        return dft;
    }

    /** f(r) = Σ_i c_i φ_i(r), or its real part, at least from {@code firstPoint} on. The coefficients are overwritten. */
    public void synthesise(Coefficients from, Matrix grid, int firstPoint, Scratch work) {
        if (!basis.real()) {
            dft.toGrid(from.storage(), grid, firstPoint, work);
            return;
        }
        for (int part = 0; part < passes(); part++) {
            Matrix coefficients = from.storage().rowRange(part * basis.size(), basis.size());
            Blas.scale(ROOT_TWO, coefficients.rowRange(1, basis.size() - 1));
            dft.toGrid(coefficients, grid.rowRange(part * points, points), firstPoint, work);
        }
    }
}
