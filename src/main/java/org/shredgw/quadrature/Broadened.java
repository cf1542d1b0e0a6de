package org.shredgw.quadrature;

import java.io.Serializable;

/** A broadened 1/(x − i0): iγ ∫₀^∞ h(τ) e^{−iγxτ} dτ, with γ = 1/width. */
public record Broadened(double width, Shape shape) implements Serializable {
    /** The weight h(τ). */
    public enum Shape {
        /** e^{−τ−τ²/2}, whose real part is 1/x within 2/(γx)⁴. */
        HERMITE,
        /** e^{−τ}, which gives 1/(x − i width) as in other codes. Its real part is off by 1/(γx)². */
        LORENTZIAN
    }

    private static final double REACH = 24;
    private static final int STEPS_PER_UNIT = 128;

    /** γ ∫ h(τ) sin γxτ dτ. */
    public double real(double x) {
        if (shape == Shape.LORENTZIAN) {
            return x / (x * x + width * width);
        }
        if (Math.abs(x) >= REACH * width) {
            double inverse = 1 / x;
            double small = width * width * inverse * inverse;
            return inverse * (1 - small * small * (2 + small * (16 + 132 * small)));
        }
        return Math.copySign(Table.interpolate(Table.SINE, Math.abs(x) / width) / width, x);
    }

    /** γ ∫ h(τ) cos γxτ dτ, whose area is π. */
    public double imaginary(double x) {
        if (shape == Shape.LORENTZIAN) {
            return width / (x * x + width * width);
        }
        double y = Math.abs(x) / width;
        if (y >= REACH) {
            double small = 1 / (y * y);
            return small * (1 + small * (2 + small * (6 + 20 * small))) / width;
        }
        return Table.interpolate(Table.COSINE, y) / width;
    }

    /** Beyond this |x| the Gaussian core of the line has died away, and an exponential sum can follow the rest. */
    public double margin(double tolerance) {
        return width * (1 + Math.sqrt(-2 * Math.log(Math.min(0.01, tolerance))));
    }

    /** Whether the real part is 1/x, within a share of itself, from this |x| on. */
    boolean isSharp(double x, double share) {
        double small = width * width / (x * x);
        return (shape == Shape.HERMITE ? 2 * small * small : small) < share;
    }

    /** Values and slopes of I(y) = ∫ e^{−τ−τ²/2} e^{iyτ} dτ, built only if some denominator comes near zero. */
    private static final class Table {
        private static final int SIZE = (int) (REACH * STEPS_PER_UNIT) + 2;
        private static final double[] COSINE = new double[2 * SIZE];
        private static final double[] SINE = new double[2 * SIZE];

        static {
            for (int i = 0; i < SIZE; i++) {
                double y = i / (double) STEPS_PER_UNIT;
                // Laplace's continued fraction I = 1/(z + 1/(z + 2/(z + …))), with z = 1 − iy.
                double re = 0;
                double im = 0;
                for (int k = y < 8 ? 300 : 24; k >= 0; k--) {
                    double factor = Math.max(1, k) / ((1 + re) * (1 + re) + (im - y) * (im - y));
                    re = factor * (1 + re);
                    im = factor * (y - im);
                }
                // dI/dy = i (1 − zI).
                COSINE[2 * i] = re;
                COSINE[2 * i + 1] = (im - y * re) / STEPS_PER_UNIT;
                SINE[2 * i] = im;
                SINE[2 * i + 1] = (1 - re - y * im) / STEPS_PER_UNIT;
            }
        }

        /** Cubic Hermite interpolation. */
        static double interpolate(double[] table, double y) {
            int i = (int) (y * STEPS_PER_UNIT);
            double t = y * STEPS_PER_UNIT - i;
            double rise = table[2 * i + 2] - table[2 * i];
            double first = table[2 * i + 1];
            double second = table[2 * i + 3];
            return table[2 * i] + t * (first + t * (3 * rise - 2 * first - second + t * (first + second - 2 * rise)));
        }
    }
}
