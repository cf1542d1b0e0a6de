package org.shredgw.engine.spark;

import java.util.List;
import org.shredgw.core.Units;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.plan.Blocking;
import org.shredgw.plan.Plan;
import org.shredgw.plan.ScreeningBytes;
import org.shredgw.plan.TooLargeException;
import org.shredgw.plan.Workload;
import org.shredgw.settings.Key;

/**
 * The memory that a job takes on a cluster: the terms of the plan's own model, shared out. All are in bytes.
 *
 * @param resident states that were computed and not read, which every process holds
 * @param states sampled on the grid, which each executor holds whole
 * @param total P at every q and frequency
 * @param rows P with one index still on the grid, which the executors share out
 * @param inversion the work space of one q, with its P
 * @param poles at every q
 * @param worker the work space of one core
 * @param points irreducible q
 */
public record Footprint(
        double resident,
        double states,
        double total,
        double rows,
        double inversion,
        double poles,
        double worker,
        int points) {
    /** A JVM with Spark and BLAS, and chunks on their way. */
    private static final double PROCESS_BYTES = 600 << 20;

    private static final double UNEVEN = 1.5;

    public static Footprint of(Plan plan) {
        Workload work = plan.work();
        List<QPoint> transfers = work.transfers().irreducible();
        int samples = plan.polarizability().denominators().size();
        double parts = transfers.get(0).real() ? 1 : 2;
        double number = work.states().precision().bytes();
        double size = work.transfers().largestSize();
        double planes = Blocking.polarizabilityPlanes(work, samples);
        boolean shredded = plan.polarizability().separations().isPresent();
        ScreeningBytes screening = new ScreeningBytes(work, plan.method(), plan.polarizability());
        return new Footprint(
                plan.states().groundState().wavefunctions().residentBytes(),
                work.states().bytes(),
                screening.total(),
                shredded
                        ? samples
                                * parts
                                * work.transformedPoints()
                                * work.grid().rowCount()
                                * size
                                * number
                        : 0,
                screening.inversion(2) + screening.total() / transfers.size(),
                screening.poles(),
                Blocking.workerBytes(work, plan.blocking().blocks(work, planes, 1), planes)
                        + (shredded ? 0 : screening.directPiece()),
                transfers.size());
    }

    /** The driver holds the results of the stages, and samples no states. */
    public double driver() {
        return PROCESS_BYTES + resident + total + poles;
    }

    /** An executor that is faster than the others keeps more than its share of the rows. */
    public double executor(int executorCores, int taskCores, int clusterCores) {
        int tasks = Math.max(1, executorCores / taskCores);
        double summing = total + rows * Math.min(1, UNEVEN * executorCores / clusterCores);
        double inverting = Math.min(tasks, points) * inversion;
        return PROCESS_BYTES
                + resident
                + states
                + executorCores * worker
                + Math.max(Math.max(summing, inverting), poles);
    }

    Footprint withoutInversion() {
        return new Footprint(resident, states, total, rows, 0, poles, worker, points);
    }

    /** Embedded, the driver's process is the one executor too. */
    double embedded(int cores, int taskCores) {
        return driver() + executor(cores, taskCores, cores) - PROCESS_BYTES;
    }

    static void require(Plan plan, double needed, long allowed, String who, Key<?> key, String remedy) {
        if (needed > allowed) {
            throw new TooLargeException(
                    plan.states().groundState().source().path(),
                    who + " needs " + Units.formatBytes((long) needed) + " of memory, and " + key.name() + " is "
                            + Units.formatBytes(allowed),
                    "Raise " + key.name() + ", " + remedy + "or lower bands or screening.cutoff.");
        }
    }
}
