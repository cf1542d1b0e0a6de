package org.shredgw.structure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Layer;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Truncation;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Gives a slab, a wire or a molecule a box of the right size, at right angles to its periodic directions. */
public final class VacuumBox {
    private VacuumBox() {}

    public static List<Integer> openAxes(Crystal crystal) {
        return OpenAxes.of(crystal, Truncation.AUTO).axes();
    }

    /** A crystal with no open axis stays as it is. The vacuum is in bohr, between the outermost nuclei and their images. */
    public static Crystal fit(Crystal crystal, Optional<Double> vacuum) {
        List<Integer> open = openAxes(crystal);
        if (open.isEmpty()) {
            return crystal;
        }
        Crystal whole = centred(crystal);
        List<Vector3> positions = whole.atoms().stream()
                .map(atom -> whole.lattice().position(atom.position()))
                .toList();
        // A truncated interaction needs the density within half the box. A slab's empty states reach further out.
        DoubleUnaryOperator enough = open.size() == 1
                ? extent -> 2 * extent + 24
                : extent -> Math.max(18, Math.max(extent + 15, 2 * extent + 6));
        Matrix3 cell = around(
                crystal.lattice().vectors(),
                open,
                positions,
                extent -> vacuum.map(layer -> extent + layer).orElse(Math.ceil(enough.applyAsDouble(extent) - 0.01)));
        // pw.x wants a slab's normal as the third vector.
        int last = open.size() == 1 ? open.get(0) : 2;
        return whole.in(new Lattice(new Matrix3(cell.row((last + 1) % 3), cell.row((last + 2) % 3), cell.row(last))));
    }

    /** Joins atoms that straddle the cell's boundary, and puts their middle at 0 along each open axis. */
    static Crystal centred(Crystal crystal) {
        Crystal moved = crystal;
        for (int axis : openAxes(crystal)) {
            Layer layer = Layer.across(crystal, axis);
            Vector3 along = Matrix3.IDENTITY.row(axis);
            moved = moved.moved(x -> x.plus(along.times(layer.offset(x.get(axis)) - x.get(axis))));
        }
        return moved;
    }

    /** Replaces the open vectors of a cell, in any unit. Each new one's length follows from the atoms' extent along it. */
    static Matrix3 around(Matrix3 cell, List<Integer> open, List<Vector3> positions, DoubleUnaryOperator length) {
        Vector3[] rows = {cell.row1(), cell.row2(), cell.row3()};
        List<Vector3> taken = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            if (!open.contains(axis)) {
                taken.add(across(rows[axis], taken).unit());
            }
        }
        for (int axis : open) {
            // The Cartesian axis that sticks out furthest; of equals, the one of the same number.
            Vector3 direction = IntStream.of(axis, (axis + 1) % 3, (axis + 2) % 3)
                    .mapToObj(other -> across(Matrix3.IDENTITY.row(other), taken))
                    .max(Comparator.comparingDouble(part -> Math.rint(1e6 * part.norm())))
                    .orElseThrow()
                    .unit();
            taken.add(direction);
            DoubleSummaryStatistics heights =
                    positions.stream().mapToDouble(direction::dot).summaryStatistics();
            rows[axis] = direction.times(length.applyAsDouble(heights.getMax() - heights.getMin()));
        }
        return new Matrix3(rows[0], rows[1], rows[2]);
    }

    /** The part of a vector at right angles to some orthonormal ones. */
    static Vector3 across(Vector3 vector, List<Vector3> units) {
        return units.stream().reduce(vector, (rest, unit) -> rest.minus(unit.times(unit.dot(rest))));
    }
}
