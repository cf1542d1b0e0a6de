package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.special.Erf;
import org.shredgw.math.Shape;

/**
 * Takes a periodic function along one open axis to another period. Each method gives the weights of the old grid's points in
 * each point of the new one, by Fourier interpolation. Coordinates are reduced ones of the old cell.
 *
 * @param centre where the atoms are, and where the new grid begins
 * @param scale the new period
 * @param height the old period, in bohr
 */
record Resampling(int from, int to, double centre, double scale, double height) {
    /** Over how many bohr a function is joined at the boundary: enough for the grid, and well clear of the atoms. */
    private static final double JOINT = 0.7;

    /** Of a new point, from the centre. */
    double offset(int point) {
        return scale * (2 * point < to ? point : point - to) / to;
    }

    /** For a function that vanishes in the vacuum: one period of it is cut out and repeated. That keeps its integral. */
    double[][] repeated() {
        double[][] weights = new double[to][from];
        int images = (int) Math.ceil(1 / scale) + 1;
        for (int point = 0; point < to; point++) {
            for (int image = -images; image <= images; image++) {
                double u = offset(point) + image * scale;
                add(rise(u + 0.5) - rise(u - 0.5), centre + u, weights[point]);
            }
        }
        return weights;
    }

    /** For a function that is nearly flat in the vacuum: the new boundary skips what is too much, or lingers at the old one. */
    double[][] stretched() {
        double[][] weights = new double[to][from];
        double skipped = 1 - 2 * clamped(scale / 2);
        for (int point = 0; point < to; point++) {
            double u = offset(point);
            add(1, centre + clamped(u) + skipped * (rise(u - scale / 2) - rise(-u - scale / 2)), weights[point]);
        }
        return weights;
    }

    /** The weights of f(x + shift) on the same grid. */
    static double[][] shifted(int points, double shift) {
        double[][] weights = new double[points][points];
        for (int point = 0; point < points; point++) {
            add(1, shift + point / (double) points, weights[point]);
        }
        return weights;
    }

    /** Applies weights along each line of a grid. They may depend on the line's first point. */
    static double[] apply(double[] values, Shape grid, int axis, int points, IntFunction<double[][]> weights) {
        int stride = axis == 0 ? grid.n2() * grid.n3() : axis == 1 ? grid.n3() : 1;
        double[] line = new double[grid.extent(axis)];
        double[] result = new double[values.length / line.length * points];
        for (int number = 0; number < values.length / line.length; number++) {
            int first = number / stride * stride * line.length + number % stride;
            int target = number / stride * stride * points + number % stride;
            Arrays.setAll(line, i -> values[first + i * stride]);
            double[][] matrix = weights.apply(first);
            for (int point = 0; point < points; point++) {
                result[target + point * stride] = dot(matrix[point], line);
            }
        }
        return result;
    }

    /** A smooth step from 0 to 1. */
    private double rise(double u) {
        return Erf.erfc(-u * height / JOINT) / 2;
    }

    /** u within the old cell, and ±½ outside it, with smooth corners. */
    private double clamped(double u) {
        return (ramp(u + 0.5) - ramp(u - 0.5)) - 0.5;
    }

    /** The integral of {@link #rise}. */
    private double ramp(double u) {
        double width = JOINT / height;
        return u * rise(u) + width * Math.exp(-u * u / (width * width)) / (2 * Math.sqrt(Math.PI));
    }

    /** Adds the weights of f(x), for the waves that the grid holds with both signs. */
    private static void add(double factor, double x, double[] weights) {
        int waves = weights.length % 2 == 0 ? weights.length - 1 : weights.length;
        for (int i = 0; i < weights.length; i++) {
            double angle = Math.PI * (x - i / (double) weights.length);
            double sum = Math.abs(Math.sin(angle)) < 1e-7 ? waves : Math.sin(waves * angle) / Math.sin(angle);
            weights[i] += factor * sum / weights.length;
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
