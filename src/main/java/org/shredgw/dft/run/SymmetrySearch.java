package org.shredgw.dft.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Finds the operations of a crystal, for a run that may not list them all. */
public final class SymmetrySearch {
    private static final double METRIC_TOLERANCE = 1e-6;
    private static final double MAX_LATTICE_VECTORS = 1e5;

    private SymmetrySearch() {}

    /** For each rotation of the lattice, the simplest translation with which it holds, if there is one. */
    static List<Symmetry> find(Crystal crystal, Predicate<Symmetry> holds) {
        Crystal.Atom first = crystal.atoms().get(0);
        Crystal.Atom last = crystal.atoms().get(crystal.atoms().size() - 1);
        List<Symmetry> found = new ArrayList<>();
        for (Matrix3 rotation : rotations(crystal.lattice(), METRIC_TOLERANCE)) {
            Vector3 image = rotation.times(first.position());
            Vector3 probe = rotation.times(last.position());
            Optional<Symmetry> operation = crystal.atoms().stream()
                    .filter(atom -> atom.species().equals(first.species()))
                    .map(atom -> atom.position().minus(image))
                    .filter(translation -> SpaceGroup.hasAtom(crystal, last.species(), probe.plus(translation)))
                    .map(translation -> new Candidate(translation, SpaceGroup.denominator(translation)))
                    .sorted(Comparator.comparingInt(Candidate::denominator))
                    .map(candidate -> new Symmetry(rotation, candidate.tidied(), false))
                    .filter(holds)
                    .findFirst();
            operation.ifPresent(found::add);
        }
        return found;
    }

    private record Candidate(Vector3 translation, int denominator) {
        /** Inside the cell, and exactly the fraction that it stands for. */
        Vector3 tidied() {
            Vector3 exact = denominator == Integer.MAX_VALUE
                    ? translation
                    : translation.times(denominator).rounded().times(1.0 / denominator);
            return exact.minus(exact.rounded());
        }
    }

    /**
     * The columns of a rotation are the images of a_1, a_2 and a_3, which have the same lengths and angles.
     *
     * @param tolerance of each a_i·a_j, relative to |a_i| |a_j|
     */
    public static List<Matrix3> rotations(Lattice lattice, double tolerance) {
        List<List<Vector3>> images = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            double length = lattice.vectors().row(axis).norm();
            if (length * length * length / lattice.volume() > MAX_LATTICE_VECTORS) {
                return List.of();
            }
            GSphere near = lattice.vectorsWithin((1.001 + tolerance) * length);
            images.add(new ArrayList<>());
            for (int i = 0; i < near.size(); i++) {
                if (mismatch(lattice, near.vector(i), near.vector(i), axis, axis) < tolerance) {
                    images.get(axis).add(near.vector(i));
                }
            }
        }
        List<Matrix3> rotations = new ArrayList<>();
        for (Vector3 a : images.get(0)) {
            for (Vector3 b : images.get(1).stream()
                    .filter(v -> mismatch(lattice, a, v, 0, 1) < tolerance)
                    .toList()) {
                images.get(2).stream()
                        .filter(c -> Math.max(mismatch(lattice, a, c, 0, 2), mismatch(lattice, b, c, 1, 2)) < tolerance)
                        .forEach(c -> rotations.add(new Matrix3(a, b, c).transpose()));
            }
        }
        return rotations;
    }

    private static double mismatch(Lattice lattice, Vector3 u, Vector3 v, int i, int j) {
        Vector3 a = lattice.vectors().row(i);
        Vector3 b = lattice.vectors().row(j);
        return Math.abs(lattice.position(u).dot(lattice.position(v)) - a.dot(b)) / (a.norm() * b.norm());
    }
}
