package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.List;
import org.shredgw.crystal.GSphere;
import org.shredgw.math.ComplexMatrix;

/**
 * The local potential as a matrix, ⟨G|V|G'⟩ = V(G − G'). The coefficients lie in a box, so that the place of G ± G' is
 * the place of G plus or minus that of G'.
 */
final class Couplings {
    private final int[] strides = new int[3];
    private final int centre;

    /** By field, then by place. */
    private final double[][] re;

    private final double[][] im;

    /** @param fields v alone, or v, b_x, b_y and b_z, each with real and imaginary parts in turn */
    Couplings(GSphere waves, List<double[]> fields) {
        int size = 1;
        for (int axis = 2; axis >= 0; axis--) {
            int reach = 0;
            for (int i = 0; i < waves.size(); i++) {
                reach = Math.max(reach, Math.abs(waves.miller(i, axis)));
            }
            strides[axis] = size;
            size = Math.multiplyExact(size, 2 * reach + 1);
        }
        this.centre = size / 2;
        this.re = new double[fields.size()][size];
        this.im = new double[fields.size()][size];
        for (int i = 0; i < waves.size(); i++) {
            for (int field = 0; field < fields.size(); field++) {
                re[field][centre + place(waves, i)] = fields.get(field)[2 * i];
                im[field][centre + place(waves, i)] = fields.get(field)[2 * i + 1];
            }
        }
    }

    /** Sets a strip of the matrix, which starts on the diagonal at {@code first}. */
    void fill(Basis basis, int first, ComplexMatrix strip) {
        int[] places = new int[strip.columns()];
        Arrays.setAll(places, i -> place(basis.waves(), basis.wave(first + i)));
        double[][] values = new double[2][places.length];
        for (int row = 0; row < strip.rows(); row++) {
            switch (basis.form()) {
                case STANDING -> standingRow(basis, first, row, places, values[0]);
                case SPINOR -> spinorRow(basis, first, row, places, values);
                case COMPLEX, CENTRED -> travellingRow(centre + places[row], places, values);
            }
            strip.re().writeRow(row, values[0]);
            if (!strip.isReal()) {
                strip.im().writeRow(row, values[1]);
            }
        }
    }

    private void travellingRow(int g, int[] places, double[][] values) {
        for (int column = 0; column < places.length; column++) {
            values[0][column] = re[0][g - places[column]];
            values[1][column] = im[0][g - places[column]];
        }
    }

    /** From (Vc)(G) = Σ V(G − G') c(G') + V(G + G') c(G')*. */
    private void standingRow(Basis basis, int first, int row, int[] places, double[] values) {
        int g = centre + places[row];
        boolean sine = basis.isSine(first + row);
        double factor = basis.scale(first + row) / 2;
        for (int column = 0; column < places.length; column++) {
            int minus = g - places[column];
            int plus = g + places[column];
            double sum = basis.isSine(first + column)
                    ? (sine ? re[0][minus] - re[0][plus] : im[0][plus] - im[0][minus])
                    : (sine ? im[0][minus] + im[0][plus] : re[0][minus] + re[0][plus]);
            values[column] = factor * basis.scale(first + column) * sum;
        }
    }

    /** v + b·σ = [[v + b_z, b_x − i b_y], [b_x + i b_y, v − b_z]]. */
    private void spinorRow(Basis basis, int first, int row, int[] places, double[][] values) {
        boolean magnet = re.length > 1;
        int component = basis.component(first + row);
        int sign = 1 - 2 * component;
        for (int column = 0; column < places.length; column++) {
            int g = centre + places[row] - places[column];
            if (basis.component(first + column) == component) {
                values[0][column] = re[0][g] + (magnet ? sign * re[3][g] : 0);
                values[1][column] = im[0][g] + (magnet ? sign * im[3][g] : 0);
            } else {
                values[0][column] = magnet ? re[1][g] + sign * im[2][g] : 0;
                values[1][column] = magnet ? im[1][g] - sign * re[2][g] : 0;
            }
        }
    }

    private int place(GSphere waves, int i) {
        return strides[0] * waves.miller(i, 0) + strides[1] * waves.miller(i, 1) + strides[2] * waves.miller(i, 2);
    }
}
