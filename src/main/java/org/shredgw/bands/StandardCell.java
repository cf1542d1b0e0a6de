package org.shredgw.bands;

import static org.shredgw.bands.LatticeReduction.BY_LENGTH;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * Finds a lattice's Bravais type and its conventional cell in Setyawan and Curtarolo's setting, from any primitive cell.
 * The number of twofold axes gives the system: 9 cubic, 7 hexagonal, 5 tetragonal, 3 orthorhombic or rhombohedral, 1
 * monoclinic.
 */
public final class StandardCell {
    /** In reduced coordinates. A relaxed cell is this close to its symmetry. */
    private static final double TOLERANCE = 5e-4;

    private static final Matrix3 FACES = Matrix3.of(0, .5, .5, .5, 0, .5, .5, .5, 0);
    private static final Matrix3 BODY = Matrix3.of(-.5, .5, .5, .5, -.5, .5, .5, .5, -.5);

    /** The fourteen lattices, each with the matrix that makes its primitive vectors from the conventional ones. */
    @SuppressWarnings("ImmutableEnumChecker")
    enum Type {
        CUB(Matrix3.IDENTITY),
        FCC(FACES),
        BCC(BODY),
        TET(Matrix3.IDENTITY),
        BCT(BODY),
        ORC(Matrix3.IDENTITY),
        ORCF(FACES),
        ORCI(BODY),
        ORCC(Matrix3.of(.5, -.5, 0, .5, .5, 0, 0, 0, 1)),
        HEX(Matrix3.IDENTITY),
        RHL(Matrix3.IDENTITY),
        MCL(Matrix3.IDENTITY),
        MCLC(Matrix3.of(.5, .5, 0, -.5, .5, 0, 0, 0, 1)),
        TRI(Matrix3.IDENTITY);

        final Matrix3 centring;

        Type(Matrix3 centring) {
            this.centring = centring;
        }
    }

    /** Cartesian vectors, in the user's orientation. */
    record Found(Type type, Vector3 a, Vector3 b, Vector3 c) {
        Lattice primitive() {
            return new Lattice(type.centring.times(new Matrix3(a, b, c)));
        }
    }

    private final Matrix3 basis;
    private final Matrix3 inverse;
    private final List<Vector3> vectors;
    private final List<Vector3> axes = new ArrayList<>();

    private StandardCell(Matrix3 basis, double tolerance) {
        this.basis = basis;
        this.inverse = basis.inverse();
        this.vectors = LatticeReduction.vectors(basis, 2);
        for (Vector3 axis : vectors) {
            Matrix3 turned = new Matrix3(
                    halfTurn(basis.row1(), axis), halfTurn(basis.row2(), axis), halfTurn(basis.row3(), axis));
            if (turned.times(inverse).isIntegral(tolerance)
                    && axes.stream().allMatch(known -> Math.abs(cosine(known, axis)) < 0.99)) {
                axes.add(axis);
            }
        }
    }

    /** The same lattice in its standard primitive basis, and in the same orientation. */
    public static Lattice primitive(Lattice lattice) {
        return of(lattice).primitive();
    }

    static Found of(Lattice lattice) {
        Matrix3 basis = LatticeReduction.shortest(lattice.vectors());
        // A cell at the edge of the tolerance may show axes that form no group.
        for (double tolerance = TOLERANCE; tolerance > 1e-9; tolerance /= 4) {
            Optional<Found> found = new StandardCell(basis, tolerance).symmetric();
            if (found.isPresent()) {
                return found.get();
            }
        }
        return triclinic(lattice);
    }

    private Optional<Found> symmetric() {
        List<Matrix3> boxes = boxes();
        Optional<Found> found = switch (axes.size()) {
            case 9 -> boxes.stream().filter(StandardCell::isCube).findFirst().map(this::cubic);
            case 7 -> mainAxis().flatMap(this::hexagonal);
            case 5 -> mainAxis().filter(c -> !boxes.isEmpty()).map(c -> tetragonal(boxes.get(0), c));
            case 3 -> boxes.isEmpty() ? rhombohedral() : Optional.of(orthorhombic(boxes.get(0)));
            case 1 -> monoclinic(axes.get(0));
            default -> Optional.empty();
        };
        return found.filter(cell -> LatticeReduction.cells(cell.primitive().vectors(), basis) == 1
                && cell.primitive().vectors().times(inverse).isIntegral(1e-6));
    }

    /** Triples of perpendicular axes, each in order of length, the smallest box first. */
    private List<Matrix3> boxes() {
        List<Matrix3> boxes = new ArrayList<>();
        for (int i = 0; i < axes.size(); i++) {
            for (int j = i + 1; j < axes.size(); j++) {
                for (Vector3 c : axes.subList(j + 1, axes.size())) {
                    if (perpendicular(axes.get(i), axes.get(j))
                            && perpendicular(axes.get(i), c)
                            && perpendicular(axes.get(j), c)) {
                        boxes.add(new Matrix3(axes.get(i), axes.get(j), c));
                    }
                }
            }
        }
        boxes.sort(Comparator.comparingInt(box -> LatticeReduction.cells(box, basis)));
        return boxes;
    }

    private Optional<Vector3> mainAxis() {
        return axes.stream()
                .filter(axis -> axes.stream().allMatch(other -> other.equals(axis) || perpendicular(axis, other)))
                .findFirst();
    }

    private Found cubic(Matrix3 box) {
        int cells = LatticeReduction.cells(box, basis);
        return new Found(cells == 1 ? Type.CUB : cells == 2 ? Type.BCC : Type.FCC, box.row1(), box.row2(), box.row3());
    }

    private Optional<Found> hexagonal(Vector3 c) {
        List<Vector3> plane =
                axes.stream().filter(axis -> perpendicular(axis, c)).toList();
        return Optional.of(new Found(
                Type.HEX, plane.get(0), acute(plane.get(1), plane.get(0)).times(-1), c));
    }

    private Found tetragonal(Matrix3 box, Vector3 c) {
        List<Vector3> plane = new ArrayList<>(List.of(box.row1(), box.row2(), box.row3()));
        plane.remove(c);
        return new Found(LatticeReduction.cells(box, basis) == 1 ? Type.TET : Type.BCT, plane.get(0), plane.get(1), c);
    }

    private Found orthorhombic(Matrix3 box) {
        Vector3 a = box.row1();
        Vector3 b = box.row2();
        Vector3 c = box.row3();
        int cells = LatticeReduction.cells(box, basis);
        if (cells != 2 || centred(a.plus(b).plus(c))) {
            return new Found(cells == 1 ? Type.ORC : cells == 2 ? Type.ORCI : Type.ORCF, a, b, c);
        }
        return centred(a.plus(b))
                ? new Found(Type.ORCC, a, b, c)
                : centred(a.plus(c)) ? new Found(Type.ORCC, a, c, b) : new Found(Type.ORCC, b, c, a);
    }

    /** The threefold rotation is the product of two half turns. */
    private Optional<Found> rhombohedral() {
        for (Vector3 a : vectors) {
            Vector3 b = nearest(halfTurn(halfTurn(a, axes.get(0)), axes.get(1)));
            Vector3 c = nearest(halfTurn(halfTurn(a, axes.get(1)), axes.get(0)));
            if (LatticeReduction.cells(new Matrix3(a, b, c), basis) == 1) {
                return Optional.of(new Found(Type.RHL, a, b, c));
            }
        }
        return Optional.empty();
    }

    private Optional<Found> monoclinic(Vector3 a) {
        // v − halfTurn(v) is a lattice vector perpendicular to the axis; half of it may be one too.
        List<Vector3> plane = new ArrayList<>();
        for (Vector3 v : vectors) {
            Vector3 twice = nearest(v.minus(halfTurn(v, a)));
            if (twice.norm() > 1e-6) {
                plane.add(centred(twice) ? twice.times(0.5) : twice);
            }
        }
        plane.sort(BY_LENGTH);
        Optional<Vector3> centring = first(plane, v -> centred(a.plus(v)));
        Vector3 b = centring.orElse(plane.get(0));
        int cells = centring.isPresent() ? 2 : 1;
        return first(plane, c -> LatticeReduction.cells(new Matrix3(a, b, c), basis) == cells)
                .map(c -> new Found(cells == 2 ? Type.MCLC : Type.MCL, a, b, acute(c, b)));
    }

    /** The reciprocal angles are all obtuse or all acute, and b₁·b₂ is the smallest product. */
    private static Found triclinic(Lattice lattice) {
        Matrix3 reduced = LatticeReduction.shortest(lattice.reciprocal());
        int last = 0;
        for (int i = 1; i < 3; i++) {
            last = Math.abs(opposite(reduced, i)) < Math.abs(opposite(reduced, last)) ? i : last;
        }
        Vector3 third = reduced.row(last);
        Vector3 first = acute(reduced.row((last + 1) % 3), third);
        Vector3 second = acute(reduced.row((last + 2) % 3), third);
        Matrix3 cell = new Lattice(new Matrix3(first, second, third.times(cosine(first, second) > 1e-6 ? 1 : -1)))
                .reciprocal();
        return new Found(Type.TRI, cell.row1(), cell.row2(), cell.row3());
    }

    static double cosine(Vector3 u, Vector3 v) {
        return u.dot(v) / (u.norm() * v.norm());
    }

    private static double opposite(Matrix3 cell, int row) {
        return cell.row((row + 1) % 3).dot(cell.row((row + 2) % 3));
    }

    private boolean centred(Vector3 diagonal) {
        return inverse.combineRows(diagonal.times(0.5)).isIntegral(0.1);
    }

    private Vector3 nearest(Vector3 v) {
        return basis.combineRows(inverse.combineRows(v).rounded());
    }

    private static Optional<Vector3> first(List<Vector3> vectors, Predicate<Vector3> test) {
        return vectors.stream().filter(test).findFirst();
    }

    private static boolean isCube(Matrix3 box) {
        return box.row3().norm() < 1.1 * box.row1().norm();
    }

    private static boolean perpendicular(Vector3 u, Vector3 v) {
        return Math.abs(cosine(u, v)) < 0.01;
    }

    private static Vector3 acute(Vector3 v, Vector3 to) {
        return v.dot(to) < 0 ? v.times(-1) : v;
    }

    /** Rotates by 180° about an axis. */
    private static Vector3 halfTurn(Vector3 v, Vector3 axis) {
        return axis.times(2 * v.dot(axis) / axis.dot(axis)).minus(v);
    }
}
