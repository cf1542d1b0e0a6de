package org.shredgw.math;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** Three real numbers, Cartesian or reduced as the context says. */
public record Vector3(double x, double y, double z) implements Serializable {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    public static Vector3 of(double[] values) {
        return new Vector3(values[0], values[1], values[2]);
    }

    public static Vector3 mean(List<Vector3> vectors) {
        return vectors.stream().reduce(ZERO, Vector3::plus).times(1.0 / vectors.size());
    }

    public Vector3 unit() {
        return times(1 / norm());
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public double[] toArray() {
        return new double[] {x, y, z};
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public Vector3 rounded() {
        return new Vector3(Math.rint(x), Math.rint(y), Math.rint(z));
    }

    /** Whether every component is within {@code tolerance} of an integer. */
    public boolean isIntegral(double tolerance) {
        return Math.abs(x - Math.rint(x)) <= tolerance
                && Math.abs(y - Math.rint(y)) <= tolerance
                && Math.abs(z - Math.rint(z)) <= tolerance;
    }

    /** As a user would type it: {@code 0.5 0.333333 0}. */
    @Override
    public String toString() {
        return plain(x) + " " + plain(y) + " " + plain(z);
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(6, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }
}
