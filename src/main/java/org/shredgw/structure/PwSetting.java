package org.shredgw.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * Turns and shifts a crystal so that pw.x sees its symmetry. pw.x tries only rotations about the axes of a cube or a
 * hexagonal prism that stands on the Cartesian axes, and only translations by 1/2, 1/3, 1/4 or 1/6.
 */
final class PwSetting {
    private static final double[] FRACTIONS = {0, 1 / 2.0, 1 / 3.0, 1 / 4.0, 1 / 6.0};

    private record Axis(Vector3 direction, int order) {}

    private PwSetting() {}

    static Crystal of(Crystal crystal, List<NearOperation> group) {
        Vector3 origin = origin(crystal, group);
        Crystal shifted =
                crystal.moved(position -> position.minus(origin)).moved(position -> position.minus(position.rounded()));
        Matrix3 turned = crystal.lattice().vectors().times(frame(crystal, group).transpose());
        return VacuumBox.centred(new Crystal(new Lattice(turned), shifted.atoms()));
    }

    /** The given origin, an atom, a centre of inversion or the mean translation: the first that keeps the most operations. */
    private static Vector3 origin(Crystal crystal, List<NearOperation> group) {
        List<Vector3> candidates = new ArrayList<>(List.of(Vector3.ZERO));
        crystal.atoms().forEach(atom -> candidates.add(atom.position()));
        group.stream()
                .filter(operation -> operation.rotation().trace() == -3)
                .forEach(inversion -> candidates.add(inversion.translation().times(0.5)));
        if (!group.isEmpty()) {
            candidates.add(
                    Vector3.mean(group.stream().map(NearOperation::translation).toList()));
        }
        return candidates.stream()
                .map(origin -> group.isEmpty() ? origin : origin.plus(drift(group, origin)))
                .max(Comparator.comparingLong(origin -> group.stream()
                        .filter(operation -> isSimple(translation(operation, origin)))
                        .count()))
                .orElseThrow();
    }

    /** If the origin is off by s, each translation is off by (1 − W)s, and their mean is s. */
    private static Vector3 drift(List<NearOperation> group, Vector3 origin) {
        return Vector3.mean(group.stream()
                .map(operation -> translation(operation, origin).times(12))
                .map(twelfths -> twelfths.minus(twelfths.rounded()).times(1 / 12.0))
                .toList());
    }

    private static Vector3 translation(NearOperation operation, Vector3 origin) {
        return operation.translation().plus(operation.rotation().times(origin)).minus(origin);
    }

    private static boolean isSimple(Vector3 translation) {
        return Arrays.stream(translation.minus(translation.rounded()).toArray())
                .allMatch(part ->
                        Arrays.stream(FRACTIONS).anyMatch(simple -> Math.abs(Math.abs(part) - simple) < 1e-7));
    }

    /** The new x, y and z. z is a slab's normal, or else the main axis; x is the main one of those across it. */
    private static Matrix3 frame(Crystal crystal, List<NearOperation> group) {
        Matrix3 vectors = crystal.lattice().vectors();
        List<Axis> all = group.stream()
                .flatMap(operation -> axis(crystal.lattice(), operation.rotation()).stream())
                .toList();
        // A cube's threefold axes are its diagonals.
        boolean cubic = all.stream().filter(axis -> axis.order == 3).count() >= 8;
        List<Axis> axes = all.stream().filter(axis -> !cubic || axis.order != 3).toList();
        List<Integer> open = VacuumBox.openAxes(crystal);
        Vector3 z = open.size() == 1
                ? crystal.lattice().reciprocal().row(open.get(0)).unit()
                : main(axes, Matrix3.IDENTITY.row3()).orElse(Matrix3.IDENTITY.row3());
        Vector3 x = main(
                        axes.stream()
                                .filter(axis -> Math.abs(axis.direction.dot(z)) < 1e-4)
                                .toList(),
                        Matrix3.IDENTITY.row1())
                .orElseGet(() -> Stream.of(vectors.row1(), vectors.row2())
                        .map(vector -> VacuumBox.across(vector, List.of(z)))
                        .filter(part -> part.norm() > 0.1)
                        .findFirst()
                        .orElseThrow()
                        .unit());
        return new Matrix3(x, z.cross(x), z);
    }

    /** The axis of the highest order; of equals, the nearest to a direction. */
    private static Optional<Vector3> main(List<Axis> axes, Vector3 near) {
        return axes.stream()
                .max(Comparator.comparingInt(Axis::order)
                        .thenComparingDouble(axis -> Math.abs(axis.direction.dot(near))))
                .map(axis -> axis.direction.times(axis.direction.dot(near) < 0 ? -1 : 1));
    }

    /** Of the proper part R of an operation, unless that is the identity. R + Rᵀ − (tr R − 1) projects on the axis. */
    private static Optional<Axis> axis(Lattice lattice, Matrix3 operation) {
        Matrix3 proper =
                new Symmetry(operation.times(operation.determinant()), Vector3.ZERO, false).cartesianRotation(lattice);
        if (proper.trace() > 2.5) {
            return Optional.empty();
        }
        Matrix3 projector = proper.plus(proper.transpose()).plus(Matrix3.IDENTITY.times(1 - proper.trace()));
        Vector3 longest = Collections.max(
                List.of(projector.row1(), projector.row2(), projector.row3()),
                Comparator.comparingDouble(Vector3::norm));
        double angle = Math.acos(Math.max(-1, (proper.trace() - 1) / 2));
        return Optional.of(new Axis(longest.unit(), (int) Math.round(2 * Math.PI / angle)));
    }
}
