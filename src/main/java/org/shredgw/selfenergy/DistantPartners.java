package org.shredgw.selfenergy;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;
import org.shredgw.quadrature.Broadened;
import org.shredgw.quadrature.Weight;
import org.shredgw.screening.Poles;

/**
 * Σc of Godby and Needs' poles from the states m whose denominators cannot vanish: the empty ones well above E and the
 * filled ones well below. Each adds ∓M†W(d)M, where d = |E − E_m| and W(d) = Σ_p B^p/(d + ω_p). That is smooth in ln d, so
 * it is interpolated from a few matrices, and a few matrix products replace a division for every element. Each thread needs its own.
 */
final class DistantPartners implements AutoCloseable {
    /** Nearer states take the sum over the elements. */
    static final double NEAREST = Units.fromEv(2);

    /** Four nodes over a factor of three in d hold W(d) well within this, and three within {@link #LOOSE_TOLERANCE}. */
    private static final double TOLERANCE = 5e-4;

    private static final double LOOSE_TOLERANCE = 2.5e-3;
    private static final double PANEL_RATIO = 3;

    private final Poles poles;
    private final Broadened broadened;
    private final Precision precision;

    private final int count;

    /** Re W + Im W at the nodes of each panel that has been met, one below another. */
    private final Map<Integer, Matrix> panels = new HashMap<>();

    /** @param count of the nodes in each panel */
    DistantPartners(Poles poles, Broadened broadened, Precision precision, int count) {
        this.poles = poles;
        this.broadened = broadened;
        this.precision = precision;
        this.count = count;
    }

    /** How many nodes a panel needs; 0 if no interpolation is good enough. */
    static int nodeCount(double tolerance) {
        return tolerance >= LOOSE_TOLERANCE ? 3 : tolerance >= TOLERANCE ? 4 : 0;
    }

    /** How many panels the distances up to {@code farthest} take. */
    static int panels(double farthest) {
        return panel(Math.max(NEAREST, farthest)) + 1;
    }

    /**
     * Adds sign × M†W(d + sign × offset)M to the sum at each offset.
     *
     * @param distances d of each column M, in order either way, and none below {@link #NEAREST}
     * @param sign 1 for filled states, and −1 for empty ones
     * @param offsets no larger than the step for Z
     */
    void add(ComplexMatrix elements, double[] distances, int sign, double[] offsets, Scratch scratch, double[] sums) {
        for (int first = 0, end = 0; first < distances.length; first = end) {
            int panel = panel(distances[first]);
            while (end < distances.length && panel(distances[end]) == panel) {
                end++;
            }
            double[] nodes = nodes(panel);
            double[][] forms = quadraticForms(
                    panels.computeIfAbsent(panel, p -> matrices(nodes, elements.rows())),
                    elements.columnRange(first, end - first),
                    scratch);
            for (int m = first; m < end; m++) {
                for (int e = 0; e < offsets.length; e++) {
                    sums[e] += sign * interpolate(nodes, forms, m - first, distances[m] + sign * offsets[e]);
                }
            }
        }
    }

    @Override
    public void close() {
        panels.values().forEach(Matrix::close);
    }

    private static int panel(double distance) {
        return (int) (Math.log(distance / NEAREST) / Math.log(PANEL_RATIO));
    }

    /** Chebyshev points in ln d. */
    private double[] nodes(int panel) {
        double low = Math.log(NEAREST * Math.pow(PANEL_RATIO, panel) - SelfEnergySettings.SLOPE_STEP);
        double high = Math.log(NEAREST * Math.pow(PANEL_RATIO, panel + 1) + SelfEnergySettings.SLOPE_STEP);
        return IntStream.range(0, count)
                .mapToDouble(j -> (low + high) / 2 + (high - low) / 2 * Math.cos(Math.PI * (j + 0.5) / count))
                .toArray();
    }

    /** √d W(d), which varies least, at each node. */
    private Matrix matrices(double[] nodes, int size) {
        Matrix all = Matrix.zeros(precision, count * size, size);
        for (int j = 0; j < count; j++) {
            double d = Math.exp(nodes[j]);
            double root = Math.sqrt(d);
            try (ComplexMatrix w =
                    poles.weighted(Weight.everywhere(pole -> root * broadened.real(d + pole)), precision)) {
                for (Matrix part : w.parts()) {
                    Blas.axpy(1, part, all.rowRange(j * size, size));
                }
            }
        }
        return all;
    }

    /**
     * M†W M, by node and column. Re W is symmetric and Im W antisymmetric, so with their sum X and M = a + ib this is
     * (a + b)·Xa + (b − a)·Xb, which takes half the products.
     */
    private double[][] quadraticForms(Matrix matrices, ComplexMatrix elements, Scratch scratch) {
        int size = elements.rows();
        ComplexMatrix images = scratch.takeComplex(count * size, elements.columns(), false);
        images.gemm(1, ComplexMatrix.real(matrices), Op.PLAIN, elements, Op.PLAIN, 0);
        double[][] forms = new double[count][elements.columns()];
        double[][] rows = new double[4][elements.columns()];
        for (int g = 0; g < size; g++) {
            elements.re().readRow(g, rows[0]);
            elements.im().readRow(g, rows[1]);
            for (int j = 0; j < count; j++) {
                images.re().readRow(j * size + g, rows[2]);
                images.im().readRow(j * size + g, rows[3]);
                addRow(rows[0], rows[1], rows[2], rows[3], forms[j]);
            }
        }
        return forms;
    }

    private static void addRow(double[] a, double[] b, double[] imageOfA, double[] imageOfB, double[] sums) {
        for (int m = 0; m < sums.length; m++) {
            sums[m] += (a[m] + b[m]) * imageOfA[m] + (b[m] - a[m]) * imageOfB[m];
        }
    }

    private static double interpolate(double[] nodes, double[][] forms, int column, double distance) {
        double u = Math.log(distance);
        double sum = 0;
        for (int j = 0; j < nodes.length; j++) {
            double term = forms[j][column];
            for (int i = 0; i < nodes.length; i++) {
                term *= i == j ? 1 : (u - nodes[i]) / (nodes[j] - nodes[i]);
            }
            sum += term;
        }
        return sum / Math.sqrt(distance);
    }
}
