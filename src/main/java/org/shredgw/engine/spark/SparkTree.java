package org.shredgw.engine.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;
import org.shredgw.engine.Threads;
import org.shredgw.math.Blas;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import scala.Tuple2;

/**
 * Adds up the totals of tasks in a tree, chunk by chunk, so that no message or shuffle block is longer than a chunk. The
 * root is the driver. Its two branches leave their chunks on shared storage, since Spark copies a task's result many times.
 *
 * @param chunkLength in numbers
 * @param fanIn how many totals meet at a node below the root
 */
record SparkTree(SparkCluster cluster, SharedFolder folder, int chunkLength, int fanIn) {
    private static final int AT_ROOT = 2;

    /** Chunks of 4 or 8 MB. */
    SparkTree(SparkCluster cluster, SharedFolder folder) {
        this(cluster, folder, 1 << 20, 8);
    }

    /** The chunks that one task has left, each under its number. */
    private record Delivery(SharedFolder folder, List<Integer> chunks) implements Serializable {}

    /** Adds every leaf to {@code sum}, which has their shapes. A leaf is the one element of a partition, in new memory. */
    void reduce(String name, JavaRDD<List<Matrix>> leaves, List<Matrix> sum, Threads threads, Runnable tick) {
        int tasks = leaves.getNumPartitions();
        Chunks result = new Chunks(sum, chunkLength);
        int chunks = result.count();
        int length = chunkLength;
        int branches = fanIn;
        Precision precision = result.precision();
        // A key is group × chunks + chunk, and at the leaves each task is a group.
        JavaPairRDD<Integer, byte[]> level = JavaPairRDD.fromJavaRDD(leaves.mapPartitionsWithIndex(
                (task, totals) -> cut(new Chunks(totals.next(), length), Math.multiplyExact(task, chunks)), false));
        if (result.numbers() * tasks <= chunkLength) {
            Consumer<byte[]> add = bytes -> {
                try (Matrix row = Chunks.rowOf(bytes, precision)) {
                    result.add(0, row);
                }
            };
            cluster.run(name, level.values(), add, tick);
            return;
        }
        for (int groups = tasks; groups > AT_ROOT; ) {
            groups = (groups + fanIn - 1) / fanIn;
            level = level.mapToPair(part ->
                            new Tuple2<>(part._1() / chunks / branches * chunks + part._1() % chunks, part._2()))
                    .partitionBy(new HashPartitioner(Math.multiplyExact(groups, chunks)))
                    .mapPartitionsToPair(parts -> merge(parts, precision));
        }
        SharedFolder root = folder.fresh();
        JavaRDD<Delivery> top = level.mapPartitions(parts -> deliver(parts, chunks, precision, root.fresh()));
        Consumer<Delivery> take = delivery -> take(delivery, result, threads);
        cluster.run(name, top, take, tick);
        top.rdd().cleanShuffleDependencies(false);
        root.delete();
    }

    /** One chunk at a time is on the heap. Chunks of zeros, as at the q points that a task did not touch, stay behind. */
    private static Iterator<Tuple2<Integer, byte[]>> cut(Chunks total, int firstKey) {
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener)
                task -> total.matrices().forEach(Matrix::close));
        return IntStream.range(0, total.count())
                .mapToObj(chunk -> new Tuple2<>(firstKey + chunk, total.read(chunk)))
                .filter(part -> !Chunks.isZero(part._2()))
                .iterator();
    }

    /** A partition has one key. */
    private static Iterator<Tuple2<Integer, byte[]>> merge(
            Iterator<Tuple2<Integer, byte[]>> parts, Precision precision) {
        if (!parts.hasNext()) {
            return parts;
        }
        Tuple2<Integer, byte[]> first = parts.next();
        try (Matrix sum = Chunks.rowOf(first._2(), precision)) {
            parts.forEachRemaining(part -> {
                try (Matrix more = Chunks.rowOf(part._2(), precision)) {
                    Blas.axpy(1, more, sum);
                }
            });
            return List.of(new Tuple2<>(first._1(), Chunks.bytesOf(sum))).iterator();
        }
    }

    private static Iterator<Delivery> deliver(
            Iterator<Tuple2<Integer, byte[]>> parts, int chunks, Precision precision, SharedFolder folder) {
        List<Integer> numbers = new ArrayList<>();
        parts.forEachRemaining(part -> {
            try (Matrix row = Chunks.rowOf(part._2(), precision)) {
                numbers.add(part._1() % chunks);
                folder.write(Integer.toString(part._1() % chunks), List.of(row));
            }
        });
        return List.of(new Delivery(folder, numbers)).iterator();
    }

    private static void take(Delivery delivery, Chunks result, Threads threads) {
        threads.forEach(delivery.chunks.size(), i -> {
            int chunk = delivery.chunks.get(i);
            try (Matrix row = delivery.folder.read(Integer.toString(chunk)).get(0)) {
                result.add(chunk, row);
            }
        });
        delivery.folder.delete();
    }
}
