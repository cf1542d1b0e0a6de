package org.shredgw.selfenergy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.engine.Engine;
import org.shredgw.engine.SummedJob;
import org.shredgw.grid.Levels;
import org.shredgw.math.Matrix;
import org.shredgw.plan.Blocking;
import org.shredgw.plan.CorrelationPlan;
import org.shredgw.plan.StaticPlan;
import org.shredgw.plan.Targets;
import org.shredgw.plan.Transitions;
import org.shredgw.plan.Workload;
import org.shredgw.quadrature.Resolvent;
import org.shredgw.quadrature.Term;
import org.shredgw.quadrature.Weight;

/** Runs the sums over states that make up Σ, each by the way that its plan chose. Results have a place for each target. */
record Sums(Engine engine, Blocking blocking, Targets targets) {
    /** Σ_m f_m Σ_p weight(ω_p) M†B^p M. */
    double[] overFilled(String name, StaticPlan plan, Interaction interaction, Weight weight) {
        Workload work = plan.work();
        if (plan.direct()) {
            try (Matrix total = run(new DirectSelfEnergy(
                    name, work.states(), blocking.threads(), interaction, new PoleSum.Static(weight::at), targets))) {
                return total.column(0);
            }
        }
        Levels levels = work.states().levels();
        List<ShreddedSelfEnergy.Product> products = IntStream.range(
                        0, levels.spin().channels())
                .mapToObj(channel -> new Transitions(levels, channel))
                .filter(t -> !t.holes(Transitions.NEGLIGIBLE).isEmpty())
                .map(t -> new ShreddedSelfEnergy.Product(
                        t.channel(), t.holes(4 * Transitions.NEGLIGIBLE).weight(t::filled), weight))
                .toList();
        try (Matrix total =
                run(new ShreddedSelfEnergy(name + ", shredded", work, blocking, interaction, products, targets))) {
            return IntStream.range(0, targets.size())
                    .mapToDouble(n -> Arrays.stream(total.column(n)).sum())
                    .toArray();
        }
    }

    /** The outputs of the kernel, for each target. */
    double[][] correlation(CorrelationPlan plan, Workload work, Interaction interaction, PoleSum.Dynamic kernel) {
        double[][] sums = new double[targets.size()][kernel.outputs()];
        if (plan.direct().count() > 0) {
            String name = "correlation of " + plan.direct().count() + " states";
            try (Matrix total = run(new DirectSelfEnergy(
                    name, work.states(), blocking.threads(), interaction, kernel, plan.direct()))) {
                for (int n = 0; n < sums.length; n++) {
                    total.readRow(n, sums[n]);
                }
            }
        }
        if (plan.shredded().count() > 0) {
            addShredded(plan, work, interaction, kernel.offsets(), sums);
        }
        return sums;
    }

    /** A term, and the sign with which it takes the energy and gives its real part: 1 for filled states, −1 for empty. */
    private record Signed(int channel, Term<Resolvent.Factor> term, int sign) {}

    private void addShredded(
            CorrelationPlan plan, Workload work, Interaction interaction, double[] offsets, double[][] sums) {
        List<Signed> terms = new ArrayList<>();
        for (int c = 0; c < work.states().levels().spin().channels(); c++) {
            int channel = c;
            plan.emptyPart(channel).terms().forEach(term -> terms.add(new Signed(channel, term, -1)));
            plan.filledPart(channel).terms().forEach(term -> terms.add(new Signed(channel, term, 1)));
        }
        List<ShreddedSelfEnergy.Product> products = terms.stream()
                .map(s -> new ShreddedSelfEnergy.Product(
                        s.channel(), s.term().first(), s.term().second()))
                .toList();
        String name = "correlation, " + products.size() + " terms";
        try (Matrix total = run(new ShreddedSelfEnergy(name, work, blocking, interaction, products, plan.shredded()))) {
            for (int t = 0; t < terms.size(); t++) {
                Signed signed = terms.get(t);
                for (Targets.Range range : plan.shredded().ranges()) {
                    for (int n = 0; n < range.count() && range.channel() == signed.channel(); n++) {
                        add(
                                signed,
                                total.get(t, range.offset() + n),
                                range.energies()[n],
                                offsets,
                                sums[range.offset() + n]);
                    }
                }
            }
        }
    }

    private static void add(Signed signed, double value, double energy, double[] offsets, double[] sums) {
        Resolvent.Factor factor = signed.term().coefficient();
        for (int e = 0; e < offsets.length; e++) {
            double at = signed.sign() * (energy + offsets[e]);
            sums[e] += signed.sign() * value * factor.real().at(at);
            sums[offsets.length + e] -= value * factor.imaginary().at(at);
        }
    }

    private Matrix run(SummedJob job) {
        return engine.sum(job, blocking.threads()).get(0);
    }
}
