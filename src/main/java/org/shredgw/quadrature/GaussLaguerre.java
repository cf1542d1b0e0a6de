package org.shredgw.quadrature;

import java.util.Arrays;

/**
 * The rule of Kim, Martyna and Ismail-Beigi: 1/Δ = ∫ e^{−τΔ} dτ by Gauss-Laguerre quadrature, on the energy scale a =
 * √(E_g E_bw).
 *
 * <p>Other frequencies reuse the times with fitted weights. Their own Laplace transform, cos ωτ, would need about ω/E_g
 * nodes.
 */
public final class GaussLaguerre implements Quadrature {
    /** With many more nodes, e^{x_j} of the last one would overflow. */
    private static final int MAX_NODES = 160;

    @Override
    public String name() {
        return "gauss-laguerre";
    }

    @Override
    public double estimateNodes(Target target) {
        double forOne = Math.sqrt(target.ratio()) * (0.4 - 0.3 * Math.log(target.tolerance()));
        return forOne > MAX_NODES ? Double.POSITIVE_INFINITY : Math.max(1, forOne);
    }

    @Override
    public ExponentialSum rule(Target target) {
        int nodes = (int) Math.min(MAX_NODES, Math.max(1, 0.4 * estimateNodes(target)));
        ExponentialSum rule = withNodes(target, nodes);
        while (!(target.error(rule) <= target.tolerance()) && nodes < MAX_NODES) {
            nodes = Math.min(MAX_NODES, nodes + 1 + nodes / 24);
            rule = withNodes(target, nodes);
        }
        return rule;
    }

    private static ExponentialSum withNodes(Target target, int nodes) {
        GaussRule gauss = GaussRule.laguerre(nodes);
        double scale = Math.sqrt(target.low() * target.high());
        double[] times = new double[nodes];
        Arrays.setAll(times, j -> gauss.node(j) / scale);
        ExponentialSum fitted = target.withFittedWeights(times);
        double[][] weights = new double[target.denominators().size()][nodes];
        for (int d = 0; d < weights.length; d++) {
            boolean plain = target.denominators().get(d).equals(Denominator.inverse());
            for (int j = 0; j < nodes; j++) {
                weights[d][j] = plain ? Math.exp(gauss.logWeight(j) + gauss.node(j)) / scale : fitted.weight(d, j);
            }
        }
        return new ExponentialSum(times, weights);
    }
}
