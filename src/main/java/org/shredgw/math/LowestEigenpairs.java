package org.shredgw.math;

import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * The lowest eigenpairs of a large Hermitian matrix: reduction to tridiagonal form, that form's eigenvectors, and the
 * back-transformation of those wanted.
 *
 * <p>A large matrix is reduced in single precision, which is twice as fast. A Rayleigh-Ritz
 * step in double precision then makes the vectors orthonormal, and leaves the values an error of second order.
 */
public final class LowestEigenpairs {
    /** Beyond this order the iterative solver takes over, however many states are wanted. */
    public static final int MAX_SIZE = 46_000;

    private static final int LARGE = 2000;
    private static final int STRIP = 256;

    /** Floating-point operations a second on one core of the reference machine, in double precision. */
    private static final double REDUCTION_RATE = 12e9;

    private static final double PRODUCT_RATE = 40e9;

    static {
        Blas.load();
    }

    /** A Hermitian matrix that is computed strip by strip. */
    public interface Source {
        int size();

        boolean isReal();

        /** Sets the strip to the rows from {@code first}, and their columns from {@code first} to the end. */
        void fill(int first, ComplexMatrix strip);
    }

    private final Source source;
    private final int size;
    private final boolean real;

    public LowestEigenpairs(Source source) {
        this.source = source;
        this.size = source.size();
        this.real = source.isReal();
    }

    /** On one core of the reference machine. */
    public static double seconds(int size, int count, boolean real) {
        double n = size;
        double rate = real && refines(size, count) ? PRODUCT_RATE / 2 : REDUCTION_RATE;
        double reducing = 4 * n * n * n / 3 / rate + 2 * n * n * count / PRODUCT_RATE;
        double refining = (3 * n * n * count + 6 * n * count * count) / PRODUCT_RATE;
        double tridiagonal = count == 0 ? 0 : size < LARGE ? n * n * n / PRODUCT_RATE : 3e-7 * n * count;
        return (real ? 1 : 4) * (refines(size, count) ? reducing / 2 + refining : reducing) + tridiagonal;
    }

    /** At the peak, the result included. */
    public static long bytes(int size, int count, boolean real) {
        double parts = real ? 1 : 2;
        double matrix = parts * size * size * (refines(size, count) ? Float.BYTES : Double.BYTES);
        double tridiagonal = (double) Double.BYTES * size * (size < LARGE ? 2 * size : count);
        return (long) (matrix + tridiagonal + parts * Double.BYTES * size * (2.0 * count + STRIP));
    }

    private static boolean refines(int size, int count) {
        return size >= LARGE && 3 * count <= size;
    }

    /** The lowest values alone, ascending. */
    public double[] values(int count) {
        try (Reduction reduction = reduce(refines(size, count) ? Precision.SINGLE : Precision.DOUBLE)) {
            return Arrays.copyOf(reduction.tridiagonal().values(), count);
        }
    }

    /** The vectors are in double precision. */
    public Lapack.Eigensystem solve(int count) {
        return solve(count, refines(size, count) ? Precision.SINGLE : Precision.DOUBLE, size >= LARGE);
    }

    Lapack.Eigensystem solve(int count, Precision precision, boolean subset) {
        Lapack.Eigensystem found;
        try (Reduction reduction = reduce(precision)) {
            Lapack.Eigensystem inner = reduction.tridiagonal().lowest(count, subset);
            try (ComplexMatrix rows = inner.vectors()) {
                found = new Lapack.Eigensystem(inner.values(), reduction.transformBack(rows.re()));
            }
        }
        return precision == Precision.DOUBLE ? found : refine(found.vectors());
    }

    private Reduction reduce(Precision precision) {
        return real && precision == Precision.SINGLE
                ? new BandReduction(upperTriangle())
                : DirectReduction.of(lowerTriangle(precision), real);
    }

    private Matrix upperTriangle() {
        Matrix a = Matrix.zeros(Precision.SINGLE, size, size);
        forEachStrip((first, strip) -> a.rowRange(first, strip.rows())
                .columnRange(first, strip.columns())
                .copyFrom(strip.re()));
        return a;
    }

    /** In LAPACK's layout. */
    private Matrix lowerTriangle(Precision precision) {
        int parts = real ? 1 : 2;
        Matrix a = Matrix.zeros(precision, size, parts * size);
        forEachStrip((first, strip) -> {
            try (ComplexMatrix columns = strip.apply(Op.ADJOINT);
                    Matrix packed = Lapack.interleave(columns, precision)) {
                a.rowRange(first, packed.rows())
                        .columnRange(parts * first, packed.columns())
                        .copyFrom(packed);
            }
        });
        return a;
    }

    /** Takes over the nearly orthonormal rows. */
    private Lapack.Eigensystem refine(ComplexMatrix x) {
        try (x;
                ComplexMatrix projected = project(x)) {
            return Rows.diagonalise(x, projected);
        }
    }

    /** X†AX, as the Hermitian part of twice the sum over the strips, whose square blocks count half. */
    private ComplexMatrix project(ComplexMatrix x) {
        ComplexMatrix sum = ComplexMatrix.zeros(Precision.DOUBLE, x.rows(), x.rows(), real);
        forEachStrip((first, strip) -> {
            strip.columnRange(0, strip.rows()).scale(0.5);
            try (ComplexMatrix applied =
                    ComplexMatrix.product(strip, Op.PLAIN, x.columnRange(first, strip.columns()), Op.TRANSPOSE)) {
                sum.gemm(2, x.columnRange(first, strip.rows()), Op.CONJUGATE, applied, Op.PLAIN, 1);
            }
        });
        Hermitian.symmetrise(sum);
        return sum;
    }

    private void forEachStrip(BiConsumer<Integer, ComplexMatrix> use) {
        try (ComplexMatrix space = ComplexMatrix.zeros(Precision.DOUBLE, Math.min(STRIP, size), size, real)) {
            for (int first = 0; first < size; first += STRIP) {
                ComplexMatrix strip =
                        space.rowRange(0, Math.min(STRIP, size - first)).columnRange(0, size - first);
                source.fill(first, strip);
                use.accept(first, strip);
            }
        }
    }
}
