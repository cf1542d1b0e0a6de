package org.shredgw.math;

import java.util.Arrays;

/** Sets of vectors, as the rows of a matrix. */
public final class Rows {
    /** An overlap matrix in single precision does not resolve eigenvalues below this share of its largest. */
    private static final double RESOLUTION = 1e-6;

    private Rows() {}

    /** The matrix ⟨a_i|b_j⟩, in new memory. */
    public static ComplexMatrix overlaps(ComplexMatrix a, ComplexMatrix b) {
        return ComplexMatrix.product(a, Op.CONJUGATE, b, Op.TRANSPOSE);
    }

    /** Re ⟨a_i|b_i⟩, for two matrices that are both real or both complex. */
    public static double[] dots(ComplexMatrix a, ComplexMatrix b) {
        double[] dots = new double[a.rows()];
        double[] left = new double[a.columns()];
        double[] right = new double[a.columns()];
        for (int part = 0; part < a.parts().size(); part++) {
            for (int row = 0; row < dots.length; row++) {
                a.parts().get(part).readRow(row, left);
                b.parts().get(part).readRow(row, right);
                dots[row] += dot(left, right);
            }
        }
        return dots;
    }

    /** Gives each row the norm 1. Rows of zeros stay. */
    public static void normalise(ComplexMatrix rows) {
        rows.scaleRows(Arrays.stream(dots(rows, rows))
                .map(square -> square > 1e-30 ? 1 / Math.sqrt(square) : 0)
                .toArray());
    }

    /** Takes from each row its part in the span of some orthonormal rows. */
    public static void projectOut(ComplexMatrix rows, ComplexMatrix orthonormal) {
        if (orthonormal.rows() > 0 && rows.rows() > 0) {
            try (ComplexMatrix parts = ComplexMatrix.product(rows, Op.PLAIN, orthonormal, Op.ADJOINT)) {
                rows.gemm(-1, parts, Op.PLAIN, orthonormal, Op.PLAIN, 1);
            }
        }
    }

    /**
     * Extends orthonormal rows by an orthonormal basis of what some candidates add to their span. The basis replaces the
     * first of the candidates. It is made twice, since rounding spoils the first for the weak directions.
     *
     * @param candidates each of a norm up to about 1
     * @param weakest a direction that the candidates hold with a smaller norm than this is dropped
     * @return the number of new rows
     */
    public static int extend(ComplexMatrix orthonormal, ComplexMatrix candidates, double weakest) {
        int count = orthonormalise(orthonormal, candidates, weakest);
        return orthonormalise(orthonormal, candidates.rowRange(0, count), 0.5);
    }

    /**
     * The Rayleigh-Ritz step among rows X that are orthonormal but for rounding: it diagonalises T X†AX T, with
     * T = (X†X)^{−1/2} to first order. All is in double precision.
     *
     * @param projected X†AX, which is overwritten
     */
    public static Lapack.Eigensystem diagonalise(ComplexMatrix x, ComplexMatrix projected) {
        try (ComplexMatrix t = overlaps(x, x)) {
            t.scale(-0.5);
            t.addToDiagonal(1.5);
            try (ComplexMatrix half = ComplexMatrix.product(t, Op.PLAIN, projected, Op.PLAIN)) {
                projected.gemm(1, half, Op.PLAIN, t, Op.PLAIN, 0);
            }
            Lapack.Eigensystem ritz = Lapack.eigen(projected);
            try (ComplexMatrix u = ritz.vectors();
                    ComplexMatrix mix = ComplexMatrix.product(u, Op.PLAIN, t, Op.TRANSPOSE)) {
                return new Lapack.Eigensystem(ritz.values(), ComplexMatrix.product(mix, Op.PLAIN, x, Op.PLAIN));
            }
        }
    }

    private static int orthonormalise(ComplexMatrix orthonormal, ComplexMatrix rows, double weakest) {
        if (rows.rows() == 0) {
            return 0;
        }
        projectOut(rows, orthonormal);
        Lapack.Eigensystem directions;
        try (ComplexMatrix overlaps = overlaps(rows, rows)) {
            directions = Lapack.eigen(overlaps);
        }
        double[] squares = directions.values();
        double least = Math.max(weakest * weakest, RESOLUTION * squares[squares.length - 1]);
        double[] factors = Arrays.stream(squares)
                .filter(square -> square > least)
                .map(square -> 1 / Math.sqrt(square))
                .toArray();
        try (ComplexMatrix all = directions.vectors().into(rows.precision());
                ComplexMatrix before = rows.copy(rows.precision())) {
            ComplexMatrix kept = all.rowRange(squares.length - factors.length, factors.length);
            kept.scaleRows(factors);
            rows.rowRange(0, factors.length).gemm(1, kept, Op.PLAIN, before, Op.PLAIN, 0);
        }
        return factors.length;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
