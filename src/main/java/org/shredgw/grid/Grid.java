package org.shredgw.grid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.GridBox;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** A real-space grid, with one point of each orbit under the symmetries that map it onto itself. */
public final class Grid implements Serializable {
    private static final long serialVersionUID = 1L;

    /** In steps of the grid: a relaxed structure's translations are not exact. */
    private static final double TOLERANCE = 1e-3;

    private final GridBox box;
    private final List<Symmetry> group;
    private final int[] rows;
    private final double[] orbitSizes;

    /** Keeps those of a group of symmetries that fit the grid, unless they would save no more than P(r,r') = P(r',r) does. */
    public Grid(GridBox box, List<Symmetry> symmetries) {
        List<Symmetry> fitting =
                symmetries.stream().filter(symmetry -> fits(box, symmetry)).toList();
        this.box = box;
        int order = order(fitting);
        this.group = order > 2 ? fitting : List.of();
        Shape cell = box.cell();
        Matrix3 extents = Matrix3.diagonal(cell.n1(), cell.n2(), cell.n3());
        boolean[] seen = new boolean[box.size()];
        List<Integer> sizes = new ArrayList<>();
        IntStream.Builder first = IntStream.builder();
        for (int point = 0; point < seen.length; point++) {
            if (!seen[point]) {
                seen[point] = true;
                int size = 1;
                for (Symmetry symmetry : group) {
                    Vector3 image = extents.times(symmetry.movePosition(box.position(point)))
                            .rounded();
                    int index = box.index((int) image.x(), (int) image.y(), (int) image.z());
                    size += seen[index] ? 0 : 1;
                    seen[index] = true;
                }
                if (!group.isEmpty() && order % size != 0) {
                    throw new IllegalStateException("The symmetries of the grid are not a group");
                }
                first.add(point);
                sizes.add(size);
            }
        }
        this.rows = first.build().toArray();
        this.orbitSizes = sizes.stream().mapToDouble(Integer::doubleValue).toArray();
    }

    /** Of the whole cell, whatever part of it is kept. */
    public Shape shape() {
        return box.cell();
    }

    public GridBox box() {
        return box;
    }

    /** The symmetries that reduce the rows; empty if every point is a row. */
    public List<Symmetry> group() {
        return group;
    }

    public int rowCount() {
        return rows.length;
    }

    /** The grid points of a range of rows. */
    public int[] rowPoints(int first, int count) {
        return Arrays.copyOfRange(rows, first, first + count);
    }

    /** How many points each of a range of rows stands for. */
    public double[] orbitSizes(int first, int count) {
        return Arrays.copyOfRange(orbitSizes, first, first + count);
    }

    /** Pairs of points that a product of propagators is evaluated on. */
    public double pairs() {
        return (double) box.size() * (group.isEmpty() ? box.size() / 2.0 : rows.length);
    }

    static boolean fits(GridBox box, Symmetry symmetry) {
        return box.isKeptBy(symmetry.rotation(), symmetry.translation(), TOLERANCE);
    }

    /** The number of distinct operations on positions. */
    static int order(List<Symmetry> symmetries) {
        return (int) symmetries.stream().map(Symmetry::rotation).distinct().count();
    }
}
