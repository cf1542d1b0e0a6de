package org.shredgw.engine.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.LocalEngine;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.Checkpoints;
import org.shredgw.engine.cache.RemainingPieces;
import org.shredgw.math.Matrix;

/**
 * What the tasks of one sum do in an executor.
 *
 * @param computed is told of each piece that was not found among the checkpoints
 */
record Tasks(Order order, @Nullable Checkpoints checkpoints, Counter computed) implements Serializable {
    @FunctionalInterface
    interface Counter extends Serializable {
        void count();
    }

    Tasks withCores(int cores) {
        return new Tasks(order.withCores(cores), checkpoints, computed);
    }

    /** Adds some pieces to this executor's subtotal. */
    void keep(List<Integer> pieces) {
        Workbench bench = Workbench.of(order);
        bench.withJob(order, job -> {
            compute(bench, job, pieces, bench.subtotal((SummedJob) job)::add);
            return pieces;
        });
    }

    /** The total of some pieces: the subtotal if it holds just those, and else a new one. */
    List<Matrix> total(List<Integer> pieces) {
        Workbench bench = Workbench.of(order);
        return bench.withJob(order, job -> {
            Optional<SummedJob.Total> kept = bench.takeSubtotal(pieces);
            SummedJob.Total total = kept.orElseGet(((SummedJob) job)::newTotal);
            if (kept.isEmpty()) {
                compute(bench, job, pieces, total::add);
            }
            return total.finish(new Threads(order.cores()));
        });
    }

    private void compute(Workbench bench, Job job, List<Integer> pieces, BiConsumer<Integer, List<Matrix>> sink) {
        Threads threads = new Threads(order.cores());
        Engine engine = new LocalEngine((name, done, total) -> {
            if (done > 0) {
                computed.count();
            }
        });
        if (checkpoints == null) {
            engine.run(new RemainingPieces(job, pieces), threads, (i, result) -> sink.accept(pieces.get(i), result));
            return;
        }
        // An executor's reader refuses files that have changed, so every piece that is finished may be kept.
        new Checkpoints(
                        checkpoints.entry(),
                        checkpoints.limit(),
                        checkpoints.after().minus(bench.elapsed()))
                .run(job, pieces, engine, threads, () -> true, sink);
    }
}
