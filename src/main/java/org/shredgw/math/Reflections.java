package org.shredgw.math;

import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.shredgw.math.Addresses.doubles;
import static org.shredgw.math.Addresses.floats;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.openblas.global.openblas;

/**
 * The Q of a Hermitian matrix Q T Q†, as the reflections 1 − τvv† that LAPACK leaves. They are applied in wider blocks than
 * LAPACK's own routine takes, which is a third faster.
 *
 * @param scales each τ
 * @param blocks a row for each v, in LAPACK's layout. Reflection i has i + 1 elements, of which the last is an implied 1.
 */
record Reflections(boolean real, Matrix scales, List<Matrix> blocks) implements AutoCloseable {
    private static final int BLOCK = 192;
    /** A block's T costs the cube of its width, which must stay small beside the matrix. */
    private static final int LEAST_BLOCKS = 8;

    /** Takes over what the reduction of a lower triangle has left. */
    static Reflections of(Matrix reduced, boolean real, Matrix scales) {
        int width = Math.min(BLOCK, reduced.rows() / LEAST_BLOCKS + 1);
        List<Matrix> blocks = new ArrayList<>();
        for (int first = 0; first < reduced.rows() - 1; first += width) {
            int count = Math.min(width, reduced.rows() - 1 - first);
            blocks.add(reduced.rowRange(first + 1, count).columnRange(0, (real ? 1 : 2) * (first + count)));
        }
        return new Reflections(real, scales, blocks);
    }

    /** A row Q z for each real row z, in new memory. */
    ComplexMatrix apply(Matrix rows) {
        ComplexMatrix z = ComplexMatrix.zeros(scales.precision(), rows.rows(), rows.columns(), real);
        z.re().copyFrom(rows);
        for (Matrix block : blocks) {
            ComplexMatrix reached = z.columnRange(0, block.columns() / parts());
            // LAPACK saw the transpose, which is the conjugate.
            try (ComplexMatrix v = vectors(block);
                    ComplexMatrix t = joining(block);
                    ComplexMatrix tv = ComplexMatrix.product(t, Op.PLAIN, v, Op.PLAIN);
                    ComplexMatrix overlaps = ComplexMatrix.product(reached, Op.PLAIN, v, Op.TRANSPOSE)) {
                reached.gemm(-1, overlaps, Op.PLAIN, tv, Op.CONJUGATE, 1);
            }
        }
        return z;
    }

    @Override
    public void close() {
        scales.close();
        blocks.forEach(Matrix::close);
    }

    private int parts() {
        return real ? 1 : 2;
    }

    private ComplexMatrix vectors(Matrix block) {
        ComplexMatrix v = Lapack.split(block, real);
        int first = v.columns() - v.rows();
        for (int i = 0; i < v.rows(); i++) {
            v.rowRange(i, 1).columnRange(first + i, v.rows() - i).parts().forEach(Matrix::clear);
            v.set(i, first + i, 1, 0);
        }
        return v;
    }

    /** The T with which a block is 1 − V T V†. */
    private ComplexMatrix joining(Matrix v) {
        int layout = LAPACK_COL_MAJOR;
        byte back = 'B';
        byte by = 'C';
        int m = v.columns() / parts();
        int k = v.rows();
        int ld = v.leadingDimension() / parts();
        Matrix tau = scales.columnRange(parts() * (m - k), parts() * k);
        try (Matrix t = Matrix.zeros(v.precision(), k, parts() * k)) {
            int status;
            if (v.precision() == Precision.SINGLE) {
                status = real
                        ? openblas.LAPACKE_slarft_work(layout, back, by, m, k, floats(v), ld, floats(tau), floats(t), k)
                        : openblas.LAPACKE_clarft_work(
                                layout, back, by, m, k, floats(v), ld, floats(tau), floats(t), k);
            } else {
                status = real
                        ? openblas.LAPACKE_dlarft_work(
                                layout, back, by, m, k, doubles(v), ld, doubles(tau), doubles(t), k)
                        : openblas.LAPACKE_zlarft_work(
                                layout, back, by, m, k, doubles(v), ld, doubles(tau), doubles(t), k);
            }
            Addresses.keepAlive(this);
            Lapack.check("Joining reflections", status);
            return Lapack.split(t, real);
        }
    }
}
