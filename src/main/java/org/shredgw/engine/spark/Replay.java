package org.shredgw.engine.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;

/** Gets hold of a job by running its stage until the stage hands that job to the engine. */
final class Replay implements Engine {
    private static final int POISONED_NUMBERS = 1 << 16;

    private final Order order;
    private final List<Matrix> standIns = new ArrayList<>();

    private Replay(Order order) {
        this.order = order;
    }

    /** Empty if {@code stage} ends without running the job. */
    static Optional<Job> find(Order order, Consumer<Engine> stage) {
        Replay replay = new Replay(order);
        try {
            stage.accept(replay);
            return Optional.empty();
        } catch (Found found) {
            if (!Order.layoutOf(found.job).equals(order.layout())) {
                throw Order.mismatch(order.name(), order.layout(), Order.layoutOf(found.job));
            }
            return Optional.of(found.job);
        } finally {
            replay.standIns.forEach(Matrix::close);
        }
    }

    @Override
    public int processes() {
        return order.executors();
    }

    @Override
    public void run(Job job, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
        stopAt(job);
        throw Order.mismatch("job", order.name(), job.name());
    }

    /** The jobs of a stage are independent. Should a later one ever draw on this total, the NaN will show in its result. */
    @Override
    public List<Matrix> sum(SummedJob job, Threads threads) {
        stopAt(job);
        List<Matrix> total = job.newTotal().finish(threads);
        standIns.addAll(total);
        for (Matrix matrix : total) {
            double[] poison = new double[matrix.columns()];
            Arrays.fill(poison, Double.NaN);
            for (int row = 0; row < matrix.rows() && (long) row * poison.length < POISONED_NUMBERS; row++) {
                matrix.writeRow(row, poison);
            }
        }
        return total;
    }

    private void stopAt(Job job) {
        if (job.name().equals(order.name())) {
            throw new Found(job);
        }
    }

    private static final class Found extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Job job;

        Found(Job job) {
            super(null, null, false, false);
            this.job = job;
        }
    }
}
