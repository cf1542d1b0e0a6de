package org.shredgw.dft.pseudo;

import java.io.Serializable;

/** The radii on which a pseudopotential is given, and integrals over them. */
public final class RadialMesh implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int SERIES_TERMS = 14;

    private final double[] radii;
    private final double[] steps;

    /** @param steps dr/di at each point */
    public RadialMesh(double[] radii, double[] steps) {
        this.radii = radii.clone();
        this.steps = steps.clone();
    }

    public int size() {
        return radii.length;
    }

    public double radius(int index) {
        return radii[index];
    }

    /** Simpson's weights for the first {@code count} points. If the count is even, the last weight is 0, as in pw.x. */
    public double[] weights(int count) {
        double[] weights = new double[count];
        for (int i = 1; i + 1 < count; i += 2) {
            weights[i - 1] += steps[i - 1] / 3;
            weights[i] += 4 * steps[i] / 3;
            weights[i + 1] += steps[i + 1] / 3;
        }
        return weights;
    }

    /** j_l(x)/x^l, which is smooth at 0. Its derivative is −x times the function of l + 1. */
    public static double scaledBessel(int l, double x) {
        if (x < 2) {
            double term = 1;
            for (int odd = 3; odd <= 2 * l + 1; odd += 2) {
                term /= odd;
            }
            double sum = term;
            for (int n = 1; n < SERIES_TERMS && Math.abs(term) > 1e-17; n++) {
                term *= -x * x / (2 * n * (2 * l + 2 * n + 1));
                sum += term;
            }
            return sum;
        }
        double below = Math.cos(x);
        double value = Math.sin(x) / x;
        for (int order = 0; order < l; order++) {
            double above = ((2 * order + 1) * value - below) / (x * x);
            below = value;
            value = above;
        }
        return value;
    }
}
