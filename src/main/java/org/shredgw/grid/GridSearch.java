package org.shredgw.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.GridBox;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** Finds the cheapest grid on which no two waves closer than a given length look alike. */
public final class GridSearch {
    /** The work on each grid point that symmetry does not reduce (sampling and transforms), in units of one row's work. */
    private static final double OVERHEAD_ROWS = 12;
    /** How far above its least extent an axis may go to gain symmetry. */
    private static final int SLACK = 5;

    private GridSearch() {}

    /** @param aliasLength the least length of an alias vector Σ m_i n_i b_i */
    static Shape cheapest(Lattice lattice, double aliasLength, List<Symmetry> symmetries) {
        List<Symmetry> spatial = Symmetry.onePerRotation(symmetries);
        Shape best = sufficient(lattice, aliasLength);
        double bestCost = Double.POSITIVE_INFINITY;
        for (Shape shape : candidates(lattice, aliasLength, best)) {
            if (cost(shape, spatial.size()) >= bestCost) {
                break;
            }
            int order = 0;
            for (Symmetry symmetry : spatial) {
                order += Grid.fits(GridBox.whole(shape), symmetry) ? 1 : 0;
            }
            if (cost(shape, order) < bestCost && separates(lattice, shape, aliasLength)) {
                best = shape;
                bestCost = cost(shape, order);
            }
        }
        return best;
    }

    /** A grid that is sure to do, found with no search. */
    public static Shape sufficient(Lattice lattice, double aliasLength) {
        int[] n = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            n[axis] = (int) (aliasLength * lattice.vectors().row(axis).norm() / (2 * Math.PI)) + 1;
        }
        return new Shape(n[0], n[1], n[2]);
    }

    /** Whether every alias vector is longer than {@code length}. */
    static boolean separates(Lattice lattice, Shape shape, double length) {
        return aliases(lattice, shape, length).size() == 1;
    }

    /** The m of the alias vectors up to a length, zero included. */
    static GSphere aliases(Lattice lattice, Shape shape, double length) {
        Lattice steps = new Lattice(Matrix3.diagonal(1.0 / shape.n1(), 1.0 / shape.n2(), 1.0 / shape.n3())
                .times(lattice.vectors()));
        return GSphere.around(steps, Vector3.ZERO, length * length / 2);
    }

    /** Smallest first. */
    private static List<Shape> candidates(Lattice lattice, double aliasLength, Shape sufficient) {
        int[] low = new int[3];
        int[] high = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = (int) (aliasLength / lattice.reciprocal().row(axis).norm()) + 1;
            high[axis] = Math.max(low[axis] + SLACK, Math.min(sufficient.extent(axis), low[axis] + 3 * SLACK));
        }
        List<Shape> shapes = new ArrayList<>(List.of(sufficient));
        for (int n1 = low[0]; n1 <= high[0]; n1++) {
            for (int n2 = low[1]; n2 <= high[1]; n2++) {
                for (int n3 = low[2]; n3 <= high[2]; n3++) {
                    shapes.add(new Shape(n1, n2, n3));
                }
            }
        }
        shapes.sort(Comparator.comparingInt(Shape::size));
        return shapes;
    }

    private static double cost(Shape shape, int order) {
        return shape.size() * (shape.size() / Math.max(2.0, order) + OVERHEAD_ROWS);
    }
}
