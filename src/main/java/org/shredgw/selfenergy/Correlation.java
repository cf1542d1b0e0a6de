package org.shredgw.selfenergy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Engine;
import org.shredgw.engine.SummedJob;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.math.Matrix;
import org.shredgw.propagator.Blocking;
import org.shredgw.propagator.CostModel;
import org.shredgw.propagator.PairSpace;
import org.shredgw.propagator.Transitions;
import org.shredgw.quadrature.Resolvent;
import org.shredgw.quadrature.Rules;
import org.shredgw.quadrature.Term;
import org.shredgw.screening.PoleSizes;
import org.shredgw.screening.Screening;

/** Σc(E) = Σ_{q,m,p} M†B^p M [f_m/(E − E_m + ω_p) + (1 − f_m)/(E − E_m − ω_p)], and the plan's choice of how to sum it. */
final class Correlation {
    private final PairSpace pairs;
    private final Rules rules;
    private final double tolerance;
    private final SelfEnergySettings settings;
    private final PoleSizes expected;
    private final Way way;
    private final double tableBytes;

    /** Whether only the k points that the direct sum needs are sampled. */
    private final boolean sparse;

    private final PairSpace sampled;
    private final double directSeconds;
    private final double shreddedSeconds;

    /** Which states get the shredded sum. The others get the direct one. */
    private enum Way {
        NONE,
        CLEAR_OF_POLES,
        ALL
    }

    /**
     * Chooses the cheapest way that the rules allow, for the expected poles.
     *
     * @param shared whether P has left the states on the grid
     */
    Correlation(
            PairSpace pairs,
            Rules rules,
            double tolerance,
            SelfEnergySettings settings,
            Targets targets,
            PoleSizes expected,
            boolean shared) {
        this.pairs = pairs;
        this.rules = rules;
        this.tolerance = tolerance;
        this.settings = settings;
        this.expected = expected;
        CostModel costs = new CostModel(pairs);
        Levels levels = pairs.states().levels();
        CorrelationRules separation =
                new CorrelationRules(costs, rules, tolerance, settings, levels, expected.spectrum());
        int energies = settings.offsets().length * (settings.range().isPresent() ? 2 : 1);
        double bands = levels.meanBands(levels.bands());
        double perState = costs.directSelfEnergy(
                bands, expected.count(), expected.spectrum().states(), energies);
        boolean interpolated = isInterpolated(expected.elementwise());
        if (interpolated) {
            // About as many partners are near as there are filled states.
            int vectors = DistantPartners.NODES * pairs.waves().largest().size();
            perState = perState * levels.mostHoles(1) / bands + costs.directSelfEnergy(bands, vectors, vectors, 0);
        }
        double direct = perState;
        this.tableBytes = interpolated
                ? DistantPartners.matrices(new Transitions(levels, 0).all().width())
                        * pairs.waves().largest().matrixBytes(pairs.precision())
                : 0;
        Stars stars = new Stars(pairs, targets);
        List<Way> allowed = switch (rules.kind()) {
            case DIRECT -> List.of(Way.NONE);
            case NAMED -> List.of(Way.ALL);
            case AUTO, INTERPOLATION -> List.of(Way.values());
        };
        record Option(Way way, double direct, double shredded) {}
        Option best = allowed.stream()
                .map(option -> {
                    DoublePredicate shredded = isShredded(option, separation);
                    return new Option(
                            option,
                            stars.work(targets.where(shredded.negate())) * direct,
                            separation.seconds(targets.where(shredded)));
                })
                .min(Comparator.comparingDouble(option -> option.direct + option.shredded))
                .orElseThrow();
        this.way = best.way;
        this.directSeconds = best.direct;
        this.shreddedSeconds = best.shredded;
        this.sparse = way == Way.NONE && !shared;
        this.sampled = sparse ? pairs.only(stars.statePoints()) : pairs;
    }

    /** The states that will be on the grid. */
    PairSpace sampled() {
        return sampled;
    }

    /** The time and memory of each sum that may run. */
    List<Demand> demands(Blocking blocking, Targets targets) {
        return switch (way) {
            case NONE -> List.of(directDemand(targets));
            case ALL -> List.of(shreddedDemand(blocking));
            case CLEAR_OF_POLES -> List.of(directDemand(targets), shreddedDemand(blocking));
        };
    }

    /** For each target: the real parts at each of the settings' offsets, and then the imaginary ones. */
    double[][] sum(Targets targets, Levels levels, Interaction screened, Blocking blocking, Engine engine) {
        Screening w = screened.screening().orElseThrow();
        PairSpace own = new PairSpace(pairs.grid(), pairs.states(), screened.waves());
        CorrelationRules separation =
                new CorrelationRules(new CostModel(own), rules, tolerance, settings, levels, w.spectrum());
        // The lattice sums of the shredded sum need W on the states' own mesh.
        DoublePredicate shredded = isShredded(screened.waves().hasMeshOf(pairs.waves()) ? way : Way.NONE, separation);
        PoleSum poleSum = new PoleSum.Dynamic(
                settings.offsets(),
                settings.broadened(),
                settings.range().isPresent(),
                isInterpolated(w.isElementwise()));
        double[][] sums = new double[targets.size()][poleSum.outputs()];
        Targets direct = targets.where(shredded.negate());
        if (direct.count() > 0) {
            PairSpace used = sparse ? own.only(new Stars(own, direct).statePoints()) : own;
            SummedJob job = new DirectSelfEnergy(
                    directDemand(direct), used, levels, blocking.threads(), screened, poleSum, direct);
            try (MeshStates unused = sparse ? used.states() : null;
                    Matrix total = engine.sum(job, blocking.threads()).get(0)) {
                Arrays.setAll(sums, total::row);
            }
        }
        Targets others = targets.where(shredded);
        if (others.count() > 0) {
            List<SignedTerm> terms = terms(separation, others, levels);
            List<ShreddedSelfEnergy.Product> products = terms.stream()
                    .map(t -> new ShreddedSelfEnergy.Product(t.channel, t.term.first(), t.term.second()))
                    .toList();
            SummedJob job =
                    new ShreddedSelfEnergy(shreddedDemand(blocking), own, levels, blocking, screened, products, others);
            try (Matrix total = engine.sum(job, blocking.threads()).get(0)) {
                for (int t = 0; t < terms.size(); t++) {
                    terms.get(t).addTo(sums, total.row(t), others, settings.offsets());
                }
            }
        }
        return sums;
    }

    /** A term, and the sign with which it takes the energy and gives its real part: 1 for filled states, −1 for empty. */
    private record SignedTerm(int channel, Term<Resolvent.Factor> term, int sign) {
        /** @param values ⟨ψ|G W|ψ⟩ of this term for each target */
        void addTo(double[][] sums, double[] values, Targets targets, double[] offsets) {
            for (Targets.Range range : targets.ranges()) {
                for (int n = 0; n < range.count() && range.channel() == channel; n++) {
                    int place = range.offset() + n;
                    for (int e = 0; e < offsets.length; e++) {
                        double energy = sign * (range.energies()[n] + offsets[e]);
                        sums[place][e] +=
                                sign * values[place] * term.coefficient().real().at(energy);
                        sums[place][offsets.length + e] -=
                                values[place] * term.coefficient().imaginary().at(energy);
                    }
                }
            }
        }
    }

    private static List<SignedTerm> terms(CorrelationRules separation, Targets targets, Levels levels) {
        List<SignedTerm> terms = new ArrayList<>();
        for (int c = 0; c < levels.spin().channels(); c++) {
            int channel = c;
            separation
                    .emptyPart(targets, channel)
                    .terms()
                    .forEach(term -> terms.add(new SignedTerm(channel, term, -1)));
            separation
                    .filledPart(targets, channel)
                    .terms()
                    .forEach(term -> terms.add(new SignedTerm(channel, term, 1)));
        }
        return terms;
    }

    /** Distant partners are interpolated, except for quadrature=direct, a spectrum or a tight tolerance. */
    private boolean isInterpolated(boolean elementwise) {
        return elementwise
                && rules.kind() != Rules.Kind.DIRECT
                && settings.range().isEmpty()
                && tolerance >= DistantPartners.TOLERANCE;
    }

    private static DoublePredicate isShredded(Way way, CorrelationRules separation) {
        return energy -> way == Way.ALL || (way == Way.CLEAR_OF_POLES && separation.isClearOfPoles(energy));
    }

    private Demand directDemand(Targets targets) {
        String name = way == Way.NONE ? "correlation" : "correlation near poles";
        return DirectSelfEnergy.demand(name, sampled, expected.bytes(), tableBytes, targets.count(), directSeconds);
    }

    private Demand shreddedDemand(Blocking blocking) {
        return ShreddedSelfEnergy.demand("correlation", pairs, expected.bytes(), blocking, shreddedSeconds);
    }
}
