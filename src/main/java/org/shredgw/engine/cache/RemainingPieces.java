package org.shredgw.engine.cache;

import java.util.List;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Job;
import org.shredgw.math.Matrix;

/**
 * What is left of a job that was cut short.
 *
 * @param numbers piece i of this job is piece numbers[i] of the whole
 */
public record RemainingPieces(Job whole, List<Integer> numbers) implements Job {
    @Override
    public String name() {
        return whole.name() + ", resumed";
    }

    @Override
    public String layout() {
        return whole.layout() + numbers;
    }

    @Override
    public int pieces() {
        return numbers.size();
    }

    @Override
    public Demand demand() {
        Demand all = whole.demand();
        double seconds = all.seconds() * numbers.size() / whole.pieces();
        return new Demand(
                name(),
                all.how(),
                seconds,
                all.pieces(),
                all.input(),
                all.partial(),
                all.output(),
                all.worker(),
                all.inRounds());
    }

    @Override
    public Worker newWorker() {
        Worker worker = whole.newWorker();
        return new Worker() {
            @Override
            public List<Matrix> compute(int piece) {
                return worker.compute(numbers.get(piece));
            }

            @Override
            public void close() {
                worker.close();
            }
        };
    }
}
