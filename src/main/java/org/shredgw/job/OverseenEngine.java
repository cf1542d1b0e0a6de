package org.shredgw.job;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.Shortage;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;

/**
 * Tells an overseer of every plan that fits and of every job that runs.
 *
 * @param memoryBytes the calculation's whole limit. A plan that is given less leaves the rest to data that is being kept.
 */
record OverseenEngine(Engine inner, Overseer overseer, long memoryBytes) implements Engine {
    @Override
    public void run(Job job, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
        oversee(job, threads, () -> {
            inner.run(job, threads, sink);
            return List.of();
        });
    }

    @Override
    public List<Matrix> sum(SummedJob job, Threads threads) {
        return oversee(job, threads, () -> inner.sum(job, threads));
    }

    @Override
    public int processes() {
        return inner.processes();
    }

    @Override
    public Threads cores(Threads own) {
        return inner.cores(own);
    }

    @Override
    public Optional<Shortage> shortage(List<Demand> jobs, Threads threads, long allowed) {
        Optional<Shortage> shortage = inner.shortage(jobs, threads, allowed);
        if (shortage.isEmpty()) {
            long peak = jobs.stream()
                    .mapToLong(job -> job.peakBytes(threads.count()))
                    .max()
                    .orElse(0);
            overseer.planned(jobs.stream().mapToDouble(Demand::seconds).sum(), peak + memoryBytes - allowed);
        }
        return shortage;
    }

    private List<Matrix> oversee(Job job, Threads threads, Supplier<List<Matrix>> work) {
        Demand demand = job.demand();
        return overseer.working(demand.seconds(), demand.peakBytes(threads.count()), inner, work);
    }
}
