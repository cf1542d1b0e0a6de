package org.shredgw.math;

import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.shredgw.math.Addresses.doubles;
import static org.shredgw.math.Addresses.floats;

import java.util.Arrays;
import java.util.Optional;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.openblas.global.openblas;

/** The eigenproblem of a real symmetric tridiagonal matrix. */
final class Tridiagonal {
    private final double[] diagonal;
    private final double[] beside;

    /** @param beside the elements next to the diagonal, and one more place that LAPACK uses as work space */
    Tridiagonal(double[] diagonal, double[] beside) {
        this.diagonal = diagonal;
        this.beside = beside;
    }

    double[] values() {
        try (Matrix d = Matrix.of(diagonal);
                Matrix e = Matrix.of(beside)) {
            Lapack.check("The eigenproblem", openblas.LAPACKE_dsterf(diagonal.length, doubles(d), doubles(e)));
            return d.row(0);
        }
    }

    /** @param subset whether to try for the wanted vectors alone. That saves memory, but fails on rare matrices. */
    Lapack.Eigensystem lowest(int count, boolean subset) {
        return (subset ? byRepresentations(count) : Optional.<Lapack.Eigensystem>empty())
                .orElseGet(() -> byDivision(count));
    }

    Lapack.Eigensystem all(Precision precision) {
        int n = diagonal.length;
        if (n > Lapack.LARGEST_DIVIDED) {
            return allByRepresentations(precision);
        }
        int ld = Math.max(1, n);
        byte fresh = 'I';
        Matrix z = Matrix.zeros(precision, n, n);
        try (Matrix d = Matrix.zeros(precision, 1, n);
                Matrix e = Matrix.zeros(precision, 1, n)) {
            d.writeRow(0, diagonal);
            e.writeRow(0, beside);
            Lapack.check(
                    "The eigenproblem",
                    precision == Precision.SINGLE
                            ? openblas.LAPACKE_sstedc(LAPACK_COL_MAJOR, fresh, n, floats(d), floats(e), floats(z), ld)
                            : openblas.LAPACKE_dstedc(
                                    LAPACK_COL_MAJOR, fresh, n, doubles(d), doubles(e), doubles(z), ld));
            return new Lapack.Eigensystem(d.row(0), ComplexMatrix.real(z));
        }
    }

    Lapack.Eigensystem allByRepresentations(Precision precision) {
        Lapack.Eigensystem all = byRepresentations(diagonal.length)
                .orElseThrow(() -> new ArithmeticException("The eigenproblem of order " + diagonal.length + " failed"));
        return new Lapack.Eigensystem(all.values(), all.vectors().into(precision));
    }

    private Optional<Lapack.Eigensystem> byRepresentations(int count) {
        int n = diagonal.length;
        Matrix z = Matrix.zeros(Precision.DOUBLE, count, n);
        try (Matrix d = Matrix.of(diagonal);
                Matrix e = Matrix.of(beside);
                Matrix values = Matrix.zeros(Precision.DOUBLE, 1, n);
                IntPointer found = new IntPointer(1L);
                IntPointer support = new IntPointer(2L * n);
                IntPointer relativeAccuracy = new IntPointer(1L)) {
            int status = openblas.LAPACKE_dstemr(
                    LAPACK_COL_MAJOR,
                    (byte) 'V',
                    (byte) 'I',
                    n,
                    doubles(d),
                    doubles(e),
                    0,
                    0,
                    1,
                    count,
                    found,
                    doubles(values),
                    doubles(z),
                    n,
                    count,
                    support,
                    relativeAccuracy.put(0));
            if (status != 0 || found.get() != count) {
                z.close();
                return Optional.empty();
            }
            return Optional.of(new Lapack.Eigensystem(Arrays.copyOf(values.row(0), count), ComplexMatrix.real(z)));
        }
    }

    private Lapack.Eigensystem byDivision(int count) {
        Lapack.Eigensystem all = all(Precision.DOUBLE);
        return new Lapack.Eigensystem(
                Arrays.copyOf(all.values(), count), all.vectors().rowRange(0, count));
    }
}
