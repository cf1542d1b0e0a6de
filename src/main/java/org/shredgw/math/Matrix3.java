package org.shredgw.math;

import java.io.Serializable;

/** A real 3 x 3 matrix, given by its rows. */
public record Matrix3(Vector3 row1, Vector3 row2, Vector3 row3) implements Serializable {
    public static final Matrix3 IDENTITY = diagonal(1, 1, 1);
    public static final Matrix3 ZERO = diagonal(0, 0, 0);

    public static Matrix3 diagonal(double first, double second, double third) {
        return new Matrix3(new Vector3(first, 0, 0), new Vector3(0, second, 0), new Vector3(0, 0, third));
    }

    /** From nine numbers, row by row. */
    public static Matrix3 of(double... v) {
        return new Matrix3(new Vector3(v[0], v[1], v[2]), new Vector3(v[3], v[4], v[5]), new Vector3(v[6], v[7], v[8]));
    }

    public Vector3 row(int index) {
        return index == 0 ? row1 : index == 1 ? row2 : row3;
    }

    public double get(int row, int column) {
        return row(row).get(column);
    }

    /** M v, for a column vector. */
    public Vector3 times(Vector3 v) {
        return new Vector3(row1.dot(v), row2.dot(v), row3.dot(v));
    }

    /** v M, for a row vector. */
    public Vector3 combineRows(Vector3 v) {
        return row1.times(v.x()).plus(row2.times(v.y())).plus(row3.times(v.z()));
    }

    public Matrix3 times(Matrix3 other) {
        return new Matrix3(other.combineRows(row1), other.combineRows(row2), other.combineRows(row3));
    }

    public Matrix3 times(double factor) {
        return new Matrix3(row1.times(factor), row2.times(factor), row3.times(factor));
    }

    public Matrix3 plus(Matrix3 other) {
        return new Matrix3(row1.plus(other.row1), row2.plus(other.row2), row3.plus(other.row3));
    }

    public Matrix3 transpose() {
        return of(row1.x(), row2.x(), row3.x(), row1.y(), row2.y(), row3.y(), row1.z(), row2.z(), row3.z());
    }

    public double determinant() {
        return row1.dot(row2.cross(row3));
    }

    public double trace() {
        return row1.x() + row2.y() + row3.z();
    }

    public Matrix3 inverse() {
        return new Matrix3(row2.cross(row3), row3.cross(row1), row1.cross(row2))
                .transpose()
                .times(1 / determinant());
    }

    /** The nearest integer matrix, with no negative zeros, so that equal matrices compare equal. */
    public Matrix3 rounded() {
        return new Matrix3(
                row1.rounded().plus(Vector3.ZERO),
                row2.rounded().plus(Vector3.ZERO),
                row3.rounded().plus(Vector3.ZERO));
    }

    public boolean isIntegral(double tolerance) {
        return row1.isIntegral(tolerance) && row2.isIntegral(tolerance) && row3.isIntegral(tolerance);
    }
}
