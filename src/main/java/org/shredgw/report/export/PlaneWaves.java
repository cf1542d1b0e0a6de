package org.shredgw.report.export;

import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.quadrature.Weight;
import org.shredgw.screening.Poles;

/** A transfer's basis as plain plane waves e^{i(q+G)·r}, also where it is cosines and sines. */
final class PlaneWaves {
    private static final double HALF_ROOT = Math.sqrt(0.5);

    private final QPoint transfer;
    /** For each plane wave: its place in the transfer's list, and −1 if it is the opposite of the wave there. */
    private final int[] places;

    private final int[] signs;

    PlaneWaves(QPoint transfer) {
        this.transfer = transfer;
        this.places = new int[count(transfer)];
        this.signs = new int[places.length];
        // The half sphere starts with G = 0, so its mirror image in front keeps the order lexicographic.
        int zero = places.length - transfer.waves().size();
        for (int i = 0; i < places.length; i++) {
            places[i] = Math.abs(i - zero);
            signs[i] = i < zero ? -1 : 1;
        }
    }

    static int count(QPoint transfer) {
        return transfer.real() ? transfer.size() - 1 : transfer.size();
    }

    int[][] millerIndices() {
        int[][] indices = new int[places.length][3];
        for (int i = 0; i < places.length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                indices[i][axis] = signs[i] * transfer.waves().miller(places[i], axis);
            }
        }
        return indices;
    }

    /** ε⁻¹(iω) = 1 − Σ_p 2ω_p B^p / (ω² + ω_p²), by real or imaginary part, G and G'. */
    float[][][] inverseDielectric(Poles poles, double frequency) {
        float[][][] matrix = new float[2][places.length][places.length];
        try (ComplexMatrix part = poles.weighted(Weight.everywhere(p -> -2 * p / (frequency * frequency + p * p)))) {
            for (int i = 0; i < places.length; i++) {
                if (transfer.real()) {
                    fromRealBasis(part, i, matrix[0][i], matrix[1][i]);
                } else {
                    for (int j = 0; j < places.length; j++) {
                        matrix[0][i][j] = (float) part.real(i, j);
                        matrix[1][i][j] = (float) part.imaginary(i, j);
                    }
                }
                matrix[0][i][i] += 1;
            }
        }
        return matrix;
    }

    /** With c = √2 cos G·r and s = −√2 sin G·r, the wave e^{±iG·r} is (c ∓ i s)/√2. */
    private void fromRealBasis(ComplexMatrix part, int i, float[] re, float[] im) {
        double[] c = part.re().row(2 * places[i]);
        double[] s = part.re().row(2 * places[i] + 1);
        for (int j = 0; j < places.length; j++) {
            int at = 2 * places[j];
            re[j] = (float) (cosine(i) * cosine(j) * c[at] + sine(i) * sine(j) * s[at + 1]);
            im[j] = (float) (sine(i) * cosine(j) * s[at] - cosine(i) * sine(j) * c[at + 1]);
        }
    }

    private double cosine(int wave) {
        return places[wave] == 0 ? 1 : HALF_ROOT;
    }

    private double sine(int wave) {
        return places[wave] == 0 ? 0 : signs[wave] * HALF_ROOT;
    }
}
