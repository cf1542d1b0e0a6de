package org.shredgw.screening;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Pencil;
import org.shredgw.math.PencilBasis;
import org.shredgw.math.Precision;

/**
 * Finds modes with F(z) = 1 − ε⁻¹(i√z) = Σ_p 2ω_p b b† / (z + ω_p²).
 *
 * @param floor the share of F below which directions are noise
 * @param lowest no true pole lies below this, or above {@code highest}. One that rounding puts there is moved back, and
 *     keeps its static screening.
 */
record ModeFit(double floor, double lowest, double highest, Precision precision) implements Serializable {
    /** Modes, with each b still a row of coordinates in a basis. */
    record Outline(double[] energies, Matrix coordinates, PencilBasis basis) implements AutoCloseable {
        Modes modes() {
            return new Modes(energies, basis.images(coordinates));
        }

        @Override
        public void close() {
            coordinates.close();
            basis.close();
        }
    }

    /** F(u²) x = λ F(0) x gives ω² = u² λ/(1 − λ) and b = F(0) x √(ω/2). Both matrices have the fit's precision. */
    Outline fromTwo(ComplexMatrix atZero, ComplexMatrix atProbe, double probeSquared) {
        return outline(
                Pencil.solve(atProbe, atZero, floor, atZero.rows()),
                ratio -> ratio >= 1 ? Double.POSITIVE_INFINITY : probeSquared * ratio / (1 - ratio),
                energy -> Math.sqrt(energy / 2));
    }

    /**
     * Loewner interpolation through values and slopes. With S_ij = Σ R/((z_i + ω²)(z_j + ω²)) and K_ij the same with ω² R,
     * the pencil S x = σ (S + K) x has σ = 1/(1 + ω²), and the first block of (S + K) x is b √(2ω/σ)/(z_1 + ω²).
     */
    Outline fromMany(List<Double> z, List<ComplexMatrix> values, List<ComplexMatrix> slopes) {
        int n = values.get(0).rows();
        int size = n * z.size();
        boolean real = values.get(0).isReal();
        try (ComplexMatrix s = ComplexMatrix.zeros(precision, size, size, real);
                ComplexMatrix sum = ComplexMatrix.zeros(precision, size, size, real)) {
            for (int i = 0; i < z.size(); i++) {
                for (int j = 0; j < z.size(); j++) {
                    // The differences cancel digits, so they are taken in double precision.
                    try (ComplexMatrix block = ComplexMatrix.zeros(Precision.DOUBLE, n, n, real)) {
                        if (i == j) {
                            block.add(-1, slopes.get(i));
                        } else {
                            block.add(1 / (z.get(i) - z.get(j)), values.get(j));
                            block.add(-1 / (z.get(i) - z.get(j)), values.get(i));
                        }
                        s.rowRange(i * n, n).columnRange(j * n, n).copyFrom(block);
                        // K_ij = F_j − z_i S_ij.
                        block.scale(1 - z.get(i));
                        block.add(1, values.get(j));
                        sum.rowRange(i * n, n).columnRange(j * n, n).copyFrom(block);
                    }
                }
            }
            return outline(
                    Pencil.solve(s, sum, floor, n),
                    sigma -> sigma <= 0 ? Double.POSITIVE_INFINITY : 1 / sigma - 1,
                    w -> (z.get(0) + w * w) / Math.sqrt(2 * w * (1 + w * w)));
        }
    }

    /**
     * @param squaredEnergy ω² from the pencil's value
     * @param factor of the pencil's image in b, from ω
     */
    private Outline outline(Pencil pencil, DoubleUnaryOperator squaredEnergy, DoubleUnaryOperator factor) {
        double[] energies = Arrays.stream(pencil.values())
                .map(squaredEnergy)
                .map(squared -> Math.max(lowest, Math.min(highest, Math.sqrt(Math.max(0, squared)))))
                .toArray();
        pencil.coordinates().setScaledRows(Arrays.stream(energies).map(factor).toArray(), pencil.coordinates());
        return new Outline(energies, pencil.coordinates(), pencil.basis());
    }
}
