package org.shredgw.engine.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.plan.Plan;
import org.shredgw.plan.Workload;
import org.shredgw.quadrature.WindowPair;

/**
 * What an executor's plan must share with the driver's.
 *
 * @param numbers may differ by the rounding of another processor
 */
record PlanSignature(String sizes, double[] numbers) implements Serializable {
    private static final double RELATIVE = 1e-4;
    private static final double ABSOLUTE = 1e-12;

    static PlanSignature of(Plan plan) {
        Workload work = plan.work();
        List<WindowPair> pairs = plan.polarizability().separations().orElse(List.of()).stream()
                .flatMap(channel -> channel.pairs().stream())
                .toList();
        String sizes = "grid " + work.grid().shape() + ", " + work.states().bands() + " bands, "
                + work.transfers().irreducible().stream()
                        .mapToLong(QPoint::size)
                        .sum() + " waves, nodes "
                + pairs.stream().map(WindowPair::nodes).toList();
        // A rule's error is sensitive to every node, so it tells apart two plug-ins of one name.
        DoubleStream errors = pairs.stream().mapToDouble(WindowPair::error);
        DoubleStream choices =
                DoubleStream.of(plan.states().cutoff(), plan.method().probe());
        return new PlanSignature(sizes, DoubleStream.concat(choices, errors).toArray());
    }

    void requireSame(PlanSignature other) {
        boolean same = sizes.equals(other.sizes);
        for (int i = 0; same && i < numbers.length; i++) {
            same = Math.abs(numbers[i] - other.numbers[i]) <= ABSOLUTE + RELATIVE * Math.abs(numbers[i]);
        }
        if (!same) {
            throw Order.mismatch("plan", toString(), other.toString());
        }
    }

    @Override
    public String toString() {
        return sizes + ", " + Arrays.toString(numbers);
    }
}
