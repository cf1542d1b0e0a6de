package org.shredgw.math;

import static org.bytedeco.openblas.global.openblas.CblasColMajor;
import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.shredgw.math.Addresses.floats;

import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.openblas.global.openblas;

/**
 * Reduces a symmetric band to tridiagonal form. Sweep s clears column s with a Householder reflection. That raises a
 * bulge below the band, whose first column the next reflection clears, and so on to the end of the matrix.
 */
final class BulgeChase implements AutoCloseable {
    private final Matrix a;
    private final int size;
    private final int width;
    /** Row j holds the elements (j + i, j): the band, and as much again for bulges. */
    private final Matrix band;
    /** τ of each reflection 1 − τvvᵀ, by sweep and step. */
    private final Matrix scales;

    private final Matrix work;

    /** @param a has the band in its upper triangle. The vectors v are stored in its lower one. */
    BulgeChase(Matrix a, int width) {
        this.a = a;
        this.size = a.rows();
        this.width = width;
        this.band = Matrix.zeros(Precision.SINGLE, size, 2 * width);
        this.scales = Matrix.zeros(Precision.SINGLE, size, size / width + 1);
        this.work = Matrix.zeros(Precision.SINGLE, 1, width);
        for (int j = 0; j < size; j++) {
            int length = Math.min(width + 1, size - j);
            band.rowRange(j, 1).columnRange(0, length).copyFrom(a.rowRange(j, 1).columnRange(j, length));
        }
        for (int sweep = 0; sweep < size - 1; sweep++) {
            for (int step = 0; firstRow(sweep, step) < size; step++) {
                reflect(sweep, step);
            }
        }
    }

    Tridiagonal tridiagonal() {
        return new Tridiagonal(band.column(0), band.column(1));
    }

    /**
     * Applies every reflection, the last first, to the columns of z. One step of neighbouring sweeps is one block
     * 1 − V T Vᵀ. A later sweep overlaps only the same and the next step of an earlier one, so steps go upwards.
     */
    void transformBack(Matrix z) {
        try (Matrix reflections = Matrix.zeros(Precision.SINGLE, 2 * width, 2 * width);
                Matrix factor = Matrix.zeros(Precision.SINGLE, width, width);
                Matrix overlaps = Matrix.zeros(Precision.SINGLE, width, z.columns())) {
            for (int sweep = (size - 2) / width * width; sweep >= 0; sweep -= width) {
                for (int step = 0; firstRow(sweep, step) < size; step++) {
                    int top = firstRow(sweep, step);
                    int count = Math.min(width, size - top);
                    int height = Math.min(width + count - 1, size - top);
                    Matrix v = reflections.reshape(2 * count, height).rowRange(0, count);
                    Matrix vt = reflections.reshape(2 * count, height).rowRange(count, count);
                    Matrix t = factor.reshape(count, count);
                    gather(sweep, step, v, t);
                    Blas.gemm(1, t, Op.PLAIN, v, Op.PLAIN, 0, vt);
                    Blas.gemm(1, v, Op.PLAIN, z.rowRange(top, height), Op.PLAIN, 0, overlaps.rowRange(0, count));
                    Blas.gemm(-1, vt, Op.TRANSPOSE, overlaps.rowRange(0, count), Op.PLAIN, 1, z.rowRange(top, height));
                }
            }
        }
    }

    @Override
    public void close() {
        band.close();
        scales.close();
        work.close();
    }

    private void gather(int firstSweep, int step, Matrix v, Matrix t) {
        v.clear();
        t.clear();
        for (int i = 0; i < v.rows(); i++) {
            Matrix vector = vector(firstSweep + i, step);
            v.rowRange(i, 1).columnRange(i, vector.columns()).copyFrom(vector);
            work.set(0, i, scales.get(firstSweep + i, step));
        }
        int status = openblas.LAPACKE_slarft(
                LAPACK_COL_MAJOR,
                (byte) 'F',
                (byte) 'C',
                v.columns(),
                v.rows(),
                floats(v),
                v.columns(),
                floats(work),
                floats(t),
                v.rows());
        Lapack.check("Joining reflections", status);
    }

    private void reflect(int sweep, int step) {
        int first = firstRow(sweep, step);
        int column = step == 0 ? sweep : first - width;
        Matrix vector = vector(sweep, step);
        int n = vector.columns();
        FloatPointer v = floats(vector);
        FloatPointer y = floats(work);
        int ld = 2 * width - 1;
        Matrix cleared = band.rowRange(column, 1).columnRange(first - column, n);
        vector.copyFrom(cleared);
        Lapack.check("A reflection", openblas.LAPACKE_slarfg(n, v, floats(vector.columnRange(1, n - 1)), 1, y));
        float tau = (float) work.get(0, 0);
        scales.set(sweep, step, tau);
        cleared.clear();
        cleared.set(0, 0, vector.get(0, 0));
        vector.set(0, 0, 1);
        if (step > 0) {
            FloatPointer bulge = at(first, column + 1);
            openblas.cblas_sgemv(CblasColMajor, CblasTrans, n, width - 1, 1, bulge, ld, v, 1, 0, y, 1);
            openblas.cblas_sger(CblasColMajor, n, width - 1, -tau, v, 1, y, 1, bulge, ld);
        }
        FloatPointer diagonal = at(first, first);
        openblas.cblas_ssymv(CblasColMajor, CblasLower, n, tau, diagonal, ld, v, 1, 0, y, 1);
        openblas.cblas_saxpy(n, -tau / 2 * openblas.cblas_sdot(n, y, 1, v, 1), v, 1, y, 1);
        openblas.cblas_ssyr2(CblasColMajor, CblasLower, n, -1, v, 1, y, 1, diagonal, ld);
        int below = Math.min(width, size - first - n);
        if (below > 0) {
            FloatPointer next = at(first + n, first);
            openblas.cblas_sgemv(CblasColMajor, CblasNoTrans, below, n, 1, next, ld, v, 1, 0, y, 1);
            openblas.cblas_sger(CblasColMajor, below, n, -tau, y, 1, v, 1, next, ld);
        }
    }

    private int firstRow(int sweep, int step) {
        return sweep + 1 + step * width;
    }

    /** Where a reflection's v is stored. All those of one sweep fit in one row of the unused lower triangle. */
    private Matrix vector(int sweep, int step) {
        return a.rowRange(size - 1 - sweep, 1).columnRange(step * width, Math.min(width, size - firstRow(sweep, step)));
    }

    /** An element of the band. With a leading dimension of one less than a stored row, BLAS can treat a block there as dense. */
    private FloatPointer at(int row, int column) {
        return floats(band.rowRange(column, 1).columnRange(row - column, 1));
    }
}
