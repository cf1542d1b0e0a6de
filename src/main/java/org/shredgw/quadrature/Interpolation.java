package org.shredgw.quadrature;

import java.util.ArrayList;
import java.util.List;

/**
 * The paper's baseline: Σ_c ψψ* / (E_c − z) is tabulated at a few z across the valence band, and interpolated linearly to
 * each E_v.
 */
public record Interpolation(double tolerance) implements GappedRule {
    private static final int PROBES = 32;

    @Override
    public Separation<Coefficients> separate(Spectrum first, Spectrum second, List<Denominator> denominators) {
        List<Separation<Coefficients>> parts = new ArrayList<>();
        for (int d = 0; d < denominators.size() && !first.isEmpty() && !second.isEmpty(); d++) {
            parts.add(separate(first, second, denominators.get(d), Coefficients.only(d, denominators.size())));
        }
        return Separation.sum(parts);
    }

    private Separation<Coefficients> separate(
            Spectrum first, Spectrum second, Denominator denominator, Coefficients unit) {
        double[] levels = first.levels().distinct().toArray();
        double gap = second.low() - first.high();
        double[] probes = new Target(gap, gap + second.width(), List.of(), tolerance).points(PROBES);
        // The next node is the farthest level for which interpolation from the last one meets the tolerance.
        List<Double> nodes = new ArrayList<>(List.of(levels[0]));
        double worst = 0;
        int from = 0;
        while (from < levels.length - 1) {
            int to = from + 1;
            while (to + 1 < levels.length) {
                double error = error(levels, from, to + 1, probes, denominator);
                if (error > tolerance) {
                    break;
                }
                worst = Math.max(worst, error);
                to++;
            }
            nodes.add(levels[to]);
            from = to;
        }
        List<Term<Coefficients>> terms = new ArrayList<>();
        for (int j = 0; j < nodes.size(); j++) {
            double node = nodes.get(j);
            double below = nodes.get(Math.max(0, j - 1));
            double above = nodes.get(Math.min(nodes.size() - 1, j + 1));
            Weight hat = new Weight(
                    below,
                    above,
                    e -> e == node ? 1 : e < node ? (e - below) / (node - below) : (above - e) / (above - node));
            terms.add(new Term<>(hat, second.weight(e -> denominator.at(e - node)), unit));
        }
        return Separation.ofPair(terms, first, second, "interpolation", nodes.size(), worst);
    }

    /** @param probes electron energies, from the top of the valence band */
    private static double error(double[] levels, int from, int to, double[] probes, Denominator denominator) {
        double top = levels[levels.length - 1];
        double worst = 0;
        for (double probe : probes) {
            double left = denominator.at(probe + top - levels[from]);
            double right = denominator.at(probe + top - levels[to]);
            for (int i = from + 1; i < to; i++) {
                double share = (levels[i] - levels[from]) / (levels[to] - levels[from]);
                double delta = probe + top - levels[i];
                worst = Math.max(
                        worst,
                        Math.abs(left + share * (right - left) - denominator.at(delta)) / denominator.scale(delta));
            }
        }
        return worst;
    }
}
