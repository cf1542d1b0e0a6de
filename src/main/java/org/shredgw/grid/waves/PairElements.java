package org.shredgw.grid.waves;

import org.shredgw.grid.GridBands;
import org.shredgw.grid.GridSampler;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;

/**
 * The elements M_G = ⟨e^{−i(q+G)·r} ψ ψ'⟩ of one state ψ with many ψ', summed over spinor components. Conjugate one of the
 * factors beforehand. Each thread needs its own.
 */
public final class PairElements implements AutoCloseable {
    private final Scratch result;
    private final Scratch addend;
    private final Scratch work;
    private double[][] re = new double[0][];
    private double[][] im = new double[0][];

    public PairElements(Precision precision) {
        result = new Scratch(precision);
        addend = new Scratch(precision);
        work = new Scratch(precision);
    }

    /** Chooses the state that every product has as a factor. */
    public void fix(GridBands states, int band) {
        re = states.components().stream().map(c -> c.re().column(band)).toArray(double[][]::new);
        im = states.components().stream()
                .map(c -> c.isReal() ? new double[c.rows()] : scaled(states.conjugated() ? -1 : 1, c.im().column(band)))
                .toArray(double[][]::new);
    }

    /** Fills a column of {@code into} for each of the other states. */
    public void compute(GridBands others, WaveTransform transform, WaveTransform.Coefficients into) {
        for (int first = 0; first < others.bands(); first += GridSampler.BATCH) {
            int count = Math.min(GridSampler.BATCH, others.bands() - first);
            transform.analyse(
                    times(others.bandRange(first, count)), 1.0 / re[0].length, into.columnRange(first, count), work);
        }
    }

    private Matrix times(GridBands others) {
        int rows = (others.isReal() ? 1 : 2) * re[0].length;
        Matrix sum = result.take(rows, others.bands());
        multiply(0, others, sum);
        for (int s = 1; s < re.length; s++) {
            Matrix more = addend.take(rows, others.bands());
            multiply(s, others, more);
            Blas.axpy(1, more, sum);
        }
        return sum;
    }

    @Override
    public void close() {
        result.close();
        addend.close();
        work.close();
    }

    private void multiply(int s, GridBands others, Matrix into) {
        ComplexMatrix x = others.components().get(s);
        if (x.isReal()) {
            into.setRowMix(re[s], x.re(), im[s], x.re());
            return;
        }
        double sign = others.conjugated() ? -1 : 1;
        ComplexMatrix product = ComplexMatrix.stacked(into, false);
        product.re().setRowMix(re[s], x.re(), scaled(-sign, im[s]), x.im());
        product.im().setRowMix(im[s], x.re(), scaled(sign, re[s]), x.im());
    }

    private static double[] scaled(double factor, double[] values) {
        double[] scaled = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            scaled[i] = factor * values[i];
        }
        return scaled;
    }
}
