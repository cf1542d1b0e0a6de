package org.shredgw.engine.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.shredgw.core.Progress;
import org.shredgw.engine.Job;
import org.shredgw.engine.JobInRounds;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.CodeVersion;
import org.shredgw.math.Matrix;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a job in rounds as Spark's tasks: one for each piece, or several if there are executors to spare. */
record SparkRounds(SparkCluster cluster, Progress progress, SharedFolder calculation) {
    private static final Logger LOG = LoggerFactory.getLogger(SparkRounds.class);

    /** @param places where the matrices of this piece are */
    private record Task(
            int index, int number, JobInRounds.Rounds rounds, SharedFolder folder, Map<String, SharedFolder> places)
            implements Serializable {}

    private record Finished(int index, Map<String, SharedFolder> places) implements Serializable {}

    private record Piece(SharedFolder folder, Postings board, JobInRounds.Rounds rounds) {}

    /** {@code sink} gets the result of each piece, by its index among {@code wanted}, as soon as it is there. */
    void run(JobInRounds job, List<Integer> wanted, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
        int width = Math.max(1, cluster.executors() / wanted.size());
        if (width > 1) {
            LOG.info("{}: {} executors share each q.", job.name(), width);
        }
        List<Piece> pieces = threads.map(wanted.size(), index -> {
            SharedFolder folder = calculation.fresh();
            Postings board = new Postings(folder, Map.of());
            job.post(wanted.get(index), board, threads.share(wanted.size()));
            return new Piece(folder, board, job.rounds(wanted.get(index), width));
        });
        List<Integer> tasks = pieces.get(0).rounds.tasks();
        int each = tasks.stream().mapToInt(Integer::intValue).sum();
        int[] done = new int[pieces.size()];
        progress.report(job.name(), 0, each * done.length);
        job.demand().announce(progress, threads);
        for (int round = 0; round < tasks.size(); round++) {
            run(job.name(), round, pieces, index -> {
                Piece piece = pieces.get(index);
                if (++done[index] == each) {
                    sink.accept(index, piece.rounds.result(piece.board));
                    piece.folder.delete();
                }
                progress.report(job.name(), IntStream.of(done).sum(), each * done.length);
            });
        }
    }

    private void run(String name, int round, List<Piece> pieces, IntConsumer ended) {
        List<Task> tasks = new ArrayList<>();
        for (int index = 0; index < pieces.size(); index++) {
            Piece piece = pieces.get(index);
            for (int number = 0; number < piece.rounds.tasks().get(round); number++) {
                tasks.add(new Task(index, number, piece.rounds, piece.folder, piece.board.places()));
            }
        }
        int cores = cluster.coresOfTaskAmong(tasks.size());
        SharedFolder shared = calculation;
        String code = CodeVersion.of(Job.class);
        JavaRDD<Finished> finished = cluster.tasks(tasks).map(task -> {
            Workbench.requireSameSetUp(shared, code);
            Postings board = new Postings(task.folder.fresh(), task.places);
            task.rounds.run(round, task.number, board, new Threads(cores));
            return new Finished(task.index, board.places());
        });
        Consumer<Finished> accept = task -> {
            pieces.get(task.index).board.accept(task.places);
            ended.accept(task.index);
        };
        cluster.run(name, finished, accept, () -> {});
    }
}
