package org.shredgw.dft.xc;

import java.util.stream.IntStream;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.PrunedDft;
import org.shredgw.math.Scratch;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * The Fourier transform of one real periodic function, between its values on a grid and its coefficients. Coefficients are
 * stored as pairs of real and imaginary part.
 */
public final class FieldTransform {
    private final Lattice lattice;
    private final Shape grid;
    private final GSphere waves;

    /** @param waves with both G and −G; the transform is fastest if they are in lexicographic order */
    public FieldTransform(Lattice lattice, Shape grid, GSphere waves) {
        this.lattice = lattice;
        this.grid = grid;
        this.waves = waves;
    }

    /** For the waves with ½G² ≤ cutoff, without those that would alias on the grid. */
    public static FieldTransform within(Lattice lattice, Shape grid, double cutoff) {
        GSphere sphere = GSphere.around(lattice, Vector3.ZERO, cutoff);
        int[] kept = IntStream.range(0, sphere.size())
                .filter(i -> 2 * Math.abs(sphere.miller(i, 0)) < grid.n1()
                        && 2 * Math.abs(sphere.miller(i, 1)) < grid.n2()
                        && 2 * Math.abs(sphere.miller(i, 2)) < grid.n3())
                .toArray();
        return new FieldTransform(lattice, grid, sphere.select(kept));
    }

    public GSphere waves() {
        return waves;
    }

    public double[] toGrid(double[] coefficients) {
        try (PrunedDft dft = dft();
                Matrix from = Matrix.of(coefficients);
                Matrix into = Matrix.zeros(Precision.DOUBLE, 1, grid.size());
                Scratch scratch = new Scratch(Precision.DOUBLE)) {
            dft.toGrid(from.reshape(coefficients.length, 1), into.reshape(grid.size(), 1), scratch);
            return into.row(0);
        }
    }

    public double[] toWaves(double[] values) {
        try (PrunedDft dft = dft();
                Matrix from = Matrix.of(values);
                Matrix into = Matrix.zeros(Precision.DOUBLE, 1, 2 * waves.size());
                Scratch scratch = new Scratch(Precision.DOUBLE)) {
            dft.toWaves(
                    from.reshape(values.length, 1), 1.0 / values.length, into.reshape(2 * waves.size(), 1), scratch);
            return into.row(0);
        }
    }

    /** The Cartesian components of ∇f, on the grid. */
    double[][] gradient(double[] values) {
        double[] coefficients = toWaves(values);
        double[][] gradient = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            double[] derivative = new double[coefficients.length];
            addDerivative(coefficients, axis, derivative);
            gradient[axis] = toGrid(derivative);
        }
        return gradient;
    }

    /** ∇·h of a Cartesian vector field, on the grid. */
    double[] divergence(double[][] field) {
        double[] sum = new double[2 * waves.size()];
        for (int axis = 0; axis < 3; axis++) {
            addDerivative(toWaves(field[axis]), axis, sum);
        }
        return toGrid(sum);
    }

    private PrunedDft dft() {
        return new PrunedDft(grid, waves.millerIndices(), new double[3], true, Precision.DOUBLE);
    }

    private void addDerivative(double[] coefficients, int axis, double[] sum) {
        Vector3 b = lattice.reciprocal().transpose().row(axis);
        for (int i = 0; i < waves.size(); i++) {
            double g = b.x() * waves.miller(i, 0) + b.y() * waves.miller(i, 1) + b.z() * waves.miller(i, 2);
            sum[2 * i] -= g * coefficients[2 * i + 1];
            sum[2 * i + 1] += g * coefficients[2 * i];
        }
    }
}
