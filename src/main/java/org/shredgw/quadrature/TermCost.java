package org.shredgw.quadrature;

/**
 * What one term costs, in any one unit: its two matrix products, and the element-wise work and transforms that every term
 * needs.
 */
public record TermCost(double perFirstState, double perSecondState, double fixed) {
    private static final int SAMPLES = 6;
    /** A term keeps states up to some energy: this many gaps at the longest τ, and this many bandwidths at the shortest. */
    private static final double NEAREST_REACH = 2.5;

    private static final double FARTHEST_REACH = 20;

    public double of(Spectrum first, Spectrum second) {
        return perFirstState * first.states() + perSecondState * second.states() + fixed;
    }

    /** About what a rule would cost on a pair of windows, if its times spread evenly in ln τ and decayed states are dropped. */
    double estimate(Quadrature quadrature, Target target, Spectrum first, Spectrum second, boolean rising) {
        double sum = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            double reach = target.low()
                    * (NEAREST_REACH
                                    * Math.pow(
                                            FARTHEST_REACH * target.ratio() / NEAREST_REACH, sample / (SAMPLES - 1.0))
                            - 1);
            sum += rising
                    ? of(first.upTo(first.low() + reach), second.upTo(second.low() + reach))
                    : of(first.above(first.high() - reach), second.above(second.high() - reach));
        }
        return quadrature.estimateNodes(target) * sum / SAMPLES;
    }

    /** The cost of all terms, counting only the states that each one keeps. */
    public double of(Separation<?> separation, Spectrum first, Spectrum second) {
        return separation.terms().stream()
                .mapToDouble(term -> of(first.under(term.first()), second.under(term.second())))
                .sum();
    }
}
