package org.shredgw.math;

import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;

/**
 * A complex matrix in plain Java arrays, indexed [row][column]. The arrays are held as given, not copied.
 *
 * @param re the real parts; every row has the same length
 * @param im the imaginary parts, in the same shape
 */
@PublicApi
@SuppressWarnings("ArrayRecordComponent")
public record ComplexArray(double[][] re, double[][] im) {
    public ComplexArray {
        boolean rectangular = re.length == im.length;
        for (int row = 0; rectangular && row < re.length; row++) {
            rectangular = re[row].length == re[0].length && im[row].length == re[0].length;
        }
        if (!rectangular) {
            throw new IllegalArgumentException("The real and imaginary parts must be rectangular, and of one shape");
        }
    }

    /** A copy of an off-heap matrix. */
    @Internal
    public static ComplexArray of(ComplexMatrix matrix) {
        double[][] re = new double[matrix.rows()][];
        double[][] im = new double[matrix.rows()][];
        for (int row = 0; row < re.length; row++) {
            re[row] = matrix.re().row(row);
            im[row] =
                    matrix.isReal() ? new double[matrix.columns()] : matrix.im().row(row);
        }
        return new ComplexArray(re, im);
    }

    public int rows() {
        return re.length;
    }

    public int columns() {
        return re.length == 0 ? 0 : re[0].length;
    }

    /** An off-heap copy, which the caller closes. */
    @Internal
    public ComplexMatrix toMatrix(Precision precision) {
        ComplexMatrix matrix = ComplexMatrix.zeros(precision, rows(), columns(), false);
        for (int row = 0; row < rows(); row++) {
            matrix.re().writeRow(row, re[row]);
            matrix.im().writeRow(row, im[row]);
        }
        return matrix;
    }
}
