package org.shredgw.selfenergy;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.math.ComplexMatrix;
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

    /** So many nodes over a factor of three in d hold W(d) well within {@link #TOLERANCE}. */
    static final int NODES = 4;

    static final double TOLERANCE = 5e-4;

    private static final double PANEL_RATIO = 3;

    private final Poles poles;
    private final Broadened broadened;
    private final Precision precision;

    /** W at the nodes of each panel that has been met, one below another. */
    private final Map<Integer, ComplexMatrix> panels = new HashMap<>();

    DistantPartners(Poles poles, Broadened broadened, Precision precision) {
        this.poles = poles;
        this.broadened = broadened;
        this.precision = precision;
    }

    /** How many matrices are held for distances up to {@code farthest}. */
    static int matrices(double farthest) {
        return NODES * (panel(Math.max(NEAREST, farthest)) + 1);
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
        panels.values().forEach(ComplexMatrix::close);
    }

    private static int panel(double distance) {
        return (int) (Math.log(distance / NEAREST) / Math.log(PANEL_RATIO));
    }

    /** Chebyshev points in ln d. */
    private static double[] nodes(int panel) {
        double low = Math.log(NEAREST * Math.pow(PANEL_RATIO, panel) - SelfEnergySettings.SLOPE_STEP);
        double high = Math.log(NEAREST * Math.pow(PANEL_RATIO, panel + 1) + SelfEnergySettings.SLOPE_STEP);
        return IntStream.range(0, NODES)
                .mapToDouble(j -> (low + high) / 2 + (high - low) / 2 * Math.cos(Math.PI * (j + 0.5) / NODES))
                .toArray();
    }

    /** √d W(d), which varies least, at each node. */
    private ComplexMatrix matrices(double[] nodes, int size) {
        ComplexMatrix all = ComplexMatrix.zeros(precision, NODES * size, size, false);
        for (int j = 0; j < NODES; j++) {
            double d = Math.exp(nodes[j]);
            double root = Math.sqrt(d);
            try (ComplexMatrix w =
                    poles.weighted(Weight.everywhere(pole -> root * broadened.real(d + pole)), precision)) {
                all.rowRange(j * size, size).copyFrom(w);
            }
        }
        return all;
    }

    /** Re M†W M, by node and column. */
    private static double[][] quadraticForms(ComplexMatrix matrices, ComplexMatrix elements, Scratch scratch) {
        int size = elements.rows();
        ComplexMatrix images = scratch.takeComplex(NODES * size, elements.columns(), false);
        images.gemm(1, matrices, Op.PLAIN, elements, Op.PLAIN, 0);
        double[][] forms = new double[NODES][elements.columns()];
        double[] element = new double[elements.columns()];
        double[] image = new double[elements.columns()];
        for (int part = 0; part < elements.parts().size(); part++) {
            for (int g = 0; g < size; g++) {
                elements.parts().get(part).readRow(g, element);
                for (int j = 0; j < NODES; j++) {
                    images.parts().get(part).readRow(j * size + g, image);
                    for (int m = 0; m < image.length; m++) {
                        forms[j][m] += element[m] * image[m];
                    }
                }
            }
        }
        return forms;
    }

    private static double interpolate(double[] nodes, double[][] forms, int column, double distance) {
        double u = Math.log(distance);
        double sum = 0;
        for (int j = 0; j < NODES; j++) {
            double term = forms[j][column];
            for (int i = 0; i < NODES; i++) {
                term *= i == j ? 1 : (u - nodes[i]) / (nodes[j] - nodes[i]);
            }
            sum += term;
        }
        return sum / Math.sqrt(distance);
    }
}
