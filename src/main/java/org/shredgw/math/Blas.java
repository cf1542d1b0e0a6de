package org.shredgw.math;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.shredgw.math.Addresses.doubles;
import static org.shredgw.math.Addresses.floats;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.bytedeco.openblas.global.openblas;

/** Real BLAS on matrices of either precision. Each call uses one thread, so many threads may call at once. */
public final class Blas {
    private static final LongAdder OPERATIONS = new LongAdder();

    static {
        openblas.blas_set_num_threads(1);
    }

    private Blas() {}

    /** Loads the native library, which otherwise happens at the first product. */
    public static void load() {
        // The static initialiser has done the work.
    }

    /** Floating-point operations spent in matrix products so far, over the whole process. */
    public static long operations() {
        return OPERATIONS.sum();
    }

    /** Lets the library spread each call over several threads: for one large matrix, if no other job shares the process. */
    public static <T> T withThreads(int threads, Supplier<T> work) {
        if (threads <= 1) {
            return work.get();
        }
        try (BlasThreads.Lease unused = BlasThreads.request(threads)) {
            return work.get();
        }
    }

    /** c = alpha op(a) op(b) + beta c. */
    public static void gemm(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c) {
        int m = opA.rows(a);
        int n = opB.columns(b);
        int k = opA.columns(a);
        c.requireShape(m, n);
        if (k != opB.rows(b)) {
            throw new IllegalArgumentException("Cannot multiply " + opA + " " + a + " by " + opB + " " + b);
        }
        int lda = a.leadingDimension();
        int ldb = b.leadingDimension();
        int ldc = c.leadingDimension();
        if (c.precision() == Precision.SINGLE) {
            openblas.cblas_sgemm(
                    CblasRowMajor,
                    code(opA),
                    code(opB),
                    m,
                    n,
                    k,
                    (float) alpha,
                    floats(a),
                    lda,
                    floats(b),
                    ldb,
                    (float) beta,
                    floats(c),
                    ldc);
        } else {
            openblas.cblas_dgemm(
                    CblasRowMajor,
                    code(opA),
                    code(opB),
                    m,
                    n,
                    k,
                    alpha,
                    doubles(a),
                    lda,
                    doubles(b),
                    ldb,
                    beta,
                    doubles(c),
                    ldc);
        }
        OPERATIONS.add(2L * m * n * k);
        keepAlive(a, b);
        Addresses.keepAlive(c);
    }

    /** The lower triangle of c += alpha op(a) op(a)ᵀ. */
    public static void addGramLower(double alpha, Matrix a, Op op, Matrix c) {
        int n = op.rows(a);
        int k = op.columns(a);
        c.requireShape(n, n);
        int lda = a.leadingDimension();
        int ldc = c.leadingDimension();
        if (c.precision() == Precision.SINGLE) {
            openblas.cblas_ssyrk(
                    CblasRowMajor, CblasLower, code(op), n, k, (float) alpha, floats(a), lda, 1, floats(c), ldc);
        } else {
            openblas.cblas_dsyrk(CblasRowMajor, CblasLower, code(op), n, k, alpha, doubles(a), lda, 1, doubles(c), ldc);
        }
        OPERATIONS.add((long) n * n * k);
        keepAlive(a, c);
    }

    /** y += alpha x, where x may have another precision. */
    public static void axpy(double alpha, Matrix x, Matrix y) {
        if (x.precision() != y.precision()) {
            y.requireShape(x.rows(), x.columns());
            try (Matrix converted = Matrix.zeros(y.precision(), 1, x.columns())) {
                for (int row = 0; row < x.rows(); row++) {
                    converted.copyFrom(x.rowRange(row, 1));
                    axpyRun(x.columns(), alpha, converted, y.rowRange(row, 1));
                }
            }
            return;
        }
        y.requireLike(x);
        long size = (long) x.rows() * x.columns();
        if (x.isContiguous() && y.isContiguous() && size <= Integer.MAX_VALUE) {
            axpyRun((int) size, alpha, x, y);
        } else {
            for (int row = 0; row < x.rows(); row++) {
                axpyRun(x.columns(), alpha, x.rowRange(row, 1), y.rowRange(row, 1));
            }
        }
    }

    /** x *= alpha. */
    public static void scale(double alpha, Matrix x) {
        for (int row = 0; row < x.rows(); row++) {
            Matrix run = x.rowRange(row, 1);
            if (x.precision() == Precision.SINGLE) {
                openblas.cblas_sscal(x.columns(), (float) alpha, floats(run), 1);
            } else {
                openblas.cblas_dscal(x.columns(), alpha, doubles(run), 1);
            }
        }
        Addresses.keepAlive(x);
    }

    private static void axpyRun(int length, double alpha, Matrix x, Matrix y) {
        if (y.precision() == Precision.SINGLE) {
            openblas.cblas_saxpy(length, (float) alpha, floats(x), 1, floats(y), 1);
        } else {
            openblas.cblas_daxpy(length, alpha, doubles(x), 1, doubles(y), 1);
        }
        keepAlive(x, y);
    }

    private static int code(Op op) {
        return op.transposes() ? CblasTrans : CblasNoTrans;
    }

    private static void keepAlive(Matrix first, Matrix second) {
        Addresses.keepAlive(first);
        Addresses.keepAlive(second);
    }
}
