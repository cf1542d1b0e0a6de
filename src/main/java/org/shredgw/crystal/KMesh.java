package org.shredgw.crystal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * A uniform mesh in the Brillouin zone: k = Σ (j_i + shift_i) g_i with 0 ≤ j_i < n_i.
 *
 * <p>The vectors n_i g_i are a basis of the reciprocal lattice. It is the usual one for a Monkhorst-Pack mesh, and
 * another for a mesh with several shifts, so that a sum over any mesh is a three-dimensional Fourier transform.
 */
public final class KMesh implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The most points that a mesh may have. */
    public static final int MAX_POINTS = 1 << 18;

    /** A point this close to a mesh point, in reduced coordinates, counts as that point. */
    public static final double TOLERANCE = 1e-4;

    private static final int MAX_DIVISIONS = 256;

    private final Shape shape;
    private final Matrix3 steps;
    private final Matrix3 toSteps;
    private final Vector3 shift;

    private KMesh(Shape shape, Matrix3 steps, Vector3 shift) {
        this.shape = shape;
        this.steps = steps;
        this.toSteps = steps.inverse();
        this.shift = shift;
    }

    /** A Monkhorst-Pack mesh. The shift is in units of the mesh's steps: 0.5 for the usual shifted mesh. */
    public static KMesh regular(Shape shape, Vector3 shift) {
        return new KMesh(shape, Matrix3.diagonal(1.0 / shape.n1(), 1.0 / shape.n2(), 1.0 / shape.n3()), tidy(shift));
    }

    /** The Monkhorst-Pack mesh that is moved to hold the reduced point {@code k}. */
    public static KMesh holding(Shape shape, Vector3 k) {
        KMesh centred = regular(shape, Vector3.ZERO);
        Vector3 inSteps = centred.toSteps.combineRows(k);
        KMesh tidied = regular(shape, inSteps);
        return tidied.indexOf(k) >= 0
                ? tidied
                : new KMesh(
                        shape,
                        centred.steps,
                        Vector3.of(Arrays.stream(inSteps.toArray())
                                .map(x -> x - Math.floor(x))
                                .toArray()));
    }

    /** The mesh through Γ with the steps g_i, which are the rows of a matrix. */
    public static KMesh of(Shape shape, Matrix3 steps) {
        return new KMesh(shape, steps, Vector3.ZERO);
    }

    public Matrix3 steps() {
        return steps;
    }

    /** The coarsest mesh that holds every one of the reduced points, if there is one of a workable size. */
    public static Optional<KMesh> through(List<Vector3> points) {
        Vector3 origin = points.get(0);
        List<Vector3> differences =
                points.stream().map(point -> point.minus(origin)).toList();
        int[] n = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            n[axis] = divisions(differences, axis);
            if (n[axis] == 0) {
                return Optional.empty();
            }
        }
        long denominator = IntegerLattice.leastCommonMultiple(n);
        DiagonalBasis basis = IntegerLattice.diagonalise(differences, denominator);
        if (basis.size() > MAX_POINTS) {
            return Optional.empty();
        }
        if (basis.size() == (long) n[0] * n[1] * n[2]) {
            return Optional.of(regular(
                    new Shape(n[0], n[1], n[2]),
                    Matrix3.diagonal(n[0], n[1], n[2]).times(origin)));
        }
        return Optional.of(new KMesh(
                basis.shape(), basis.steps(), tidy(basis.steps().inverse().combineRows(origin))));
    }

    /** The mesh's steps g_i, with the counts n_i for which n_i g_i is a reciprocal lattice vector. */
    record DiagonalBasis(Shape shape, Matrix3 steps) {
        long size() {
            return (long) shape.n1() * shape.n2() * shape.n3();
        }
    }

    public Shape shape() {
        return shape;
    }

    public int size() {
        return shape.size();
    }

    /** The offset of the mesh from Γ, in units of its steps. Each component is in [0, 1). */
    public Vector3 shift() {
        return shift;
    }

    public Vector3 point(int index) {
        Vector3 whole = new Vector3(shape.coordinate(index, 0), shape.coordinate(index, 1), shape.coordinate(index, 2));
        return steps.combineRows(whole.plus(shift));
    }

    public List<Vector3> points() {
        List<Vector3> points = new ArrayList<>();
        for (int index = 0; index < size(); index++) {
            points.add(point(index));
        }
        return points;
    }

    /** The index of the mesh point that equals {@code k} up to a reciprocal lattice vector, or −1. */
    public int indexOf(Vector3 k) {
        Vector3 inSteps = toSteps.combineRows(k).minus(shift);
        Vector3 whole = inSteps.rounded();
        Vector3 miss = steps.combineRows(inSteps.minus(whole));
        boolean onMesh = Math.max(Math.abs(miss.x()), Math.max(Math.abs(miss.y()), Math.abs(miss.z()))) <= TOLERANCE;
        return onMesh ? shape.index((int) whole.x(), (int) whole.y(), (int) whole.z()) : -1;
    }

    /** The mesh of the differences q = k − k'. */
    public KMesh unshifted() {
        return new KMesh(shape, steps, Vector3.ZERO);
    }

    public boolean isKeptBy(Symmetry operation) {
        Vector3 origin = point(0);
        for (int axis = 0; axis < 3; axis++) {
            if (indexOf(operation.moveWave(origin.plus(steps.row(axis)))) < 0) {
                return false;
            }
        }
        return indexOf(operation.moveWave(origin)) >= 0;
    }

    /** The supercell whose Γ point folds onto the unshifted mesh. */
    public Lattice supercell(Lattice cell) {
        return new Lattice(toSteps.transpose().times(cell.vectors()));
    }

    @Override
    public String toString() {
        boolean diagonal = steps.equals(regular(shape, shift).steps);
        return (diagonal ? shape.toString() : size() + " points") + (shift.norm() > 0 ? ", shifted" : "");
    }

    private static int divisions(List<Vector3> differences, int axis) {
        for (int n = 1; n <= MAX_DIVISIONS; n++) {
            int candidate = n;
            if (differences.stream().allMatch(d -> isMultiple(d.get(axis), candidate))) {
                return n;
            }
        }
        return 0;
    }

    private static boolean isMultiple(double value, int divisions) {
        return Math.abs(value - Math.rint(value * divisions) / divisions) <= TOLERANCE / 4;
    }

    private static Vector3 tidy(Vector3 shift) {
        return new Vector3(tidy(shift.x()), tidy(shift.y()), tidy(shift.z()));
    }

    /** Brings a shift into [0, 1). A shift within rounding error of 0 or ½ becomes exactly that. */
    private static double tidy(double shift) {
        double half = Math.rint(2 * shift) / 2;
        double exact = Math.abs(shift - half) < 10 * TOLERANCE ? half : shift;
        return exact - Math.floor(exact) + 0.0;
    }
}
