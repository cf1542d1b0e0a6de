package org.shredgw.selfenergy;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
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
import org.shredgw.quadrature.Rules;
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

    private Optional<EarlierSums> latest = Optional.empty();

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
        // Most partners lie far from a spectrum, which is then interpolated from a few samples.
        int offsets = settings.offsets().length;
        int energies = Math.min(offsets, PoleSum.Dynamic.SAMPLES + offsets / 5)
                * (settings.range().isPresent() ? 2 : 1);
        double bands = levels.meanBands(levels.bands());
        double perState = costs.directSelfEnergy(
                bands, expected.count(), expected.spectrum().states(), energies);
        int nodes = distantNodes(expected.elementwise());
        if (nodes > 0) {
            // About as many partners are near as there are filled states.
            int vectors = nodes * pairs.waves().largest().size() / 2;
            perState = perState * levels.mostHoles(1) / bands + costs.directSelfEnergy(bands, vectors, vectors, 0);
        }
        double direct = perState;
        this.tableBytes = nodes
                * DistantPartners.panels(new Transitions(levels, 0).all().width())
                * pairs.waves().largest().matrixBytes(pairs.precision())
                / 2;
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
        this.sparse = way == Way.NONE && !shared && !settings.method().isIterated();
        this.sampled = sparse ? pairs.only(stars.statePoints()) : pairs;
    }

    /** The states that will be on the grid. */
    PairSpace sampled() {
        return sampled;
    }

    /** The time and memory of each sum that may run. */
    List<Demand> demands(Blocking blocking, Targets targets) {
        return switch (way) {
            case NONE -> List.of(directDemand(targets, false));
            case ALL -> List.of(shreddedDemand(blocking));
            case CLEAR_OF_POLES -> List.of(directDemand(targets, false), shreddedDemand(blocking));
        };
    }

    /** For each target: the real parts at each of the settings' offsets, and then the imaginary ones. */
    double[][] sum(Targets targets, Levels levels, Interaction screened, Blocking blocking, Engine engine) {
        Screening w = screened.screening().orElseThrow();
        PairSpace own = new PairSpace(pairs.grid(), pairs.states(), screened.waves());
        EarlierSums earlier = latest.filter(sums -> isRepeated(levels) && sums.areFor(w))
                .orElseGet(() -> new EarlierSums(w, isRepeated(levels), tolerance));
        latest = Optional.of(earlier).filter(sums -> isRepeated(levels));
        Optional<CorrelationTerms> kept = earlier.terms(levels);
        Levels fitted = kept.map(CorrelationTerms::fitted).orElse(levels);
        Targets asFitted = targets.at(fitted);
        CorrelationRules tight =
                new CorrelationRules(new CostModel(own), rules, tolerance, settings, fitted, w.spectrum());
        CorrelationRules slack = tight.withSlack(CorrelationTerms.SLACK);
        boolean repeated = isRepeated(levels)
                && !levels.occupations().isMetal()
                && (way != Way.ALL || asFitted.where(slack::isClearOfPoles).count() == targets.count());
        CorrelationRules separation = repeated ? slack : tight;
        // The lattice sums of the shredded sum need W on the states' own mesh.
        DoublePredicate shredded = isShredded(screened.waves().hasMeshOf(pairs.waves()) ? way : Way.NONE, separation);
        PoleSum poleSum = new PoleSum.Dynamic(
                settings.offsets(),
                settings.broadened(),
                settings.range().isPresent(),
                distantNodes(w.isElementwise()));
        Targets direct = asFitted.where(shredded.negate()).at(levels);
        double[][] sums = direct.count() == 0
                ? new double[targets.size()][poleSum.outputs()]
                : earlier.direct(
                        direct, levels, partners -> direct(direct, partners, own, screened, poleSum, blocking, engine));
        Targets others = asFitted.where(shredded).at(levels);
        if (others.count() > 0) {
            CorrelationTerms terms =
                    kept.orElseGet(() -> new CorrelationTerms(separation, others, levels, settings.offsets()));
            earlier.keep(Optional.of(terms).filter(fit -> repeated));
            terms.addTo(
                    sums,
                    others,
                    levels,
                    earlier.allowed(),
                    products -> engine.sum(
                                    new ShreddedSelfEnergy(
                                            shreddedDemand(blocking),
                                            own,
                                            levels,
                                            blocking,
                                            screened,
                                            products,
                                            others),
                                    blocking.threads())
                            .get(0));
        }
        return sums;
    }

    /** @param partners the bands to sum over, which may be only the lowest */
    private double[][] direct(
            Targets targets,
            Levels partners,
            PairSpace own,
            Interaction screened,
            PoleSum poleSum,
            Blocking blocking,
            Engine engine) {
        PairSpace used = sparse ? own.only(new Stars(own, targets).statePoints()) : own;
        Demand demand =
                directDemand(targets, partners.bands() < pairs.states().levels().bands());
        SummedJob job = new DirectSelfEnergy(demand, used, partners, blocking.threads(), screened, poleSum, targets);
        try (MeshStates unused = sparse ? used.states() : null;
                Matrix total = engine.sum(job, blocking.threads()).get(0)) {
            return IntStream.range(0, targets.size()).mapToObj(total::row).toArray(double[][]::new);
        }
    }

    /** Whether this is a later iteration of evgw0, so that the next one will have the same W and nearly the same energies. */
    private boolean isRepeated(Levels levels) {
        return settings.method() == SelfEnergySettings.Method.EVGW0
                && !levels.equals(pairs.states().levels())
                && settings.range().isEmpty();
    }

    /** The nodes for distant partners. There are none for quadrature=direct, a spectrum or a tight tolerance. */
    private int distantNodes(boolean elementwise) {
        return elementwise
                        && rules.kind() != Rules.Kind.DIRECT
                        && settings.range().isEmpty()
                ? DistantPartners.nodeCount(tolerance)
                : 0;
    }

    private static DoublePredicate isShredded(Way way, CorrelationRules separation) {
        return energy -> way == Way.ALL || (way == Way.CLEAR_OF_POLES && separation.isClearOfPoles(energy));
    }

    private Demand directDemand(Targets targets, boolean lowBands) {
        String name = (way == Way.NONE ? "correlation" : "correlation near poles") + (lowBands ? ", low bands" : "");
        return DirectSelfEnergy.demand(name, sampled, expected.bytes(), tableBytes, targets.count(), directSeconds);
    }

    private Demand shreddedDemand(Blocking blocking) {
        return ShreddedSelfEnergy.demand("correlation", pairs, expected.bytes(), blocking, shreddedSeconds);
    }
}
