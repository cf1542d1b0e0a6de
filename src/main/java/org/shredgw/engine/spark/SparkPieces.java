package org.shredgw.engine.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.shredgw.core.Progress;
import org.shredgw.engine.Job;
import org.shredgw.math.Matrix;

/** Runs a job that is not a sum as Spark's tasks, one for each piece. The results come back through shared storage. */
record SparkPieces(SparkCluster cluster, Progress progress, Order order) {
    private static final String RESULT = "result";

    private record Delivery(int index, SharedFolder folder) implements Serializable {}

    /** {@code sink} gets the result of each piece, by its index among {@code wanted}, as soon as it is there. */
    void run(List<Integer> wanted, BiConsumer<Integer, List<Matrix>> sink) {
        Order sent = order;
        List<Integer> pieces = List.copyOf(wanted);
        JavaRDD<Delivery> deliveries = cluster.tasks(
                        IntStream.range(0, pieces.size()).boxed().toList())
                .map(index -> Workbench.of(sent).withJob(sent, job -> {
                    try (Job.Worker worker = job.newWorker()) {
                        List<Matrix> result = worker.compute(pieces.get(index));
                        SharedFolder folder = sent.job().folder().fresh();
                        folder.write(RESULT, result);
                        result.forEach(Matrix::close);
                        return new Delivery(index, folder);
                    }
                }));
        AtomicInteger done = new AtomicInteger();
        progress.report(order.name(), 0, pieces.size());
        Consumer<Delivery> take = delivery -> {
            sink.accept(delivery.index, delivery.folder.read(RESULT));
            delivery.folder.delete();
            progress.report(order.name(), done.incrementAndGet(), pieces.size());
        };
        cluster.run(order.name(), deliveries, take, () -> {});
    }
}
