package org.shredgw.bands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * A mesh cut into its Delaunay tetrahedra. For an obtuse basis of steps, a tetrahedron's corners lie on a walk from a
 * mesh point that takes the three steps in some order.
 * Points are in reduced coordinates.
 */
final class Tetrahedra {
    private static final double NEGLIGIBLE = 1e-6;
    private static final int[][] ORDERS = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    private final KMesh mesh;
    private final Vector3 origin;
    private final Matrix3 steps;
    private final Matrix3 toSteps;

    /** Cubic, hexagonal and many other meshes can be cut in several ways, each with its own obtuse basis. */
    private final List<Matrix3> cuttings;

    /** A mesh point, and its barycentric weight in a point near it. */
    record Corner(Vector3 k, double weight) {}

    Tetrahedra(KMesh mesh, Lattice lattice) {
        this.mesh = mesh;
        this.origin = mesh.point(0);
        this.steps = LatticeReduction.obtuse(mesh.supercell(lattice).reciprocal())
                .times(lattice.reciprocal().inverse());
        this.toSteps = steps.inverse();
        this.cuttings = LatticeReduction.allObtuse(mesh.supercell(lattice).reciprocal()).stream()
                .map(basis -> basis.times(lattice.reciprocal().inverse()))
                .toList();
    }

    Matrix3 steps() {
        return steps;
    }

    /**
     * The corners of the tetrahedron that holds k, with the weights whose mean is k. They are averaged over all cuttings,
     * so that they have the lattice's symmetry and do not depend on the input's cell vectors.
     */
    List<Corner> around(Vector3 k) {
        Map<Vector3, Double> weights = new LinkedHashMap<>();
        for (Matrix3 basis : cuttings) {
            Vector3 inSteps = basis.inverse().combineRows(k.minus(origin));
            Vector3 whole = new Vector3(Math.floor(inSteps.x()), Math.floor(inSteps.y()), Math.floor(inSteps.z()));
            double[] rest = inSteps.minus(whole).toArray();
            Vector3 corner = basis.combineRows(whole);
            double last = 1;
            for (int i = 0; i < 4; i++) {
                int axis = rest[0] >= Math.max(rest[1], rest[2]) ? 0 : rest[1] >= rest[2] ? 1 : 2;
                double next = Math.max(0, rest[axis]);
                if (last - next > NEGLIGIBLE) {
                    // Adding zero turns −0 into 0, so that equal corners have equal keys.
                    Vector3 key = toSteps.combineRows(corner).rounded().plus(Vector3.ZERO);
                    weights.merge(key, (last - next) / cuttings.size(), Double::sum);
                }
                last = next;
                rest[axis] = -1;
                corner = corner.plus(basis.row(axis));
            }
        }
        List<Corner> corners = new ArrayList<>();
        weights.forEach((key, weight) -> corners.add(new Corner(origin.plus(steps.combineRows(key)), weight)));
        return corners;
    }

    /** The 24 tetrahedra that meet at a mesh point, each as the offsets of its other three corners. */
    List<List<Vector3>> star() {
        List<List<Vector3>> tetrahedra = new ArrayList<>();
        for (int[] order : ORDERS) {
            List<Vector3> walk = new ArrayList<>(List.of(Vector3.ZERO));
            for (int axis : order) {
                walk.add(walk.get(walk.size() - 1).plus(steps.row(axis)));
            }
            for (Vector3 centre : walk) {
                tetrahedra.add(walk.stream()
                        .filter(corner -> !corner.equals(centre))
                        .map(corner -> corner.minus(centre))
                        .toList());
            }
        }
        return tetrahedra;
    }

    /** Where a line passes through mesh points, as ascending fractions of its length, without 0 and 1. */
    List<Double> meshPointsBetween(Vector3 from, Vector3 to) {
        Vector3 start = toSteps.combineRows(from.minus(origin));
        Vector3 along = toSteps.combineRows(to.minus(from));
        int axis = 0;
        for (int i = 1; i < 3; i++) {
            axis = Math.abs(along.get(i)) > Math.abs(along.get(axis)) ? i : axis;
        }
        double length = Math.abs(along.get(axis));
        double first = start.get(axis) * Math.signum(along.get(axis));
        List<Double> shares = new ArrayList<>();
        for (int plane = (int) Math.ceil(first + 1e-3); plane < first + length - 1e-3; plane++) {
            double share = (plane - first) / length;
            if (mesh.indexOf(from.plus(to.minus(from).times(share))) >= 0) {
                shares.add(share);
            }
        }
        return shares;
    }

    /** The mesh through Γ whose steps are {@code times} shorter; empty if it would be too large. */
    Optional<KMesh> refined(int times) {
        Matrix3 shorter = steps.times(1.0 / times);
        return KMesh.through(List.of(Vector3.ZERO, shorter.row1(), shorter.row2(), shorter.row3()));
    }
}
