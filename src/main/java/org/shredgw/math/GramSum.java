package org.shredgw.math;

/** Accumulates Σ_p w_p b_p b_p†, doing half the work of a general product where the weights have one sign. */
public final class GramSum {
    private final ComplexMatrix sum;

    /** @param real whether only the real part is kept */
    public GramSum(Precision precision, int size, boolean real) {
        this.sum = ComplexMatrix.zeros(precision, size, size, real);
    }

    /** Adds the vectors b_p that are the columns of a matrix. */
    public void addColumns(ComplexMatrix vectors, double[] weights, Scratch scratch) {
        double[] roots = new double[weights.length];
        boolean positive = true;
        boolean negative = true;
        for (int p = 0; p < weights.length; p++) {
            roots[p] = Math.sqrt(Math.abs(weights[p]));
            positive &= weights[p] >= 0;
            negative &= weights[p] <= 0;
        }
        ComplexMatrix scaled = scratch.takeComplex(vectors.rows(), vectors.columns(), vectors.isReal());
        for (int part = 0; part < vectors.parts().size(); part++) {
            scaled.parts()
                    .get(part)
                    .setScaledColumns(
                            positive || negative ? roots : weights,
                            vectors.parts().get(part));
        }
        // The real part is summed in its lower triangle alone. The imaginary part has the form X − Xᵀ, so only X is
        // summed, and result() subtracts its transpose.
        double sign = positive || !negative ? 1 : -1;
        ComplexMatrix other = positive || negative ? scaled : vectors;
        for (int part = 0; part < vectors.parts().size(); part++) {
            if (positive || negative) {
                Blas.addGramLower(sign, scaled.parts().get(part), Op.PLAIN, sum.re());
            } else {
                Blas.gemm(1, scaled.parts().get(part), Op.PLAIN, other.parts().get(part), Op.TRANSPOSE, 1, sum.re());
            }
        }
        if (!sum.isReal() && !vectors.isReal()) {
            Blas.gemm(2 * sign, scaled.im(), Op.PLAIN, other.re(), Op.TRANSPOSE, 1, sum.im());
        }
    }

    /** The whole Hermitian matrix. Nothing may be added afterwards. */
    public ComplexMatrix result() {
        Hermitian.blend(sum.re(), 1, 1);
        if (!sum.isReal()) {
            Hermitian.blend(sum.im(), 0.5, -1);
        }
        return sum;
    }
}
