package org.shredgw.engine;

import org.shredgw.math.Blas;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;

/**
 * The machine whose seconds every cost is stated in. Its rates are constants, so that all machines choose the same
 * methods. Only the times that are shown are scaled to this machine.
 */
public final class ReferenceMachine {
    /** Operations per second of one core in a large single-precision matrix product. */
    public static final double GEMM_RATE = 110e9;

    /** Operations per second of one core in a factorisation or an eigenproblem. */
    public static final double LAPACK_RATE = 35e9;

    private static final double PARALLEL_SHARE = 0.95;
    private static final int PROBE_SIZE = 512;

    private ReferenceMachine() {}

    /** What work of so many seconds on one reference core takes here, by Amdahl's law. */
    public static double secondsHere(double seconds, Threads threads) {
        return seconds * GEMM_RATE / ThisMachine.GEMM_RATE * (1 - PARALLEL_SHARE + PARALLEL_SHARE / threads.count());
    }

    /** Timed once, and only if somebody asks. */
    private static final class ThisMachine {
        static final double GEMM_RATE = measure();

        private static double measure() {
            try (Matrix a = Matrix.zeros(Precision.SINGLE, PROBE_SIZE, PROBE_SIZE);
                    Matrix c = Matrix.zeros(Precision.SINGLE, PROBE_SIZE, PROBE_SIZE)) {
                long fastest = Long.MAX_VALUE;
                for (int trial = 0; trial < 8; trial++) {
                    long start = System.nanoTime();
                    Blas.gemm(1, a, Op.PLAIN, a, Op.TRANSPOSE, 0, c);
                    fastest = Math.min(fastest, System.nanoTime() - start);
                }
                return 2e9 * Math.pow(PROBE_SIZE, 3) / Math.max(1, fastest);
            }
        }
    }
}
