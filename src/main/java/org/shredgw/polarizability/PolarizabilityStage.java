package org.shredgw.polarizability;

import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.engine.Engine;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.Matrix;
import org.shredgw.math.NativeHeap;
import org.shredgw.plan.Plan;
import org.shredgw.plan.PolarizabilityPlan;

/** Computes the independent-particle polarizability as the plan says. */
public final class PolarizabilityStage {
    private PolarizabilityStage() {}

    public static Polarizability run(Plan plan, Engine engine) {
        NativeHeap.collect();
        return new Polarizability(plan, sample("polarizability", plan, plan.polarizability(), engine));
    }

    /** One response for each denominator of {@code how}. */
    public static List<Response> sample(String name, Plan plan, PolarizabilityPlan how, Engine engine) {
        Threads threads = plan.blocking().threads();
        List<QPoint> all = plan.work().transfers().irreducible();
        Bodies bodies = new Bodies(
                how.gammaOnly() ? all.subList(0, 1) : all, how.denominators().size());
        SummedJob job = how.separations().isPresent()
                ? new ShreddedPolarizability(
                        name, plan, bodies, how.separations().get())
                : new DirectPolarizability(name, plan.work().states(), threads, bodies, how.denominators());
        List<Matrix> matrices = engine.sum(job, threads);
        List<Matrix> limit = engine.sum(
                new HeadAndWings(name + ", long waves", plan, how.denominators(), engine.processes()), threads);
        return IntStream.range(0, bodies.samples())
                .mapToObj(sample -> new Response(
                        IntStream.range(0, bodies.transfers().size())
                                .mapToObj(q -> bodies.get(matrices, sample, q))
                                .toList(),
                        HeadAndWings.head(limit, sample),
                        HeadAndWings.wings(limit, sample)))
                .toList();
    }
}
