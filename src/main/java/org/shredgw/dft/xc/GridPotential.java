package org.shredgw.dft.xc;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.XcPotential;
import org.shredgw.math.Blas;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Shape;

/** V_xc = v + b·σ on the DFT run's own grid. It is built at the first use. */
public final class GridPotential implements XcPotential {
    private final Shape grid;
    private final Supplier<List<double[]>> source;
    private double @Nullable [][] fields;

    /** @param source gives v alone; v and b_z; or v, b_x, b_y and b_z */
    public GridPotential(Shape grid, Supplier<List<double[]>> source) {
        this.grid = grid;
        this.source = source;
    }

    public static GridPotential of(Functional functional, Density density) {
        return new GridPotential(density.grid(), () -> XcField.of(functional, density));
    }

    @Override
    public double[] expectation(int spin, int point, int firstBand, BlochStates states) {

        double weight = 1.0 / grid.size();
        try (Matrix potential = Matrix.of(fields());
                Matrix sums = Matrix.zeros(Precision.DOUBLE, 1, states.bands())) {
            BandDensities.forEachDensity(states, grid, potential.rows() == 4, (field, first, densities) -> {
                Matrix into = sums.columnRange(first, densities.columns());
                Blas.gemm(weight, potential.rowRange(field, 1), Op.PLAIN, densities, Op.PLAIN, 1, into);
                if (potential.rows() == 2) {
                    Blas.gemm(
                            spin == 0 ? weight : -weight,
                            potential.rowRange(1, 1),
                            Op.PLAIN,
                            densities,
                            Op.PLAIN,
                            1,
                            into);
                }
            });
            return sums.row(0);
        }
    }

    private synchronized double[][] fields() {
        if (fields == null) {
            fields = source.get().toArray(new double[0][]);
        }
        return fields;
    }
}
