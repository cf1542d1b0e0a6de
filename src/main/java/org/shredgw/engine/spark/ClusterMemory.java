package org.shredgw.engine.spark;

import java.util.List;
import org.shredgw.engine.Demand;

/** Shares each job's stated memory out among a cluster's driver and executors. All figures are in bytes. */
public final class ClusterMemory {
    /** A JVM with Spark and BLAS, and chunks on their way. */
    static final double PROCESS_BYTES = 600 << 20;

    /** An executor that is faster than the others keeps up to this many times its share of the pieces. */
    private static final double UNEVEN = 1.5;

    private ClusterMemory() {}

    /** The driver holds the results of the jobs, and none of their work space. */
    public static double driver(List<Demand> jobs) {
        return PROCESS_BYTES + jobs.stream().mapToDouble(Demand::output).sum();
    }

    /** An executor whose tasks each run a whole job of this size. */
    static double executorInBatch(List<Demand> jobs, int tasks) {
        return PROCESS_BYTES + tasks * (executor(jobs, 1, 1, 1) - PROCESS_BYTES);
    }

    /** One executor of a cluster. A task of a job in rounds has {@code taskCores} cores and one work space. */
    public static double executor(List<Demand> jobs, int cores, int taskCores, int clusterCores) {
        double share = Math.min(1, UNEVEN * cores / clusterCores);
        return PROCESS_BYTES
                + jobs.stream()
                        .mapToDouble(job -> job.input()
                                + share * job.partial()
                                + job.output()
                                + Math.min(job.inRounds() ? Math.max(1, cores / taskCores) : cores, job.pieces())
                                        * job.worker())
                        .max()
                        .orElse(0);
    }
}
