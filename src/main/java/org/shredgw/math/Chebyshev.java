package org.shredgw.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Polynomial interpolation through the extrema of a Chebyshev polynomial, in barycentric form. */
public final class Chebyshev {
    private Chebyshev() {}

    /** The values at some points of a function that is smooth from −reach to reach, from a few samples of it. */
    public static double[] interpolate(DoubleUnaryOperator function, double reach, int samples, double[] points) {
        double[] nodes = new double[samples];
        Arrays.setAll(nodes, j -> reach * Math.cos(Math.PI * j / (samples - 1)));
        double[] values = Arrays.stream(nodes).map(function).toArray();
        return Arrays.stream(points).map(x -> at(x, nodes, values)).toArray();
    }

    private static double at(double x, double[] nodes, double[] values) {
        double sum = 0;
        double weights = 0;
        for (int j = 0; j < nodes.length; j++) {
            if (x == nodes[j]) {
                return values[j];
            }
            double weight = (j % 2 == 0 ? 1 : -1) * (j == 0 || j == nodes.length - 1 ? 0.5 : 1) / (x - nodes[j]);
            sum += weight * values[j];
            weights += weight;
        }
        return sum / weights;
    }
}
