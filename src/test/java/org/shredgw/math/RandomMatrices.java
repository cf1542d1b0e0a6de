package org.shredgw.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;

public final class RandomMatrices {
    private RandomMatrices() {}

    public static ComplexMatrix of(Random random, int rows, int columns, boolean real) {
        ComplexMatrix matrix = ComplexMatrix.zeros(Precision.DOUBLE, rows, columns, real);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                matrix.set(i, j, random.nextGaussian(), random.nextGaussian());
            }
        }
        return matrix;
    }

    public static void assertClose(ComplexMatrix expected, ComplexMatrix actual, double tolerance) {
        assertEquals(expected.rows(), actual.rows());
        assertEquals(expected.columns(), actual.columns());
        for (int i = 0; i < expected.rows(); i++) {
            for (int j = 0; j < expected.columns(); j++) {
                assertEquals(expected.real(i, j), actual.real(i, j), tolerance, "real part at " + i + ", " + j);
                assertEquals(
                        expected.imaginary(i, j),
                        actual.imaginary(i, j),
                        tolerance,
                        "imaginary part at " + i + ", " + j);
            }
        }
    }
}
