package org.shredgw.plan;

import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridSampler;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.waves.QPoint;

/** Predicts a job's peak memory, and finds the threads and blocks with which it fits. */
final class MemoryModel {
    /** The JVM with Camel, and the BLAS library. */
    private static final double BASE_BYTES = 155 << 20;

    private static final double BLAS_BYTES_PER_THREAD = 6 << 20;
    /** Larger blocks than this buy no speed. */
    private static final double MOST_BYTES_PER_THREAD = 256 << 20;

    private static final double LEAST_BYTES_PER_THREAD = 1 << 20;

    private final GridStates states;
    private final Plan.Method method;
    private final Workload work;
    private final PolarizabilityPlan polarizability;
    private final StaticPlan exchange;
    private final boolean shreddedCorrelation;
    private final OpticsSettings optics;

    MemoryModel(
            GridStates states,
            Plan.Method method,
            Workload work,
            PolarizabilityPlan polarizability,
            StaticPlan exchange,
            boolean shreddedCorrelation,
            OpticsSettings optics) {
        this.optics = optics;
        this.states = states;
        this.method = method;
        this.work = work;
        this.polarizability = polarizability;
        this.exchange = exchange;
        this.shreddedCorrelation = shreddedCorrelation;
    }

    /** Gives up block size first, and then threads; refuses a job that does not fit even so. */
    Blocking fit(Resources resources, Optional<Integer> fixedRows) {
        for (int threads = resources.threads().count(); threads > 0; threads = threads * 3 / 4) {
            for (double each = MOST_BYTES_PER_THREAD; each >= LEAST_BYTES_PER_THREAD; each /= 2) {
                Blocking blocking = new Blocking(new Threads(threads), each, fixedRows);
                if (peakBytes(blocking) <= resources.memoryBytes()) {
                    return blocking;
                }
            }
        }
        throw refusal(states, peakBytes(new Blocking(Threads.ONE, LEAST_BYTES_PER_THREAD, fixedRows)), resources);
    }

    /** Refuses a basis whose one matrix is already too large, before its lists of waves are built. */
    static void requireRoomForBasis(GridStates states, Resources resources) {
        double waves = GSphere.estimateSize(states.lattice(), states.cutoff());
        if (waves * waves * Double.BYTES > Math.max(resources.memoryBytes(), 1L << 36)) {
            throw refusal(states, (long) (BASE_BYTES + 8 * waves * waves * Double.BYTES), resources);
        }
    }

    long peakBytes(Blocking blocking) {
        int threads = blocking.threads().count();
        int samples = polarizability.denominators().size();
        int points = work.transfers().irreducible().size();
        ScreeningBytes screening = new ScreeningBytes(work, method, polarizability);
        double largest = screening.largestMatrix();
        double working = work.states().precision().bytes() / (double) Double.BYTES;
        double loading = states.levels().bytesPerStoredState()
                * states.levels().bands()
                * Math.min(threads, states.groundState().kPoints().stored().size())
                * (1 + working);
        // The total of a shredded P, which counts as held, is made only once its workers have gone.
        double shredding = threads * shreddedWorker(work, blocking, Blocking.polarizabilityPlanes(work, samples));
        double summing = polarizability.separations().isPresent()
                ? samples * halfTransformed(work.transformedPoints())
                        + Math.max(shredding - screening.total(), Math.min(threads, points) * largest * working)
                : threads * (screening.directPiece() + directWorker(work));
        double inverting = Math.min(threads, points) * screening.inversion(Math.max(1, threads / points));
        double exchanging = exchange.work().states().bytes()
                + threads
                        * (exchange.direct()
                                ? directWorker(exchange.work())
                                : shreddedWorker(
                                        exchange.work(), blocking, Blocking.selfEnergyPlanes(exchange.work())));
        double correlating = threads
                * (shreddedCorrelation
                        ? halfTransformed(work.transfers().half().size())
                                + 2 * largest * working
                                + shreddedWorker(work, blocking, Blocking.selfEnergyPlanes(work))
                        : directWorker(work));
        double stages = Math.max(
                Math.max(loading, summing),
                screening.poles()
                        + Math.max(
                                Math.max(inverting, opticsBytes(blocking, largest)),
                                Math.max(exchanging, correlating)));
        Wavefunctions source = states.groundState().wavefunctions();
        double held = source.residentBytes() + work.states().bytes() + screening.total();
        return Math.max(source.pending().map(due -> due.peakBytes(threads)).orElse(0L), (long)
                (BASE_BYTES + threads * BLAS_BYTES_PER_THREAD + held + stages));
    }

    /** One batch of real frequencies, summed in whichever way takes more. */
    private double opticsBytes(Blocking blocking, double matrixBytes) {
        return PolarizabilityPlan.batches(work, optics.frequencies()).stream()
                .findFirst()
                .map(batch -> {
                    int samples = 2 * batch.length;
                    double worker = Math.max(shreddedWorker(work, blocking, samples), (samples + 8) * matrixBytes);
                    return samples * (matrixBytes + halfTransformed(1))
                            + blocking.threads().count() * worker;
                })
                .orElse(0.0);
    }

    private static InputException refusal(GridStates states, long needed, Resources resources) {
        return new TooLargeException(
                states.groundState().source().path(),
                "this job needs " + Units.formatBytes(needed) + " of memory, and memory is "
                        + Units.formatBytes(resources.memoryBytes()),
                "Raise memory, or lower bands or screening.cutoff.");
    }

    /** A function of a grid row and a basis function, at a number of q points. */
    private double halfTransformed(int points) {
        QPoint gamma = work.transfers().irreducible().get(0);
        return (gamma.real() ? 1.0 : 2.0)
                * points
                * work.grid().rowCount()
                * gamma.size()
                * work.states().precision().bytes();
    }

    private static double shreddedWorker(Workload work, Blocking blocking, double planes) {
        return Blocking.workerBytes(work, blocking.blocks(work, planes, 1), planes);
    }

    private static double directWorker(Workload work) {
        double grids = 3.0 * GridSampler.BATCH * work.grid().shape().size();
        return (grids + 1500.0 * work.transfers().largestSize())
                * (work.states().isReal() ? 1 : 2)
                * work.states().precision().bytes();
    }
}
