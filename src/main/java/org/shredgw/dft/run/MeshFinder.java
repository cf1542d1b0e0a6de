package org.shredgw.dft.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.math.Vector3;

/** Finds the mesh that a run's k points stand for. */
final class MeshFinder {
    /** How far a k point that was typed with four decimals, in reduced or Cartesian form, lies from the mesh. */
    static final double FOUR_DECIMALS = 2e-4;

    private static final double THREE_DECIMALS = 1.5e-3;

    private MeshFinder() {}

    /**
     * Empty for a band path or an incomplete mesh. If the points form a mesh only after rounding errors such as that of
     * 0.3333 are removed, the result holds the exact points.
     */
    static Optional<Unfolding> unfold(Sampling sampling, Lattice lattice, List<Symmetry> group) {
        return unfoldExactly(sampling, lattice, group)
                .or(() -> unfoldExactly(toFractions(sampling, FOUR_DECIMALS), lattice, group))
                .or(() -> unfoldExactly(toFractions(sampling, THREE_DECIMALS), lattice, group));
    }

    /** Along each axis, moves the points to multiples of 1/n, for the smallest n that they all lie near. */
    private static Sampling toFractions(Sampling sampling, double tolerance) {
        double[][] points = sampling.points().stream().map(Vector3::toArray).toArray(double[][]::new);
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            // Beyond this bound, almost any number is near some fraction.
            IntStream.rangeClosed(1, (int) (0.05 / tolerance))
                    .filter(n -> Arrays.stream(points)
                            .allMatch(k -> Math.abs(k[along] * n - Math.rint(k[along] * n)) <= tolerance * n))
                    .findFirst()
                    .ifPresent(n -> Arrays.stream(points).forEach(k -> k[along] = Math.rint(k[along] * n) / n));
        }
        // Points that merge were meant to be close together, as for an effective mass.
        List<Vector3> moved =
                Arrays.stream(points).map(k -> Vector3.of(k).plus(Vector3.ZERO)).toList();
        return Set.copyOf(moved).size() < Set.copyOf(sampling.points()).size()
                ? sampling
                : sampling.withPoints(moved, sampling.weights());
    }

    private static Optional<Unfolding> unfoldExactly(Sampling sampling, Lattice lattice, List<Symmetry> group) {
        List<Vector3> points = sampling.points();
        if (sampling.declaredMesh().isPresent()) {
            return Unfolding.onto(sampling.declaredMesh().get(), points, group);
        }
        return wholeMesh(sampling)
                .flatMap(mesh -> Unfolding.onto(mesh, points, group))
                .or(() -> Unfolding.detect(points, group)
                        .filter(found -> keepsGroup(found, group) || hasWeights(found, sampling)))
                .filter(found -> !isLineAcrossBulk(points, found.mesh(), lattice));
    }

    private static boolean keepsGroup(Unfolding found, List<Symmetry> group) {
        return found.group().size() == group.size();
    }

    /** An irreducible wedge that lacks a star may still cover some coarser mesh by chance. Its weights then do not match. */
    private static boolean hasWeights(Unfolding found, Sampling sampling) {
        double total =
                sampling.weights().stream().mapToDouble(Double::doubleValue).sum();
        double[] weights = found.weights();
        return IntStream.range(0, weights.length)
                .allMatch(i -> Math.abs(sampling.weights().get(i) / total - weights[i]) <= 1e-2 * weights[i]);
    }

    /** A list of equal weights that is a mesh by itself is meant as that mesh, even if its images form a finer one. */
    private static Optional<KMesh> wholeMesh(Sampling sampling) {
        double first = sampling.weights().get(0);
        if (sampling.weights().stream().anyMatch(weight -> Math.abs(weight - first) > 1e-3 * first)) {
            return Optional.empty();
        }
        return KMesh.through(sampling.points())
                .filter(mesh -> Unfolding.onto(mesh, sampling.points(), List.of(Symmetry.IDENTITY))
                        .isPresent());
    }

    /**
     * Whether the points are a band path that happens to be a 1 x 1 x n mesh. Such a mesh is meant only for a chain, where
     * its supercell moves the nearest periodic image farther away.
     */
    private static boolean isLineAcrossBulk(List<Vector3> points, KMesh mesh, Lattice lattice) {
        if (points.size() < 3) {
            return false;
        }
        Vector3 origin = points.get(0);
        Vector3 direction = points.get(1).minus(origin);
        boolean straight = direction.norm() > 0
                && points.stream()
                        .allMatch(k -> k.minus(origin).cross(direction).norm() < KMesh.TOLERANCE * direction.norm());
        return straight && mesh.supercell(lattice).shortestVector() < 1.01 * lattice.shortestVector();
    }
}
