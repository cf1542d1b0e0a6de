package org.shredgw.quadrature;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The Gauss rules of the weight e^{−τ−τ²/2} on [0, ∞): the Hermite-Gauss-Laguerre rules of Kim, Martyna and Ismail-Beigi,
 * Phys. Rev. B 101, 035139 (2020).
 */
final class HermiteRules {
    static final int MAX_ORDER = 400;

    private static final double MASS = new Broadened(1, Broadened.Shape.HERMITE).imaginary(0);
    private static final Map<Integer, GaussRule> RULES = new ConcurrentHashMap<>();

    private HermiteRules() {}

    static GaussRule ofOrder(int order) {
        return RULES.computeIfAbsent(
                order, n -> new GaussRule(Arrays.copyOf(Recurrence.ALPHA, n), Arrays.copyOf(Recurrence.BETA, n), MASS));
    }

    /** Stieltjes' procedure on the weight, discretised by panels of Gauss-Legendre nodes in √τ. */
    private static final class Recurrence {
        private static final double[] ALPHA = new double[MAX_ORDER];
        private static final double[] BETA = new double[MAX_ORDER + 1];
        private static final int PANELS = 100;
        /** The range of τ: it holds every node of the longest rule, and ends before √weight underflows. */
        private static final double END = 50;

        static {
            GaussRule panel = GaussRule.legendre(32);
            int size = PANELS * panel.size();
            double[] times = new double[size];
            double[] current = new double[size];
            double[] previous = new double[size];
            double step = Math.sqrt(END) / PANELS;
            for (int i = 0; i < size; i++) {
                int whole = i / panel.size();
                double root = step * (whole + (1 + panel.node(i % panel.size())) / 2);
                times[i] = root * root;
                double measure = step * root * panel.weight(i % panel.size()) / MASS;
                current[i] = Math.sqrt(measure) * Math.exp(-times[i] / 2 - times[i] * times[i] / 4);
            }
            for (int k = 0; k < MAX_ORDER; k++) {
                for (int i = 0; i < size; i++) {
                    ALPHA[k] += times[i] * current[i] * current[i];
                }
                double squares = 0;
                for (int i = 0; i < size; i++) {
                    double next = (times[i] - ALPHA[k]) * current[i] - BETA[k] * previous[i];
                    previous[i] = current[i];
                    current[i] = next;
                    squares += next * next;
                }
                BETA[k + 1] = Math.sqrt(squares);
                for (int i = 0; i < size; i++) {
                    current[i] /= BETA[k + 1];
                }
            }
        }
    }
}
