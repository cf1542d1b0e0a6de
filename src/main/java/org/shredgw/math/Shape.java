package org.shredgw.math;

import java.io.Serializable;

/** The extents of a periodic three-dimensional grid. Points are numbered with the last axis fastest. */
public record Shape(int n1, int n2, int n3) implements Serializable {
    public int size() {
        return Math.multiplyExact(n1, Math.multiplyExact(n2, n3));
    }

    public int extent(int axis) {
        return axis == 0 ? n1 : axis == 1 ? n2 : n3;
    }

    /** The number of a point, whose coordinates are taken modulo the extents. */
    public int index(int i1, int i2, int i3) {
        return (Math.floorMod(i1, n1) * n2 + Math.floorMod(i2, n2)) * n3 + Math.floorMod(i3, n3);
    }

    public int coordinate(int index, int axis) {
        return axis == 0 ? index / (n2 * n3) : axis == 1 ? index / n3 % n2 : index % n3;
    }

    public Shape with(int axis, int extent) {
        return new Shape(axis == 0 ? extent : n1, axis == 1 ? extent : n2, axis == 2 ? extent : n3);
    }

    /** The reduced position of a point of a grid of this shape. */
    public Vector3 position(int index) {
        return new Vector3(
                coordinate(index, 0) / (double) n1,
                coordinate(index, 1) / (double) n2,
                coordinate(index, 2) / (double) n3);
    }

    @Override
    public String toString() {
        return n1 + "x" + n2 + "x" + n3;
    }
}
