package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Short bases of a lattice whose rows are Cartesian vectors. */
final class LatticeReduction {
    /** Lengths that differ only by rounding keep their order. */
    static final Comparator<Vector3> BY_LENGTH = Comparator.comparingDouble(v -> Math.rint(1e6 * v.norm()));

    private static final double TIE = 1e-7;

    /** The cosine of a right angle, in a cell that was typed with a few decimals. */
    private static final double RIGHT_ANGLE = 1e-4;

    private LatticeReduction() {}

    /** Selling's basis: it and minus its sum are four vectors with no acute angle between them. */
    static Matrix3 obtuse(Matrix3 basis) {
        Vector3[] v = {basis.row1(), basis.row2(), basis.row3(), basis.combineRows(new Vector3(-1, -1, -1))};
        for (int pair = 0; pair < 16; pair++) {
            int i = pair / 4;
            int j = pair % 4;
            if (i < j && v[i].dot(v[j]) > TIE * v[i].norm() * v[j].norm()) {
                Vector3 flipped = v[i];
                Arrays.setAll(v, n -> n == i ? flipped.times(-1) : n == j ? v[n] : v[n].plus(flipped));
                pair = 0;
            }
        }
        return new Matrix3(v[0], v[1], v[2]);
    }

    /** Every set of four such vectors, as a basis of three. There are several sets only if some angle is a right one. */
    static List<Matrix3> allObtuse(Matrix3 basis) {
        Matrix3 any = obtuse(basis);
        List<Vector3> four = List.of(any.row1(), any.row2(), any.row3(), any.combineRows(new Vector3(-1, -1, -1)));
        if (largestCosine(four) < -RIGHT_ANGLE) {
            return List.of(any);
        }
        List<Vector3> near = new ArrayList<>(vectors(shortest(basis), 1));
        near.addAll(near.stream().map(v -> v.times(-1)).toList());
        List<Matrix3> bases = new ArrayList<>();
        for (int i = 0; i < near.size(); i++) {
            for (int j = 0; j < i; j++) {
                for (int k = 0; k < j && largestCosine(List.of(near.get(i), near.get(j))) < RIGHT_ANGLE; k++) {
                    Matrix3 trial = new Matrix3(near.get(i), near.get(j), near.get(k));
                    Vector3 last = trial.combineRows(new Vector3(-1, -1, -1));
                    // The fourth vector must come before the other three in the list, so that each set is taken once.
                    if (cells(trial, basis) == 1
                            && largestCosine(List.of(trial.row1(), trial.row2(), trial.row3(), last)) < RIGHT_ANGLE
                            && near.subList(0, k).stream()
                                    .anyMatch(v -> v.minus(last).norm() < TIE * last.norm())) {
                        bases.add(trial);
                    }
                }
            }
        }
        return bases;
    }

    private static double largestCosine(List<Vector3> vectors) {
        double largest = -1;
        for (int i = 0; i < vectors.size(); i++) {
            for (int j = 0; j < i; j++) {
                largest = Math.max(largest, StandardCell.cosine(vectors.get(i), vectors.get(j)));
            }
        }
        return largest;
    }

    /** Minkowski's basis: the three shortest vectors that span the lattice, shortest first. */
    static Matrix3 shortest(Matrix3 basis) {
        List<Vector3> near = vectors(obtuse(basis), 1);
        Vector3 first = near.get(0);
        Vector3 second = near.stream()
                .filter(v -> v.cross(first).norm() > 1e-6 * v.norm() * first.norm())
                .findFirst()
                .orElseThrow();
        return near.stream()
                .map(third -> new Matrix3(first, second, third))
                .filter(cell -> cells(cell, basis) == 1)
                .findFirst()
                .orElseThrow();
    }

    /** The vectors with coefficients up to {@code reach}, one of each ± pair, shortest first. */
    static List<Vector3> vectors(Matrix3 basis, int reach) {
        int side = 2 * reach + 1;
        List<Vector3> vectors = new ArrayList<>();
        for (int n = side * side * side / 2 + 1; n < side * side * side; n++) {
            int third = n / (side * side) - reach;
            int second = n / side % side - reach;
            vectors.add(basis.combineRows(new Vector3(n % side - reach, second, third)));
        }
        vectors.sort(BY_LENGTH);
        return vectors;
    }

    /** How many primitive cells a cell holds. */
    static int cells(Matrix3 cell, Matrix3 primitive) {
        return (int) Math.round(Math.abs(cell.determinant() / primitive.determinant()));
    }
}
