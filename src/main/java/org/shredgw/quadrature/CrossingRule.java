package org.shredgw.quadrature;

/**
 * A rule for denominators that change sign: the broadened 1/(y − i0) as i Σ_j w_j e^{−iyτ_j}, with y in units of the
 * broadening.
 *
 * @param error the largest over the range of y, relative to 1/max(1, |y|)
 */
record CrossingRule(String name, double[] times, double[] weights, double error) {
    /** The largest |y| that one rule spans; wider pairs of windows are split. */
    static final double MAX_REACH = 40;

    static double estimateNodes(Broadened.Shape shape, double reach, double tolerance) {
        return 2 - 0.2 * Math.log(tolerance) + reach * (shape == Broadened.Shape.HERMITE ? 0.8 : 3);
    }

    /** The first rule that reproduces the line shape for every |y| up to {@code reach}, or else the longest. */
    static CrossingRule spanning(Broadened.Shape shape, double reach, double tolerance) {
        double negligible = tolerance / 2 / Math.max(1, reach);
        int order = 1;
        while (true) {
            CrossingRule rule =
                    shape == Broadened.Shape.HERMITE ? hermite(order, negligible) : lorentzian(order, negligible);
            double error = rule.measure(new Broadened(1, shape), reach, tolerance);
            if (error <= tolerance || order == HermiteRules.MAX_ORDER) {
                return new CrossingRule(rule.name, rule.times, rule.weights, error);
            }
            order = Math.min(HermiteRules.MAX_ORDER, order + 1 + order / 8);
        }
    }

    /** The order grows with the square of the reach, but most of a long rule's nodes carry no weight and are dropped. */
    private static CrossingRule hermite(int order, double negligible) {
        GaussRule gauss = HermiteRules.ofOrder(order);
        int nodes = order;
        double dropped = gauss.weight(nodes - 1);
        while (nodes > 1 && dropped < negligible) {
            dropped += gauss.weight(--nodes - 1);
        }
        CrossingRule rule = new CrossingRule("hermite-gauss-laguerre", new double[nodes], new double[nodes], 0);
        for (int j = 0; j < nodes; j++) {
            rule.times[j] = gauss.node(j);
            rule.weights[j] = gauss.weight(j);
        }
        return rule;
    }

    /** The weight e^{−τ}, by Gauss-Legendre nodes up to where it is negligible. */
    private static CrossingRule lorentzian(int order, double negligible) {
        GaussRule gauss = GaussRule.legendre(order);
        double half = -Math.log(negligible) / 2;
        CrossingRule rule = new CrossingRule("gauss-legendre", new double[order], new double[order], 0);
        for (int j = 0; j < order; j++) {
            rule.times[j] = half * (1 + gauss.node(j));
            rule.weights[j] = half * gauss.weight(j) * Math.exp(-rule.times[j]);
        }
        return rule;
    }

    /** Stops at the first error above {@code enough}; the largest |y| is tried first. */
    private double measure(Broadened exact, double reach, double enough) {
        double worst = 0;
        for (int step = 0; step <= 16 * reach && worst <= enough; step++) {
            double y = reach - step / 16.0;
            double sine = -exact.real(y);
            double cosine = -exact.imaginary(y);
            for (int j = 0; j < times.length; j++) {
                sine += weights[j] * Math.sin(y * times[j]);
                cosine += weights[j] * Math.cos(y * times[j]);
            }
            worst = Math.max(worst, Math.hypot(sine, cosine) * Math.max(1, y));
        }
        return worst;
    }
}
