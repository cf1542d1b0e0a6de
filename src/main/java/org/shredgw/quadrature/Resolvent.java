package org.shredgw.quadrature;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Separates the broadened 1/x, x = a + b + e, at real energies e. Boxes in which x keeps its sign get an exponential
 * sum, and those in which it crosses zero get a crossing rule.
 *
 * @param withImaginary whether the imaginary part is wanted too
 * @param windowed whether a box that keeps its sign may be cut
 */
public record Resolvent(
        Quadrature quadrature,
        Broadened broadened,
        double tolerance,
        TermCost cost,
        boolean withImaginary,
        boolean windowed) {
    /** A complex coefficient that depends on e. */
    public record Factor(Weight real, Weight imaginary) {
        Factor mirrored() {
            return new Factor(real.mirrored().times(e -> -1), imaginary.mirrored());
        }
    }

    /** The smallest |x| that an exponential sum is asked to reach. */
    public double margin() {
        return broadened.margin(tolerance);
    }

    public Separation<Factor> separate(Spectrum a, Spectrum b, Spectrum e) {
        return Separation.sum(tile(a, b, e).stream().map(this::separate).toList());
    }

    /** About what {@link #separate} would cost, without fitting any rule. */
    public double estimateCost(Spectrum a, Spectrum b, Spectrum e) {
        return tile(a, b, e).stream().mapToDouble(this::costOf).sum();
    }

    private List<Box> tile(Spectrum a, Spectrum b, Spectrum e) {
        if (a.isEmpty() || b.isEmpty() || e.isEmpty()) {
            return List.of();
        }
        Box whole = Box.of(a, b, e);
        return windowed || crosses(whole) ? whole.tile(this::costOf, margin()) : List.of(whole);
    }

    private boolean crosses(Box box) {
        return Math.max(box.low(), -box.high()) < margin();
    }

    private double reach(Box box) {
        return Math.max(box.high(), -box.low()) / broadened.width();
    }

    private double costOf(Box box) {
        double each = cost.of(box.side(0), box.side(1));
        if (!crosses(box)) {
            return cost.estimate(quadrature, target(box), box.side(0), box.side(1), box.low() > 0);
        }
        boolean spanned = reach(box) <= CrossingRule.MAX_REACH;
        return spanned
                ? 4 * each * CrossingRule.estimateNodes(broadened.shape(), reach(box), tolerance)
                : Double.POSITIVE_INFINITY;
    }

    private Target target(Box box) {
        double nearest = Math.max(box.low(), -box.high());
        // Far from zero the real part is 1/x, which has Gauss-Laguerre weights of its own.
        Denominator real =
                broadened.isSharp(nearest, 0.01 * tolerance) ? Denominator.inverse() : Denominator.of(broadened::real);
        List<Denominator> wanted = withImaginary ? List.of(real, Denominator.of(broadened::imaginary)) : List.of(real);
        return new Target(nearest, Math.max(box.high(), -box.low()), wanted, 0.99 * tolerance);
    }

    private Separation<Factor> separate(Box box) {
        if (crosses(box)) {
            return crossing(box);
        }
        if (box.low() > 0) {
            return positive(box);
        }
        // The real part is odd in x, and the imaginary part even.
        Box mirrored = new Box(box.sides().stream().map(Spectrum::mirrored).toList());
        return positive(mirrored).mirrorFirst().mirrorSecond().mapCoefficients(Factor::mirrored);
    }

    private Separation<Factor> positive(Box box) {
        CheckedRule rule = new CheckedRule(quadrature, target(box));
        List<Term<Factor>> terms = new ArrayList<>();
        for (int node = 0; node < rule.size(); node++) {
            Weight decay = box.side(2).decay(rule.time(node), Double.POSITIVE_INFINITY);
            double real = rule.coefficient(0, node);
            double imaginary = withImaginary ? rule.coefficient(1, node) : 0;
            Factor factor = new Factor(decay.times(e -> real), decay.times(e -> imaginary));
            terms.add(new Term<>(rule.decay(node, box.side(0)), rule.decay(node, box.side(1)), factor));
        }
        return Separation.ofPair(terms, box.side(0), box.side(1), quadrature.name(), rule.size(), rule.error());
    }

    /** e^{iθ(a+b+e)} = Σ_{m,n ∈ {0,1}} cos(θa − mπ/2) cos(θb − nπ/2) e^{i(θe + (m+n)π/2)}. */
    private Separation<Factor> crossing(Box box) {
        CrossingRule rule = CrossingRule.spanning(broadened.shape(), reach(box), tolerance);
        if (rule.error() > tolerance) {
            throw CheckedRule.refusal(rule.name(), box.low(), box.high(), rule.error(), tolerance);
        }
        List<Term<Factor>> terms = new ArrayList<>();
        for (int node = 0; node < rule.times().length; node++) {
            double theta = rule.times()[node] / broadened.width();
            double weight = rule.weights()[node] / broadened.width();
            for (int m = 0; m < 2; m++) {
                for (int n = 0; n < 2; n++) {
                    Factor factor = new Factor(
                            box.side(2).weight(new Cosine(weight, theta, 1 - m - n)),
                            box.side(2).weight(new Cosine(weight, theta, -m - n)));
                    terms.add(new Term<>(
                            box.side(0).weight(new Cosine(1, theta, m)),
                            box.side(1).weight(new Cosine(1, theta, n)),
                            factor));
                }
            }
        }
        return Separation.ofPair(terms, box.side(0), box.side(1), rule.name(), rule.times().length, rule.error());
    }

    private record Cosine(double amplitude, double theta, int quarterTurns)
            implements DoubleUnaryOperator, Serializable {
        @Override
        public double applyAsDouble(double energy) {
            return amplitude * Math.cos(theta * energy - quarterTurns * Math.PI / 2);
        }
    }
}
