package org.shredgw.math;

import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.shredgw.math.Addresses.doubles;
import static org.shredgw.math.Addresses.floats;
import static org.shredgw.math.Lapack.UPPER;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.openblas.global.openblas;

/**
 * The solutions of A x = λ B x for Hermitian A and positive semidefinite B, outside the null space of B.
 *
 * @param values ascending
 * @param coordinates a real row for each, which {@code basis} turns into B x with x†Bx = 1. Unlike x itself, that stays
 *     accurate where B is nearly singular.
 */
public record Pencil(double[] values, Matrix coordinates, PencilBasis basis) {
    /** The fractional parts of its multiples are all different and evenly spread, which breaks ties between pivots. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /**
     * Solves the pencil, in the precision of its matrices.
     *
     * @param floor directions in which B is below this share of its largest diagonal element are dropped
     * @param length how many leading elements of B x are wanted
     */
    public static Pencil solve(ComplexMatrix a, ComplexMatrix b, double floor, int length) {
        boolean real = b.isReal();
        int[] order = IntStream.range(0, b.rows()).toArray();
        // In a symmetric crystal many pivots are equal. Rounding would then decide which directions are dropped, and
        // the
        // result would depend on the number of threads. So each row is scaled a little differently.
        double[] favours =
                Arrays.stream(order).mapToDouble(i -> 1 + i * GOLDEN % 1 / 4).toArray();
        Matrix factor = gather(b, order, favours);
        int rank = factorise(factor, real, floor * largestDiagonal(b), order);
        Matrix reduced = gather(a, Arrays.copyOf(order, rank), favours);
        reduce(reduced, factor, real);
        DirectReduction reduction = DirectReduction.of(reduced, real);
        Matrix columns = factor.columnRange(0, reduced.columns());
        PencilBasis basis = PencilBasis.of(columns, order, favours, length, reduction.reflections());
        factor.close();
        Lapack.Eigensystem system = reduction.tridiagonal().all(b.precision());
        return new Pencil(system.values(), system.vectors().re(), basis);
    }

    /** Cholesky's factorisation with pivoting, in place; returns the rank. */
    private static int factorise(Matrix b, boolean real, double smallest, int[] order) {
        int n = order.length;
        int layout = LAPACK_COL_MAJOR;
        try (IntPointer pivots = new IntPointer((long) n);
                IntPointer rank = new IntPointer(1L)) {
            int status;
            if (b.precision() == Precision.SINGLE) {
                status = real
                        ? openblas.LAPACKE_spstrf(layout, UPPER, n, floats(b), n, pivots, rank, (float) smallest)
                        : openblas.LAPACKE_cpstrf(layout, UPPER, n, floats(b), n, pivots, rank, (float) smallest);
            } else {
                status = real
                        ? openblas.LAPACKE_dpstrf(layout, UPPER, n, doubles(b), n, pivots, rank, smallest)
                        : openblas.LAPACKE_zpstrf(layout, UPPER, n, doubles(b), n, pivots, rank, smallest);
            }
            // A positive status only says that the rank is not full.
            Lapack.check("The pivoted factorisation", Math.min(0, status));
            pivots.get(order);
            Arrays.setAll(order, i -> order[i] - 1);
            return rank.get();
        }
    }

    /** The lower triangle of some rows and columns, each scaled, in LAPACK's layout. */
    private static Matrix gather(ComplexMatrix a, int[] kept, double[] scales) {
        int parts = a.parts().size();
        Matrix packed = Matrix.zeros(a.precision(), kept.length, parts * kept.length);
        double[] row = new double[a.columns()];
        double[] chosen = new double[packed.columns()];
        for (int i = 0; i < kept.length; i++) {
            for (int part = 0; part < parts; part++) {
                a.parts().get(part).readRow(kept[i], row);
                for (int j = 0; j <= i; j++) {
                    chosen[parts * j + part] = scales[kept[i]] * row[kept[j]] * scales[kept[j]];
                }
            }
            packed.columnRange(0, parts * (i + 1)).writeRow(i, chosen);
        }
        return packed;
    }

    /** A becomes L⁻¹ A L⁻†. */
    private static void reduce(Matrix a, Matrix factor, boolean real) {
        int n = a.rows();
        int lda = Math.max(1, n);
        int ldb = factor.rows();
        int layout = LAPACK_COL_MAJOR;
        int status;
        if (a.precision() == Precision.SINGLE) {
            status = real
                    ? openblas.LAPACKE_ssygst(layout, 1, UPPER, n, floats(a), lda, floats(factor), ldb)
                    : openblas.LAPACKE_chegst(layout, 1, UPPER, n, floats(a), lda, floats(factor), ldb);
        } else {
            status = real
                    ? openblas.LAPACKE_dsygst(layout, 1, UPPER, n, doubles(a), lda, doubles(factor), ldb)
                    : openblas.LAPACKE_zhegst(layout, 1, UPPER, n, doubles(a), lda, doubles(factor), ldb);
        }
        Lapack.check("The reduction of a pencil", status);
    }

    private static double largestDiagonal(ComplexMatrix matrix) {
        double largest = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            largest = Math.max(largest, matrix.real(i, i));
        }
        return largest;
    }
}
