package org.shredgw.polarizability;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.dft.NonlocalVelocity;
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
import org.shredgw.quadrature.Coefficients;
import org.shredgw.quadrature.Denominator;
import org.shredgw.quadrature.Rules;
import org.shredgw.quadrature.Separation;
import org.shredgw.quadrature.TermCost;

/**
 * How some samples of P are summed: at every q for imaginary frequencies, and at q = 0 for real ones.
 *
 * @param velocity the nonlocal part of the velocity; empty to leave it out
 * @param separations by spin channel; empty for the direct sum
 * @param seconds of the body, on one core of the reference machine
 */
public record PolarizabilityPlan(
        String name,
        PairSpace space,
        Optional<NonlocalVelocity> velocity,
        Rules rules,
        List<Frequency> frequencies,
        Optional<List<Separation<Coefficients>>> separations,
        double seconds) {
    /** At imaginary frequencies, by the cheaper of the sums that the rules allow. */
    public static PolarizabilityPlan imaginary(
            PairSpace space,
            Optional<NonlocalVelocity> velocity,
            Rules rules,
            List<Frequency> frequencies,
            double tolerance) {
        int samples = frequencies.size();
        CostModel costs = new CostModel(space);
        double direct = space.waves().size() * directSeconds(space, costs, samples);
        PolarizabilityPlan plain =
                new PolarizabilityPlan("polarizability", space, velocity, rules, frequencies, Optional.empty(), direct);
        if (rules.kind() == Rules.Kind.DIRECT) {
            return plain;
        }
        TermCost cost = costs.polarizabilityTerm(samples);
        Levels levels = space.states().levels();
        List<Separation<Coefficients>> separations = separate(space, rules, frequencies, tolerance);
        double shredded = samples * costs.transforms(space.transformedPoints())
                + Transitions.of(levels)
                        .mapToDouble(t -> cost.of(separations.get(t.channel()), t.all(), t.all()))
                        .sum();
        return rules.polarizabilityIsDirect(direct, shredded)
                ? plain
                : new PolarizabilityPlan(
                        plain.name, space, velocity, rules, frequencies, Optional.of(separations), shredded);
    }

    /** The same sum at other energies, with its rules fitted to them. */
    public PolarizabilityPlan at(Levels levels, List<Frequency> samples, double tolerance) {
        PairSpace moved = new PairSpace(space.grid(), space.states().at(levels), space.waves());
        return new PolarizabilityPlan(
                name,
                moved,
                velocity,
                rules,
                samples,
                separations.map(old -> separate(moved, rules, samples, tolerance)),
                seconds);
    }

    private static List<Separation<Coefficients>> separate(
            PairSpace space, Rules rules, List<Frequency> frequencies, double tolerance) {
        TermCost cost = new CostModel(space).polarizabilityTerm(frequencies.size());
        List<Denominator> denominators =
                frequencies.stream().map(Frequency::denominator).toList();
        return Transitions.of(space.states().levels())
                .map(t -> t.separate(rules.gapped(tolerance, cost), denominators, tolerance))
                .toList();
    }

    /** The direct sum at one q. Without time reversal it runs over the holes at both k and k + q. */
    static double directSeconds(PairSpace space, CostModel costs, int samples) {
        double transitions = Transitions.of(space.states().levels())
                .mapToDouble(Transitions::count)
                .sum();
        return costs.directPolarizability(transitions * (space.states().half().isHalved() ? 1 : 2), samples);
    }

    /** The time and memory of the body of P, and then of its head and wings. */
    public List<Demand> demands(Blocking blocking) {
        Demand body = separations.isPresent()
                ? ShreddedPolarizability.demand(name, space, bodies(), blocking, seconds)
                : DirectPolarizability.demand(name, space, bodies(), blocking.threads(), seconds);
        return List.of(
                body,
                HeadAndWings.demand(name + ", head and wings", space, frequencies.size())
                        .besides(body.output()));
    }

    public Polarizability run(Blocking blocking, Engine engine) {
        Threads threads = blocking.threads();
        Bodies bodies = bodies();
        List<Demand> demands = demands(blocking);
        SummedJob body = separations.isPresent()
                ? new ShreddedPolarizability(demands.get(0), space, blocking, bodies, separations.get())
                : new DirectPolarizability(demands.get(0), space.states(), threads, bodies);
        List<Matrix> matrices = engine.sum(body, threads);
        List<Matrix> limit = engine.sum(
                new HeadAndWings(demands.get(1), space, velocity, frequencies, threads, engine.processes()), threads);
        List<Response> samples = IntStream.range(0, bodies.samples())
                .mapToObj(sample -> new Response(
                        IntStream.range(0, bodies.points().size())
                                .mapToObj(q -> bodies.get(matrices, sample, q))
                                .toList(),
                        HeadAndWings.head(limit, sample),
                        HeadAndWings.wings(limit, sample)))
                .toList();
        limit.get(0).close();
        return new Polarizability(space.waves(), frequencies, samples);
    }

    /** Multiply-adds of the first sample, for each pair of grid points and each k point: how the paper counts work. */
    public double operations() {
        return Transitions.of(space.states().levels())
                .mapToDouble(t -> separations.isEmpty()
                        ? t.count()
                        : separations.get().get(t.channel()).terms().stream()
                                .filter(term -> term.coefficient().get(0) != 0)
                                .mapToDouble(term -> t.all().under(term.first()).states()
                                        + t.all().under(term.second()).states())
                                .sum())
                .sum();
    }

    private Bodies bodies() {
        return new Bodies(
                frequencies.get(0).isReal()
                        ? List.of(space.waves().gamma())
                        : space.waves().irreducible(),
                frequencies);
    }
}
