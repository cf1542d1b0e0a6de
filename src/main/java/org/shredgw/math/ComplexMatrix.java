package org.shredgw.math;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A complex matrix as two real ones. A matrix that is known to be real has no imaginary part, and costs a quarter as
 * much to multiply.
 */
public record ComplexMatrix(Matrix re, @Nullable Matrix imOrNull) implements AutoCloseable, Serializable {
    public ComplexMatrix {
        if (imOrNull != null) {
            re.requireLike(imOrNull);
        }
    }

    public static ComplexMatrix real(Matrix re) {
        return new ComplexMatrix(re, null);
    }

    public static ComplexMatrix zeros(Precision precision, int rows, int columns, boolean real) {
        return new ComplexMatrix(
                Matrix.zeros(precision, rows, columns), real ? null : Matrix.zeros(precision, rows, columns));
    }

    /** A view of a matrix whose rows are real and imaginary parts in turn. */
    public static ComplexMatrix interleaved(Matrix both) {
        return new ComplexMatrix(both.everyNthRow(0, 2), both.everyNthRow(1, 2));
    }

    /** A view of a matrix that has the imaginary parts, if any, below the real ones. */
    public static ComplexMatrix stacked(Matrix both, boolean real) {
        int rows = both.rows() / 2;
        return real ? real(both) : new ComplexMatrix(both.rowRange(0, rows), both.rowRange(rows, rows));
    }

    /** op(a) op(b) in a new matrix, which is real if both factors are. */
    public static ComplexMatrix product(ComplexMatrix a, Op opA, ComplexMatrix b, Op opB) {
        ComplexMatrix c = zeros(a.precision(), opA.rows(a.re), opB.columns(b.re), a.isReal() && b.isReal());
        c.gemm(1, a, opA, b, opB, 0);
        return c;
    }

    /** From a real part and perhaps an imaginary one. */
    public static ComplexMatrix ofParts(List<Matrix> parts) {
        return new ComplexMatrix(parts.get(0), parts.size() > 1 ? parts.get(1) : null);
    }

    /** The real part, and the imaginary one if there is one. */
    public List<Matrix> parts() {
        return imOrNull == null ? List.of(re) : List.of(re, imOrNull);
    }

    public boolean isReal() {
        return imOrNull == null;
    }

    public Matrix im() {
        if (imOrNull == null) {
            throw new IllegalStateException("A real matrix has no imaginary part");
        }
        return imOrNull;
    }

    public int rows() {
        return re.rows();
    }

    public int columns() {
        return re.columns();
    }

    public Precision precision() {
        return re.precision();
    }

    public double real(int row, int column) {
        return re.get(row, column);
    }

    public double imaginary(int row, int column) {
        return imOrNull == null ? 0 : imOrNull.get(row, column);
    }

    /** A real matrix keeps the real part alone. */
    public void set(int row, int column, double real, double imaginary) {
        re.set(row, column, real);
        if (imOrNull != null) {
            imOrNull.set(row, column, imaginary);
        }
    }

    /** Applies a view or a copy to both parts. */
    public ComplexMatrix map(UnaryOperator<Matrix> each) {
        return new ComplexMatrix(each.apply(re), imOrNull == null ? null : each.apply(imOrNull));
    }

    public ComplexMatrix rowRange(int first, int count) {
        return map(part -> part.rowRange(first, count));
    }

    public ComplexMatrix columnRange(int first, int count) {
        return map(part -> part.columnRange(first, count));
    }

    public ComplexMatrix copy(Precision precision) {
        return map(part -> part.copy(precision));
    }

    /** This matrix if it has that precision, and else a copy, for which this one is closed. */
    public ComplexMatrix into(Precision precision) {
        if (precision == precision()) {
            return this;
        }
        try (this) {
            return copy(precision);
        }
    }

    /** Copies {@code source}; a real matrix keeps the real part alone. */
    public void copyFrom(ComplexMatrix source) {
        re.copyFrom(source.re);
        if (imOrNull != null && source.isReal()) {
            imOrNull.clear();
        } else if (imOrNull != null) {
            imOrNull.copyFrom(source.im());
        }
    }

    /** Copies a multiple of the adjoint of a matrix that is real if this one is. */
    public void copyAdjoint(ComplexMatrix source, double factor) {
        re.copyTransposed(source.re, factor);
        if (imOrNull != null) {
            imOrNull.copyTransposed(source.im(), -factor);
        }
    }

    /** op(this), in a new matrix. */
    public ComplexMatrix apply(Op op) {
        ComplexMatrix result = !op.transposes()
                ? copy(precision())
                : map(part -> {
                    Matrix transposed =
                            Matrix.zeros(part.precision(), /* rows= */ part.columns(), /* columns= */ part.rows());
                    transposed.copyTransposed(part, 1);
                    return transposed;
                });
        if (!isReal() && op.imaginarySign() < 0) {
            Blas.scale(-1, result.im());
        }
        return result;
    }

    /** this += alpha x; a real matrix keeps the real part alone. */
    public void add(double alpha, ComplexMatrix x) {
        Blas.axpy(alpha, x.re, re);
        if (imOrNull != null && !x.isReal()) {
            Blas.axpy(alpha, x.im(), imOrNull);
        }
    }

    public void scale(double alpha) {
        Blas.scale(alpha, re);
        if (imOrNull != null) {
            Blas.scale(alpha, imOrNull);
        }
    }

    public void scaleRows(double[] factors) {
        re.setScaledRows(factors, re);
        if (imOrNull != null) {
            imOrNull.setScaledRows(factors, imOrNull);
        }
    }

    public void scaleColumns(double[] factors) {
        re.setScaledColumns(factors, re);
        if (imOrNull != null) {
            imOrNull.setScaledColumns(factors, imOrNull);
        }
    }

    public void addToDiagonal(double value) {
        for (int i = 0; i < rows(); i++) {
            re.add(i, i, value);
        }
    }

    /** this = alpha op(a) op(b) + beta this; a real matrix keeps the real part alone. */
    public void gemm(double alpha, ComplexMatrix a, Op opA, ComplexMatrix b, Op opB, double beta) {
        double signA = opA.imaginarySign();
        double signB = opB.imaginarySign();
        Blas.gemm(alpha, a.re, opA, b.re, opB, beta, re);
        if (!a.isReal() && !b.isReal()) {
            Blas.gemm(-alpha * signA * signB, a.im(), opA, b.im(), opB, 1, re);
        }
        if (imOrNull == null) {
            return;
        }
        if (a.isReal() && b.isReal()) {
            if (beta == 0) {
                imOrNull.clear();
            } else {
                Blas.scale(beta, imOrNull);
            }
        }
        if (!a.isReal()) {
            Blas.gemm(alpha * signA, a.im(), opA, b.re, opB, beta, imOrNull);
        }
        if (!b.isReal()) {
            Blas.gemm(alpha * signB, a.re, opA, b.im(), opB, a.isReal() ? beta : 1, imOrNull);
        }
    }

    @Override
    public void close() {
        re.close();
        if (imOrNull != null) {
            imOrNull.close();
        }
    }
}
