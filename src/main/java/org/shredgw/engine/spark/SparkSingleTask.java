package org.shredgw.engine.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.shredgw.core.Progress;
import org.shredgw.engine.Job;
import org.shredgw.engine.LocalEngine;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.RemainingPieces;
import org.shredgw.math.Matrix;

/**
 * Runs a whole job as one task, for a small calculation in a batch. The tasks of many calculations then fill the
 * executors, which keep nothing from one to the next.
 */
record SparkSingleTask(SparkCluster cluster, Progress progress, Order order) {
    private static final String TOTAL = "total";

    List<Matrix> sum() {
        Threads threads = new Threads(order.cores());
        return send((job, folder) ->
                        leave(folder, TOTAL, new LocalEngine(Progress.SILENT).sum((SummedJob) job, threads)))
                .read(TOTAL);
    }

    /** {@code sink} gets the result of each piece, by its index among {@code wanted}. */
    void run(List<Integer> wanted, BiConsumer<Integer, List<Matrix>> sink) {
        Threads threads = new Threads(order.cores());
        List<Integer> pieces = List.copyOf(wanted);
        SharedFolder results = send((job, folder) -> new LocalEngine(Progress.SILENT)
                .run(
                        new RemainingPieces(job, pieces),
                        threads,
                        (index, result) -> leave(folder, index.toString(), result)));
        for (int index = 0; index < pieces.size(); index++) {
            sink.accept(index, results.read(Integer.toString(index)));
        }
    }

    private interface Computation extends BiConsumer<Job, SharedFolder>, Serializable {}

    private static void leave(SharedFolder folder, String name, List<Matrix> matrices) {
        folder.write(name, matrices);
        matrices.forEach(Matrix::close);
    }

    private SharedFolder send(Computation computation) {
        JavaRDD<SharedFolder> task = cluster.tasks(List.of(order))
                .map(sent -> Workbench.once(sent, job -> {
                    SharedFolder folder = sent.job().folder().fresh();
                    computation.accept(job, folder);
                    return folder;
                }));
        List<SharedFolder> results = new ArrayList<>();
        progress.report(order.name(), 0, 1);
        cluster.run(order.name(), task, results::add, () -> {});
        progress.report(order.name(), 1, 1);
        return results.get(0);
    }
}
