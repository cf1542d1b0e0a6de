package org.shredgw.math;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The points of a periodic grid that are kept. Along an axis these are all of them, or an odd number centred on the origin.
 *
 * @param cell the grid of the whole cell
 * @param shape how many points are kept along each axis. They are numbered as in this shape.
 */
public record GridBox(Shape cell, Shape shape) implements Serializable {
    public static GridBox whole(Shape cell) {
        return new GridBox(cell, cell);
    }

    /** The points within some reduced distance of the origin along each axis. */
    public static GridBox around(Shape cell, Vector3 reach) {
        Shape shape = cell;
        for (int axis = 0; axis < 3; axis++) {
            // A point stands for half a step to either side of it.
            int count = 2 * (int) (reach.get(axis) * cell.extent(axis)) + 1;
            count += count < 2 * reach.get(axis) * cell.extent(axis) ? 2 : 0;
            shape = shape.with(axis, Math.min(count, cell.extent(axis)));
        }
        return new GridBox(cell, shape);
    }

    public int size() {
        return shape.size();
    }

    /** What each point counts in an average over the cell. */
    public double weight() {
        return 1.0 / cell.size();
    }

    /** The reduced coordinate of the i-th point along an axis. */
    public double coordinate(int axis, int i) {
        return (first(axis) + i) / (double) cell.extent(axis);
    }

    /** How many steps of the grid a point lies from the origin, along an axis. */
    public int steps(int point, int axis) {
        return first(axis) + shape.coordinate(point, axis);
    }

    /** The reduced position of a point. */
    public Vector3 position(int point) {
        return new Vector3(
                coordinate(0, shape.coordinate(point, 0)),
                coordinate(1, shape.coordinate(point, 1)),
                coordinate(2, shape.coordinate(point, 2)));
    }

    /** The number of the point at so many steps from the origin, which has to be one that is kept. */
    public int index(int steps1, int steps2, int steps3) {
        return shape.index(steps1 - first(0), steps2 - first(1), steps3 - first(2));
    }

    /** Whether x → Rx + t takes the kept points to each other, to within a share of a step. */
    public boolean isKeptBy(Matrix3 rotation, Vector3 translation, double tolerance) {
        for (int i = 0; i < 3; i++) {
            double shift = translation.get(i) * cell.extent(i);
            if (Math.abs(shift - (isCut(i) ? 0 : Math.rint(shift))) > tolerance || !staysInside(i, rotation.row(i))) {
                return false;
            }
            for (int j = 0; j < 3; j++) {
                if ((Math.round(rotation.get(i, j)) * cell.extent(i)) % cell.extent(j) != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return shape.equals(cell) ? cell.toString() : shape + " of " + cell;
    }

    /** A cut axis can only come from one that is cut alike. */
    private boolean staysInside(int axis, Vector3 row) {
        return !isCut(axis)
                || (row.norm() < 1.1
                        && IntStream.range(0, 3)
                                .allMatch(j -> Math.round(row.get(j)) == 0
                                        || (cell.extent(j) == cell.extent(axis)
                                                && shape.extent(j) == shape.extent(axis))));
    }

    private boolean isCut(int axis) {
        return shape.extent(axis) < cell.extent(axis);
    }

    private int first(int axis) {
        return isCut(axis) ? -(shape.extent(axis) / 2) : 0;
    }
}
