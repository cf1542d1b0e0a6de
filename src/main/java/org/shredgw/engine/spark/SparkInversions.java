package org.shredgw.engine.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.shredgw.core.Progress;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.polarizability.Response;
import org.shredgw.screening.InversionRounds;
import org.shredgw.screening.InversionRounds.Round;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the inversions as Spark's tasks: one for each q, or several if there are executors to spare. P goes by value, so a
 * replaced stage may have made it.
 */
record SparkInversions(SparkCluster cluster, Progress progress, Order order, Polarizability polarizability) {
    private static final Logger LOG = LoggerFactory.getLogger(SparkInversions.class);

    /** @param places where the matrices of this q are */
    private record Task(int index, int q, int number, SharedFolder folder, Map<String, SharedFolder> places)
            implements Serializable {}

    private record Outcome(int index, Map<String, SharedFolder> places) implements Serializable {}

    private record Point(int q, SharedFolder folder, Postings board, InversionRounds inversion) {}

    /** {@code sink} gets the result of each q, by its index among {@code wanted}, as soon as it is there. */
    void run(String label, List<Integer> wanted, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
        int width = Math.max(1, cluster.executors() / wanted.size());
        if (width > 1) {
            LOG.info("{}: {} executors share each q.", label, width);
        }
        List<Point> points = wanted.stream().map(q -> point(q, width)).toList();
        int samples = polarizability.samples().size();
        threads.forEach(points.size() * samples, i -> {
            Point point = points.get(i / samples);
            Response sample = polarizability.at(point.q).get(i % samples);
            point.inversion.post(i % samples, sample);
        });
        InversionRounds each = points.get(0).inversion;
        List<Round> rounds = each.rounds();
        int steps = points.size() * rounds.stream().mapToInt(each::tasks).sum();
        int[] done = new int[points.size()];
        progress.report(label, 0, steps);
        for (Round round : rounds) {
            run(label, round, width, points, index -> {
                Point point = points.get(index);
                if (++done[index] == steps / points.size()) {
                    sink.accept(index, point.inversion.result());
                    point.folder.delete();
                }
                progress.report(label, IntStream.of(done).sum(), steps);
            });
        }
    }

    private Point point(int q, int width) {
        SharedFolder folder = order.folder().fresh();
        Postings board = new Postings(folder, Map.of());
        return new Point(q, folder, board, new InversionRounds(polarizability.plan(), q, width, board));
    }

    private void run(String label, Round round, int width, List<Point> points, IntConsumer ended) {
        List<Task> tasks = new ArrayList<>();
        for (int index = 0; index < points.size(); index++) {
            Point point = points.get(index);
            for (int number = 0; number < point.inversion.tasks(round); number++) {
                tasks.add(new Task(index, point.q, number, point.folder, point.board.places()));
            }
        }
        Order sized = order.withCores(cluster.coresOfTaskAmong(tasks.size()));
        JavaRDD<Outcome> outcomes = cluster.tasks(tasks).map(task -> {
            Postings board = new Postings(task.folder.fresh(), task.places);
            return Threads.confinedTo(sized.cores(), () -> {
                new InversionRounds(Workbench.of(sized).plan(sized), task.q, width, board)
                        .run(round, task.number, new Threads(sized.cores()));
                return new Outcome(task.index, board.places());
            });
        });
        cluster.run(
                label,
                outcomes,
                outcome -> {
                    points.get(outcome.index).board.accept(outcome.places);
                    ended.accept(outcome.index);
                },
                () -> {});
    }
}
