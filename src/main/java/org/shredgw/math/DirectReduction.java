package org.shredgw.math;

import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.shredgw.math.Addresses.doubles;
import static org.shredgw.math.Addresses.floats;
import static org.shredgw.math.Lapack.UPPER;

import org.bytedeco.openblas.global.openblas;

/** LAPACK's reduction to tridiagonal form in one stage, real or complex and in either precision. */
record DirectReduction(Tridiagonal tridiagonal, Reflections reflections) implements Reduction {
    /** Takes over the lower triangle, in which real and imaginary parts alternate unless it is real. */
    static DirectReduction of(Matrix a, boolean real) {
        int n = a.rows();
        int lda = Math.max(1, n);
        int layout = LAPACK_COL_MAJOR;
        Matrix tau = Matrix.zeros(a.precision(), 1, a.columns());
        try (Matrix d = Matrix.zeros(a.precision(), 1, n);
                Matrix e = Matrix.zeros(a.precision(), 1, n)) {
            int status;
            if (a.precision() == Precision.SINGLE) {
                status = real
                        ? openblas.LAPACKE_ssytrd(layout, UPPER, n, floats(a), lda, floats(d), floats(e), floats(tau))
                        : openblas.LAPACKE_chetrd(layout, UPPER, n, floats(a), lda, floats(d), floats(e), floats(tau));
            } else {
                status = real
                        ? openblas.LAPACKE_dsytrd(
                                layout, UPPER, n, doubles(a), lda, doubles(d), doubles(e), doubles(tau))
                        : openblas.LAPACKE_zhetrd(
                                layout, UPPER, n, doubles(a), lda, doubles(d), doubles(e), doubles(tau));
            }
            Lapack.check("The reduction to tridiagonal form", status);
            return new DirectReduction(new Tridiagonal(d.row(0), e.row(0)), Reflections.of(a, real, tau));
        }
    }

    @Override
    public ComplexMatrix transformBack(Matrix vectors) {
        return reflections.apply(vectors).into(Precision.DOUBLE);
    }

    @Override
    public void close() {
        reflections.close();
    }
}
