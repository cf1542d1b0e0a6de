package org.shredgw.grid.waves;

import java.util.Arrays;
import java.util.List;
import org.shredgw.math.ComplexArray;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Precision;

/**
 * Takes matrices between the basis of a q point and plain plane waves e^{i(q+G)·r}. They differ only for the real basis
 * c = √2 cos G·r, s = −√2 sin G·r, where a function a c + b s has the coefficient (a ± i b)/√2 at ±G.
 */
public final class PlaneWaves {
    private static final double HALF_ROOT = Math.sqrt(0.5);

    private final QPoint point;

    /** For each plane wave: its place in the point's list, and −1 if it is the opposite of the wave there. */
    private final int[] places;

    private final int[] signs;

    public PlaneWaves(QPoint point) {
        this.point = point;
        this.places = new int[point.real() ? point.size() - 1 : point.size()];
        this.signs = new int[places.length];
        // The half sphere starts with G = 0, so its mirror image in front keeps the order lexicographic.
        int zero = places.length - point.waves().size();
        for (int i = 0; i < places.length; i++) {
            places[i] = Math.abs(i - zero);
            signs[i] = i < zero ? -1 : 1;
        }
    }

    public int size() {
        return places.length;
    }

    public int[][] millerIndices() {
        int[][] indices = new int[places.length][3];
        for (int i = 0; i < places.length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                indices[i][axis] = signs[i] * point.waves().miller(places[i], axis);
            }
        }
        return indices;
    }

    /** The elements A_GG' of an operator. */
    public ComplexArray ofOperator(ComplexMatrix operator) {
        if (!point.real()) {
            return ComplexArray.of(operator);
        }
        ComplexArray plain = new ComplexArray(new double[size()][size()], new double[size()][size()]);
        for (int i = 0; i < size(); i++) {
            double[] c = operator.re().row(2 * places[i]);
            double[] s = operator.re().row(2 * places[i] + 1);
            for (int j = 0; j < size(); j++) {
                int at = 2 * places[j];
                plain.re()[i][j] = cosine(i) * cosine(j) * c[at] + sine(i) * sine(j) * s[at + 1];
                plain.im()[i][j] = sine(i) * cosine(j) * s[at] - cosine(i) * sine(j) * c[at + 1];
            }
        }
        return plain;
    }

    /** Undoes {@link #ofOperator}, in new memory. The real basis keeps only the part that is real in real space. */
    public ComplexMatrix toOperator(ComplexArray plain, Precision precision) {
        require(plain, size());
        if (!point.real()) {
            return plain.toMatrix(precision);
        }
        ComplexMatrix operator = ComplexMatrix.zeros(Precision.DOUBLE, point.size(), point.size(), true);
        for (int i = 0; i < size(); i++) {
            double[] c = operator.re().row(2 * places[i]);
            double[] s = operator.re().row(2 * places[i] + 1);
            for (int j = 0; j < size(); j++) {
                int at = 2 * places[j];
                c[at] += cosine(i) * cosine(j) * plain.re()[i][j];
                s[at + 1] += sine(i) * sine(j) * plain.re()[i][j];
                s[at] += sine(i) * cosine(j) * plain.im()[i][j];
                c[at + 1] -= cosine(i) * sine(j) * plain.im()[i][j];
            }
            operator.re().writeRow(2 * places[i], c);
            operator.re().writeRow(2 * places[i] + 1, s);
        }
        return operator.into(precision);
    }

    /** The coefficients f_G of functions, which are columns. In the real basis they are real functions. */
    public ComplexArray ofFunctions(ComplexMatrix functions) {
        if (!point.real()) {
            return ComplexArray.of(functions);
        }
        ComplexArray plain =
                new ComplexArray(new double[size()][functions.columns()], new double[size()][functions.columns()]);
        for (int i = 0; i < size(); i++) {
            for (int n = 0; n < functions.columns(); n++) {
                plain.re()[i][n] = cosine(i) * functions.real(2 * places[i], n);
                plain.im()[i][n] = sine(i) * functions.real(2 * places[i] + 1, n);
            }
        }
        return plain;
    }

    /** Undoes {@link #ofFunctions}, in new memory. In the real basis, the imaginary part is that of the functions. */
    public ComplexMatrix toFunctions(ComplexArray plain, int count) {
        require(plain, count);
        if (!point.real()) {
            return plain.toMatrix(Precision.DOUBLE);
        }
        ComplexMatrix functions = ComplexMatrix.zeros(Precision.DOUBLE, point.size(), count, false);
        for (int i = 0; i < size(); i++) {
            for (int n = 0; n < count; n++) {
                functions.re().add(2 * places[i], n, cosine(i) * plain.re()[i][n]);
                functions.im().add(2 * places[i], n, cosine(i) * plain.im()[i][n]);
                functions.re().add(2 * places[i] + 1, n, sine(i) * plain.im()[i][n]);
                functions.im().add(2 * places[i] + 1, n, -sine(i) * plain.re()[i][n]);
            }
        }
        return functions;
    }

    private void require(ComplexArray plain, int columns) {
        if (plain.rows() != size() || plain.columns() != columns) {
            throw new IllegalArgumentException("At q = " + point.q() + " the matrix must be " + size() + " x " + columns
                    + ", not " + plain.rows() + " x " + plain.columns());
        }
        for (double[][] part : List.of(plain.re(), plain.im())) {
            if (!Arrays.stream(part).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException(
                        "At q = " + point.q() + " the matrix has an element that is not finite");
            }
        }
    }

    private double cosine(int wave) {
        return places[wave] == 0 ? 1 : HALF_ROOT;
    }

    private double sine(int wave) {
        return places[wave] == 0 ? 0 : signs[wave] * HALF_ROOT;
    }
}
