package org.shredgw.crystal;

import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * Diagonalises an integer matrix by Euclid's algorithm, as for the Smith normal form. This finds the reciprocal basis in
 * which any lattice of k points is a regular n_1 x n_2 x n_3 mesh.
 */
final class IntegerLattice {
    private IntegerLattice() {}

    static long leastCommonMultiple(int[] n) {
        return ArithmeticUtils.lcm((long) n[0], ArithmeticUtils.lcm((long) n[1], (long) n[2]));
    }

    /** Diagonalises the lattice spanned by the integer vectors and the generators, which are multiples of 1/denominator. */
    static KMesh.DiagonalBasis diagonalise(List<Vector3> generators, long denominator) {
        long[][] rows = {{denominator, 0, 0}, {0, denominator, 0}, {0, 0, denominator}, {0, 0, 0}};
        for (Vector3 generator : generators) {
            for (int axis = 0; axis < 3; axis++) {
                rows[3][axis] = Math.floorMod(Math.round(generator.get(axis) * denominator), denominator);
            }
            for (int axis = 0; axis < 3; axis++) {
                clearByRows(rows, axis, 3);
                for (int later = axis + 1; later < 3; later++) {
                    rows[axis][later] %= denominator;
                    rows[3][later] %= denominator;
                }
            }
        }
        // Column operations change the reciprocal basis; `basis` undoes them, so rows × basis stays the same lattice.
        long[][] basis = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (int axis = 0; axis < 2; axis++) {
            do {
                for (int other = axis + 1; other < 3; other++) {
                    clearByColumns(rows, basis, axis, other);
                }
                for (int other = axis + 1; other < 3; other++) {
                    clearByRows(rows, axis, other);
                }
            } while (rows[axis][2] != 0 || (axis == 0 && rows[0][1] != 0));
        }
        int[] n = new int[3];
        Vector3[] steps = new Vector3[3];
        for (int axis = 0; axis < 3; axis++) {
            n[axis] = (int) (denominator / Math.abs(rows[axis][axis]));
            steps[axis] = new Vector3((double) basis[axis][0], (double) basis[axis][1], (double) basis[axis][2])
                    .times(1.0 / n[axis]);
        }
        return new KMesh.DiagonalBasis(new Shape(n[0], n[1], n[2]), new Matrix3(steps[0], steps[1], steps[2]));
    }

    /** Makes rows[other][pivot] zero. */
    private static void clearByRows(long[][] rows, int pivot, int other) {
        while (rows[other][pivot] != 0) {
            long quotient = rows[other][pivot] / rows[pivot][pivot];
            for (int column = 0; column < 3; column++) {
                rows[other][column] -= quotient * rows[pivot][column];
            }
            if (rows[other][pivot] != 0) {
                swap(rows, pivot, other);
            }
        }
    }

    /** Makes rows[pivot][other] zero. */
    private static void clearByColumns(long[][] rows, long[][] basis, int pivot, int other) {
        while (rows[pivot][other] != 0) {
            long quotient = rows[pivot][other] / rows[pivot][pivot];
            for (int i = 0; i < 3; i++) {
                rows[i][other] -= quotient * rows[i][pivot];
                basis[pivot][i] += quotient * basis[other][i];
            }
            if (rows[pivot][other] != 0) {
                for (long[] row : rows) {
                    long kept = row[pivot];
                    row[pivot] = row[other];
                    row[other] = kept;
                }
                swap(basis, pivot, other);
            }
        }
    }

    private static void swap(long[][] rows, int first, int second) {
        long[] kept = rows[first];
        rows[first] = rows[second];
        rows[second] = kept;
    }
}
