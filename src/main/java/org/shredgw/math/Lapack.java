package org.shredgw.math;

import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.shredgw.math.Addresses.doubles;
import static org.shredgw.math.Addresses.floats;

import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.openblas.global.openblas;

/**
 * Dense factorisations, for real and complex matrices alike. No argument is changed, unless it is taken over.
 *
 * <p>LAPACK reads a row-major matrix as its transpose, which for a Hermitian matrix is its conjugate.
 */
public final class Lapack {
    /** Divide and conquer needs a work space of up to 2n² + 6n + 1 numbers, whose length has to fit 32 bits. */
    static final int LARGEST_DIVIDED = 32766;

    static final byte UPPER = 'U';
    private static final byte LOWER = 'L';
    private static final byte VECTORS = 'V';

    static {
        Blas.load();
    }

    private Lapack() {}

    /** Ascending eigenvalues; row i of {@code vectors} is the unit eigenvector of value i. */
    public record Eigensystem(double[] values, ComplexMatrix vectors) {}

    /** Every eigenpair of a Hermitian matrix, in double precision. */
    public static Eigensystem eigen(ComplexMatrix hermitian) {
        return eigen(hermitian, Precision.DOUBLE);
    }

    /** Every eigenpair of a Hermitian matrix of either precision. The work and the vectors have the one given. */
    public static Eigensystem eigen(ComplexMatrix hermitian, Precision precision) {
        int n = hermitian.rows();
        hermitian.re().requireShape(n, n);
        if (n > LARGEST_DIVIDED) {
            return eigenOfAnyOrder(hermitian, precision);
        }
        boolean real = hermitian.isReal();
        try (Matrix a = interleave(hermitian, precision);
                Matrix values = Matrix.zeros(precision, 1, n)) {
            int lda = Math.max(1, n);
            int status;
            if (precision == Precision.SINGLE) {
                status = real
                        ? openblas.LAPACKE_ssyevd(LAPACK_COL_MAJOR, VECTORS, LOWER, n, floats(a), lda, floats(values))
                        : openblas.LAPACKE_cheevd(LAPACK_COL_MAJOR, VECTORS, LOWER, n, floats(a), lda, floats(values));
            } else {
                status = real
                        ? openblas.LAPACKE_dsyevd(LAPACK_COL_MAJOR, VECTORS, LOWER, n, doubles(a), lda, doubles(values))
                        : openblas.LAPACKE_zheevd(
                                LAPACK_COL_MAJOR, VECTORS, LOWER, n, doubles(a), lda, doubles(values));
            }
            check("The eigenproblem", status);
            ComplexMatrix vectors = split(a, real);
            if (!real) {
                Blas.scale(-1, vectors.im());
            }
            return new Eigensystem(values.row(0), vectors);
        }
    }

    /** By relatively robust representations, whose work space grows only as n. */
    static Eigensystem eigenOfAnyOrder(ComplexMatrix hermitian, Precision precision) {
        try (DirectReduction reduction = DirectReduction.of(interleave(hermitian, precision), hermitian.isReal())) {
            Eigensystem inner = reduction.tridiagonal().allByRepresentations(precision);
            try (ComplexMatrix rows = inner.vectors()) {
                return new Eigensystem(inner.values(), reduction.reflections().apply(rows.re()));
            }
        }
    }

    /** The inverse of a Hermitian positive definite matrix in double precision, which is contiguous and is taken over. */
    public static ComplexMatrix invertPositive(ComplexMatrix hermitian) {
        int n = hermitian.rows();
        hermitian.re().requireShape(n, n);
        ComplexMatrix inverse = hermitian;
        if (hermitian.isReal()) {
            Matrix a = hermitian.re().reshape(n, n);
            check("The Cholesky factorisation", openblas.LAPACKE_dpotrf(LAPACK_COL_MAJOR, LOWER, n, doubles(a), n));
            check("The inversion", openblas.LAPACKE_dpotri(LAPACK_COL_MAJOR, LOWER, n, doubles(a), n));
        } else {
            try (Matrix a = interleave(hermitian, Precision.DOUBLE)) {
                hermitian.close();
                check("The Cholesky factorisation", openblas.LAPACKE_zpotrf(LAPACK_COL_MAJOR, LOWER, n, doubles(a), n));
                check("The inversion", openblas.LAPACKE_zpotri(LAPACK_COL_MAJOR, LOWER, n, doubles(a), n));
                inverse = split(a, false);
            }
        }
        Hermitian.fillFromUpper(inverse);
        return inverse;
    }

    /** The inverse of any regular complex matrix, in double precision. */
    public static ComplexMatrix invert(ComplexMatrix matrix) {
        int n = matrix.rows();
        matrix.im().requireShape(n, n);
        try (Matrix a = interleave(matrix, Precision.DOUBLE);
                IntPointer pivots = new IntPointer((long) n)) {
            check("The LU factorisation", openblas.LAPACKE_zgetrf(LAPACK_COL_MAJOR, n, n, doubles(a), n, pivots));
            check("The inversion", openblas.LAPACKE_zgetri(LAPACK_COL_MAJOR, n, doubles(a), n, pivots));
            return split(a, false);
        }
    }

    /** A contiguous copy in LAPACK's layout, where real and imaginary parts alternate. */
    static Matrix interleave(ComplexMatrix matrix, Precision precision) {
        if (matrix.isReal()) {
            return matrix.re().copy(precision);
        }
        int columns = matrix.columns();
        Matrix packed = Matrix.zeros(precision, matrix.rows(), 2 * columns);
        double[] re = new double[columns];
        double[] im = new double[columns];
        double[] both = new double[2 * columns];
        for (int row = 0; row < matrix.rows(); row++) {
            matrix.re().readRow(row, re);
            matrix.im().readRow(row, im);
            for (int i = 0; i < columns; i++) {
                both[2 * i] = re[i];
                both[2 * i + 1] = im[i];
            }
            packed.writeRow(row, both);
        }
        return packed;
    }

    /** Undoes {@link #interleave}, into new memory. */
    static ComplexMatrix split(Matrix packed, boolean real) {
        Precision precision = packed.precision();
        if (real) {
            return ComplexMatrix.real(packed.copy(precision));
        }
        int columns = packed.columns() / 2;
        ComplexMatrix matrix = ComplexMatrix.zeros(precision, packed.rows(), columns, false);
        double[] re = new double[columns];
        double[] im = new double[columns];
        double[] both = new double[2 * columns];
        for (int row = 0; row < packed.rows(); row++) {
            packed.readRow(row, both);
            for (int i = 0; i < columns; i++) {
                re[i] = both[2 * i];
                im[i] = both[2 * i + 1];
            }
            matrix.re().writeRow(row, re);
            matrix.im().writeRow(row, im);
        }
        return matrix;
    }

    static void check(String what, int status) {
        if (status != 0) {
            throw new ArithmeticException(what + " failed with LAPACK status " + status);
        }
    }
}
