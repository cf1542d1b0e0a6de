package org.shredgw.engine.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.Progress;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.Checkpoints;
import org.shredgw.math.Matrix;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a summed job as Spark's tasks. If its total is small, each task sends one. Otherwise tasks add to their executor's
 * subtotal, and only those meet in the tree.
 */
record SparkSums(SparkCluster cluster, Progress progress, Order order) {
    private static final Logger LOG = LoggerFactory.getLogger(SparkSums.class);
    /** A total of up to this many bytes costs nothing to send. */
    private static final long SMALL_TOTAL = 1 << 19;

    private record Kept(SparkCluster.Place place, List<Integer> pieces) implements Serializable {}

    List<Matrix> sum(SummedJob job, Threads threads, @Nullable Checkpoints checkpoints) {
        Map<Boolean, List<Integer>> kept = IntStream.range(0, job.pieces())
                .boxed()
                .collect(Collectors.partitioningBy(piece -> checkpoints != null && checkpoints.has(piece)));
        List<Integer> missing = kept.getOrDefault(false, List.of());
        List<List<Integer>> batches = new ArrayList<>(batches(missing));
        batches.addAll(batches(kept.getOrDefault(true, List.of())));
        if (missing.size() < job.pieces()) {
            LOG.info("{}: resumed with {} of {} done.", job.name(), job.pieces() - missing.size(), job.pieces());
        }
        List<Matrix> sum = job.newTotal().finish(threads);
        int steps = Math.max(1, missing.size());
        try (SparkProgress counted = new SparkProgress(cluster.java().sc())) {
            LongAccumulator counter = counted.counter();
            AtomicInteger shown = new AtomicInteger();
            Runnable tick = () -> {
                int done = (int) Math.min(steps - 1L, counted.pieces());
                if (done > shown.get()) {
                    shown.set(done);
                    progress.report(job.name(), done, steps);
                }
            };
            progress.report(job.name(), 0, steps);
            job.demand().announce(progress, threads);
            Tasks tasks = new Tasks(order, checkpoints, () -> counter.add(1));
            boolean small = sum.stream().mapToLong(Matrix::bytes).sum() <= SMALL_TOTAL;
            JavaRDD<List<Matrix>> totals = small || batches.size() == 1
                    ? cluster.tasks(batches).map(tasks::total)
                    : subtotals(tasks, batches, tick);
            new SparkTree(cluster, order.job().folder()).reduce(job.name(), totals, sum, threads, tick);
            progress.report(job.name(), steps, steps);
        }
        return sum;
    }

    private List<List<Integer>> batches(List<Integer> pieces) {
        return Batches.of(pieces, cluster.slots(), cluster.taskCores());
    }

    /** Computes every piece, and gives the tasks that fetch the subtotals. One that runs elsewhere computes its own anew. */
    private JavaRDD<List<Matrix>> subtotals(Tasks tasks, List<List<Integer>> batches, Runnable tick) {
        Map<SparkCluster.Place, List<Integer>> held = new HashMap<>();
        Consumer<Kept> note = kept ->
                held.computeIfAbsent(kept.place, place -> new ArrayList<>()).addAll(kept.pieces);
        keep(tasks, batches, note, tick);
        List<Integer> lost = new ArrayList<>();
        for (SparkCluster.Place place : List.copyOf(held.keySet())) {
            if (cluster.hasLost(place)) {
                lost.addAll(held.remove(place));
            }
        }
        if (!lost.isEmpty()) {
            LOG.info("{}: the {} pieces of a lost executor are shared out again.", order.name(), lost.size());
            keep(tasks, batches(lost.stream().sorted().toList()), note, tick);
        }
        return cluster.tasksAt(held).map(tasks.withCores(cluster.coresOfEachExecutor())::total);
    }

    private void keep(Tasks tasks, List<List<Integer>> batches, Consumer<Kept> note, Runnable tick) {
        JavaRDD<Kept> kept = cluster.tasks(batches).map(pieces -> {
            tasks.keep(pieces);
            return new Kept(SparkCluster.Place.here(), pieces);
        });
        cluster.run(order.name(), kept, note, tick);
    }
}
