package org.shredgw.spark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shredgw.cache.CachingEngine.Checkpoints;
import org.shredgw.cache.RemainingPieces;
import org.shredgw.engine.Board;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.LocalEngine;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;
import org.shredgw.screening.InversionRounds;

/** What a task does in an executor, and how the driver shares out pieces among tasks. */
final class Tasks {
    private Tasks() {}

    /** Deals back and forth, which evens out pieces whose cost falls steadily, as along a triangle of row blocks. */
    static List<List<Integer>> deal(List<Integer> pieces, int tasks) {
        List<List<Integer>> hands = new ArrayList<>();
        while (hands.size() < tasks) {
            hands.add(new ArrayList<>());
        }
        for (int i = 0; i < pieces.size(); i++) {
            hands.get(i / tasks % 2 == 0 ? i % tasks : tasks - 1 - i % tasks).add(pieces.get(i));
        }
        return hands;
    }

    /**
     * The total of some pieces. A task with none only samples the states, ready for the next job.
     *
     * @param computed is told of each piece that was not found among the checkpoints
     */
    static List<Matrix> sum(Order order, List<Integer> pieces, @Nullable Checkpoints checkpoints, Runnable computed) {
        Workbench bench = Workbench.of(order);
        Threads threads = new Threads(order.cores());
        Engine engine = new LocalEngine((name, done, total) -> {
            if (done > 0) {
                computed.run();
            }
        });
        Function<Job, List<Matrix>> task = job -> {
            if (pieces.isEmpty()) {
                job.newWorker().close();
                return List.of();
            }
            if (checkpoints != null) {
                Duration left = checkpoints.after().minus(bench.elapsed());
                return new Checkpoints(checkpoints.entry(), checkpoints.limit(), left)
                        .sum((SummedJob) job, pieces, engine, threads, bench::inputUnchanged);
            }
            SummedJob.Total total = ((SummedJob) job).newTotal();
            engine.run(new RemainingPieces(job, pieces), threads, (i, result) -> total.add(pieces.get(i), result));
            return total.finish(threads);
        };
        return Threads.confinedTo(order.cores(), () -> bench.withJob(order, task));
    }

    /** Runs one task of a round of an inversion. */
    static void invert(Order order, int q, int width, InversionRounds.Round round, int task, Board board) {
        Threads.confinedTo(order.cores(), () -> {
            new InversionRounds(Workbench.of(order).plan(order), q, width, board)
                    .run(round, task, new Threads(order.cores()));
            return round;
        });
    }
}
