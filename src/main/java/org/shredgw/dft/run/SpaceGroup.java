package org.shredgw.dft.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Builds the crystal's symmetry group from those of a run's listed operations that pass a check. */
public final class SpaceGroup {
    /** How far, in bohr, the image of an atom may lie from an atom. */
    private static final double POSITION_TOLERANCE = 2e-3;

    private static final double METRIC_TOLERANCE = 1e-4;

    private static final int MAX_DENOMINATOR = 48;

    private SpaceGroup() {}

    /** A rotation and its time reversal, which two operations share if they differ by a pure translation. */
    private record PointOperation(List<Long> rotation, boolean timeReversal) {
        static PointOperation of(Matrix3 matrix, boolean timeReversal) {
            List<Long> entries = new ArrayList<>(9);
            for (int i = 0; i < 9; i++) {
                entries.add(Math.round(matrix.get(i / 3, i % 3)));
            }
            return new PointOperation(entries, timeReversal);
        }

        static PointOperation of(Symmetry operation) {
            return of(operation.rotation(), operation.timeReversal());
        }
    }

    /**
     * The listed operations that hold, one for each rotation, with the identity first.
     *
     * @param timeReversal whether time reversal alone is a symmetry; each operation then appears with and without it
     */
    static List<Symmetry> select(List<Symmetry> listed, Predicate<Symmetry> holds, boolean timeReversal) {
        List<Symmetry> candidates = new ArrayList<>(List.of(Symmetry.IDENTITY));
        listed.stream()
                .map(operation -> timeReversal && operation.timeReversal() ? operation.reversed() : operation)
                .sorted(Comparator.comparingInt(operation -> denominator(operation.translation())))
                .forEach(candidates::add);
        Set<PointOperation> seen = new HashSet<>();
        List<Symmetry> group = new ArrayList<>();
        for (Symmetry candidate : candidates) {
            if (!seen.contains(PointOperation.of(candidate)) && (group.isEmpty() || holds.test(candidate))) {
                seen.add(PointOperation.of(candidate));
                group.add(candidate);
            }
        }
        // Operations near the tolerance may pass while their product fails.
        for (Optional<Symmetry> stray = stray(group, seen); stray.isPresent(); stray = stray(group, seen)) {
            group.remove(stray.get());
            seen.remove(PointOperation.of(stray.get()));
        }
        if (timeReversal) {
            group.addAll(group.stream().map(Symmetry::reversed).toList());
        }
        return group;
    }

    /**
     * The smallest n for which n t is a lattice vector, or the largest int if there is none. Among operations that differ by
     * a pure translation, the one with the smallest n is preferred, since it maps the most grids onto themselves.
     */
    static int denominator(Vector3 translation) {
        for (int divisions = 1; divisions <= MAX_DENOMINATOR; divisions++) {
            if (translation.times(divisions).isIntegral(1e-6 * divisions)) {
                return divisions;
            }
        }
        return Integer.MAX_VALUE;
    }

    /** Whether an operation is a rigid motion that takes every atom to one of its kind. */
    static boolean keeps(Crystal crystal, Symmetry operation) {
        Matrix3 rotation = operation.cartesianRotation(crystal.lattice());
        Matrix3 strain = rotation.times(rotation.transpose()).plus(Matrix3.IDENTITY.times(-1));
        if (!(strain.row1().norm() + strain.row2().norm() + strain.row3().norm() < METRIC_TOLERANCE)) {
            return false;
        }
        for (Crystal.Atom atom : crystal.atoms()) {
            if (!hasAtom(crystal, atom.species(), operation.movePosition(atom.position()))) {
                return false;
            }
        }
        return true;
    }

    /** Whether two files describe one crystal, in one cell. */
    public static boolean isSameCrystal(Crystal first, Crystal second) {
        Matrix3 difference =
                first.lattice().vectors().plus(second.lattice().vectors().times(-1));
        return difference.row1().norm()
                                + difference.row2().norm()
                                + difference.row3().norm()
                        < POSITION_TOLERANCE
                && first.atoms().size() == second.atoms().size()
                && first.atoms().stream().allMatch(atom -> hasAtom(second, atom.species(), atom.position()));
    }

    static boolean hasAtom(Crystal crystal, String species, Vector3 position) {
        for (Crystal.Atom atom : crystal.atoms()) {
            double along = atom.position().x() - position.x();
            if (Math.abs(along - Math.rint(along)) < 0.01 && atom.species().equals(species)) {
                Vector3 miss = atom.position().minus(position);
                if (crystal.lattice().position(miss.minus(miss.rounded())).norm() < POSITION_TOLERANCE) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Empty if the set is closed. Otherwise, the operation that has the most products outside it. */
    private static Optional<Symmetry> stray(List<Symmetry> operations, Set<PointOperation> members) {
        Symmetry worst = null;
        int most = 0;
        for (Symmetry first : operations) {
            int outside = 0;
            for (Symmetry second : operations) {
                Matrix3 product = first.rotation().times(second.rotation());
                outside += members.contains(PointOperation.of(product, first.timeReversal() != second.timeReversal()))
                        ? 0
                        : 1;
            }
            if (outside > most) {
                most = outside;
                worst = first;
            }
        }
        return Optional.ofNullable(worst);
    }
}
