package org.shredgw.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.shredgw.core.InputException;

/** The shredded propagator: windows of holes and electrons, and an exponential sum for each pair. */
public record WindowedLaplace(Quadrature quadrature, Windows windows, double tolerance, TermCost cost)
        implements GappedRule {
    @Override
    public Separation<Coefficients> separate(Spectrum first, Spectrum second, List<Denominator> denominators) {
        if (first.isEmpty() || second.isEmpty()) {
            return Separation.sum(List.of());
        }
        Box whole = Box.of(first.mirrored(), second);
        ToDoubleFunction<Box> pairCost =
                box -> cost.estimate(quadrature, target(box, denominators), box.side(0), box.side(1), true);
        List<Box> boxes = switch (windows.search()) {
            case AUTO -> whole.tile(pairCost, 0);
            case COUNTED -> WindowGrid.counted(whole, windows.valence(), windows.conduction(), pairCost);
            case FLAT_DENSITY -> WindowGrid.flatDensity(whole);
        };
        return Separation.sum(
                        boxes.stream().map(box -> separate(box, denominators)).toList())
                .mirrorFirst();
    }

    private Separation<Coefficients> separate(Box box, List<Denominator> denominators) {
        CheckedRule rule;
        try {
            rule = new CheckedRule(quadrature, target(box, denominators));
        } catch (InputException missed) {
            // A fit to a tight tolerance can stall on a wide range, where it succeeds on each half.
            if (windows.search() != Windows.Search.AUTO || !box.isWide() || !(quadrature instanceof Minimax)) {
                throw missed;
            }
            return Separation.sum(box.halves(false).stream()
                    .map(half -> separate(half, denominators))
                    .toList());
        }
        List<Term<Coefficients>> terms = new ArrayList<>();
        for (int j = 0; j < rule.size(); j++) {
            int node = j;
            double[] coefficients = new double[denominators.size()];
            Arrays.setAll(coefficients, d -> rule.coefficient(d, node));
            terms.add(new Term<>(
                    rule.decay(node, box.side(0)), rule.decay(node, box.side(1)), new Coefficients(coefficients)));
        }
        return Separation.ofPair(terms, box.side(0), box.side(1), quadrature.name(), rule.size(), rule.error());
    }

    private Target target(Box box, List<Denominator> denominators) {
        return new Target(box.low(), box.high(), denominators, tolerance);
    }
}
