package org.shredgw.selfenergy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Engine;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.grid.Levels;
import org.shredgw.math.Matrix;
import org.shredgw.propagator.Blocking;
import org.shredgw.propagator.CostModel;
import org.shredgw.propagator.PairSpace;
import org.shredgw.propagator.Transitions;
import org.shredgw.quadrature.Rules;
import org.shredgw.quadrature.TermCost;
import org.shredgw.quadrature.Weight;
import org.shredgw.screening.PoleSizes;

/**
 * Σ_m f_m Σ_p weight(ω_p) M†B^p M, a sum over the filled states with no energy denominator: bare or screened exchange. The
 * direct and the shredded sum are both exact.
 *
 * @param poleBytes 0 for the bare interaction
 * @param seconds on one core of the reference machine
 */
record FockSum(String name, PairSpace pairs, double poleBytes, boolean direct, double seconds) {
    /** Chooses the cheaper sum that the rules allow. {@code poles} is empty for the bare interaction. */
    static FockSum planned(String name, PairSpace pairs, Rules rules, Targets targets, Optional<PoleSizes> poles) {
        Levels levels = pairs.states().levels();
        CostModel costs = new CostModel(pairs);
        int channels = levels.spin().channels();
        int holes = levels.mostHoles(Transitions.NEGLIGIBLE);
        double vectors = poles.map(sizes -> sizes.spectrum().states()).orElse(0.0);
        Stars stars = new Stars(pairs, targets);
        double direct = stars.work(targets)
                * costs.directSelfEnergy(holes, poles.map(PoleSizes::count).orElse(0.0), vectors, 1);
        TermCost term = costs.selfEnergyTerm(targets.count() / channels, poles.isPresent());
        double shredded = channels * (holes * term.perFirstState() + vectors * term.perSecondState() + term.fixed());
        boolean isDirect = switch (rules.kind()) {
            case DIRECT -> true;
            case NAMED -> poles.isEmpty() && direct < shredded;
            case AUTO, INTERPOLATION -> direct < shredded;
        };
        // Bare exchange has its own states, of which the direct sum may need few.
        PairSpace used = isDirect && poles.isEmpty() ? pairs.only(stars.statePoints()) : pairs;
        return new FockSum(name, used, poles.map(PoleSizes::bytes).orElse(0.0), isDirect, isDirect ? direct : shredded);
    }

    Demand demand(Blocking blocking, Targets targets) {
        return direct
                ? DirectSelfEnergy.demand(name, pairs, poleBytes, 0, targets.count(), seconds)
                : ShreddedSelfEnergy.demand(name, pairs, poleBytes, blocking, seconds);
    }

    /** A number for each target. */
    double[] sum(
            Targets targets, Levels levels, Interaction interaction, Weight weight, Blocking blocking, Engine engine) {
        Demand demand = demand(blocking, targets);
        Threads threads = blocking.threads();
        PairSpace own = new PairSpace(pairs.grid(), pairs.states(), interaction.waves());
        // The lattice sums of the shredded sum need the interaction on the states' own mesh.
        if (direct || !interaction.waves().hasMeshOf(pairs.waves())) {
            SummedJob job = new DirectSelfEnergy(
                    demand, own, levels, threads, interaction, new PoleSum.Static(weight), targets);
            try (Matrix total = engine.sum(job, threads).get(0)) {
                return total.column(0);
            }
        }
        List<ShreddedSelfEnergy.Product> products = Transitions.of(levels)
                .filter(t -> !t.holes(Transitions.NEGLIGIBLE).isEmpty())
                .map(t -> new ShreddedSelfEnergy.Product(
                        t.channel(), t.holes(4 * Transitions.NEGLIGIBLE).weight(t.filled()), weight))
                .toList();

        try (Matrix total = engine.sum(
                        new ShreddedSelfEnergy(demand, own, levels, blocking, interaction, products, targets), threads)
                .get(0)) {
            return IntStream.range(0, targets.size())
                    .mapToDouble(n -> Arrays.stream(total.column(n)).sum())
                    .toArray();
        }
    }
}
