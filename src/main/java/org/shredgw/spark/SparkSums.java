package org.shredgw.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.shredgw.cache.CachingEngine.Checkpoints;
import org.shredgw.core.Progress;
import org.shredgw.engine.Job;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;
import org.shredgw.stages.Stage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs our summed jobs as Spark's. */
record SparkSums(SparkCluster cluster, Progress progress) {
    private static final Logger LOG = LoggerFactory.getLogger(SparkSums.class);
    /** A total of up to this many bytes costs nothing to send, so more tasks may share out the work better. */
    private static final long SMALL_TOTAL = 1 << 19;

    private static final int SMALL_TASKS_PER_SLOT = 4;

    List<Matrix> sum(Order order, SummedJob job, Threads threads, @Nullable Checkpoints checkpoints) {
        Map<Boolean, List<Integer>> kept = IntStream.range(0, job.pieces())
                .boxed()
                .collect(Collectors.partitioningBy(piece -> checkpoints != null && checkpoints.has(piece)));
        List<Integer> pieces = new ArrayList<>(kept.getOrDefault(false, List.of()));
        int missing = pieces.size();
        pieces.addAll(kept.getOrDefault(true, List.of()));
        if (missing < job.pieces()) {
            LOG.info("{}: resumed with {} of {} done.", job.name(), job.pieces() - missing, job.pieces());
        }
        List<Matrix> sum = job.newTotal().finish(threads);
        List<List<Integer>> hands = Tasks.deal(pieces, tasks(order, job, sum));
        try (SparkProgress counted = new SparkProgress(cluster.java().sc())) {
            LongAccumulator counter = counted.counter();
            AtomicInteger shown = new AtomicInteger();
            Runnable tick = () -> {
                int done = (int) Math.min(missing - 1L, counted.pieces());
                if (done > shown.get()) {
                    shown.set(done);
                    progress.report(job.name(), done, missing);
                }
            };
            progress.report(job.name(), 0, Math.max(1, missing));
            SparkTree.Leaf leaf = task -> Tasks.sum(order, hands.get(task), checkpoints, () -> counter.add(1));
            new SparkTree(cluster, order.folder()).reduce(job.name(), hands.size(), leaf, sum, threads, tick);
            progress.report(job.name(), Math.max(1, missing), Math.max(1, missing));
        }
        return sum;
    }

    /** In the first heavy stage every slot gets a task, so that idle executors sample the states meanwhile. */
    private int tasks(Order order, Job job, List<Matrix> total) {
        boolean small = total.stream().mapToLong(Matrix::bytes).sum() <= SMALL_TOTAL;
        int slots = cluster.slots();
        int filled = (job.pieces() + order.cores() - 1) / order.cores();
        int wanted = Math.max(
                Math.min(job.pieces(), order.executors()),
                Math.min(filled, small ? SMALL_TASKS_PER_SLOT * slots : slots));
        return Math.max(wanted, order.stage() == Stage.POLARIZABILITY ? slots : 1);
    }
}
