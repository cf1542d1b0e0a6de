package org.shredgw.coulomb;

import java.util.function.ToDoubleFunction;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;
import org.shredgw.quadrature.GaussRule;

/** v = 4π/|q+G|², in a crystal that is periodic in three dimensions. */
record BulkCoulomb(Lattice lattice, double cellAverage) implements CoulombKernel {
    private static final int ORDER = 32;
    private static final GaussRule HEIGHTS = GaussRule.legendre(ORDER);

    @Override
    public double at(Vector3 wave) {
        return 2 * Math.PI / lattice.kineticEnergy(wave);
    }

    @Override
    public CoulombKernel withCellAverage(double average) {
        return new BulkCoulomb(lattice, average);
    }

    @Override
    public LongWaves inverse(Matrix3 tensor) {
        return meanOverDirections(n -> 1 / n.dot(tensor.times(n)));
    }

    @Override
    public LongWaves inverseSlope(Matrix3 tensor, Matrix3 slope) {
        return meanOverDirections(n -> -n.dot(slope.times(n)) / Math.pow(n.dot(tensor.times(n)), 2));
    }

    @Override
    public double macroscopic(Matrix3 tensor) {
        return tensor.trace() / 3;
    }

    /** The means of f(n) and of n nᵀ f(n) over the sphere, for an even f. */
    private static LongWaves meanOverDirections(ToDoubleFunction<Vector3> function) {
        double[] sum = new double[9];
        for (int i = 0; i < ORDER; i++) {
            double radius = Math.sqrt(1 - HEIGHTS.node(i) * HEIGHTS.node(i));
            for (int j = 0; j < ORDER; j++) {
                double angle = Math.PI * j / ORDER;
                Vector3 n = new Vector3(radius * Math.cos(angle), radius * Math.sin(angle), HEIGHTS.node(i));
                double weight = HEIGHTS.weight(i) / (2 * ORDER) * function.applyAsDouble(n);
                for (int element = 0; element < 9; element++) {
                    sum[element] += weight * n.get(element / 3) * n.get(element % 3);
                }
            }
        }
        Matrix3 mean = Matrix3.of(sum);
        return new LongWaves(mean.trace(), mean);
    }
}
