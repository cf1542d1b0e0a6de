package org.shredgw.job.scf;

import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.structure.IdealCell;
import org.shredgw.structure.VacuumBox;

/** Chooses the k mesh of an scf run. */
final class ScfMesh {
    /** The least width of the mesh's supercell, in bohr. The density then leaves under 25 meV in a gap. */
    static final double INSULATOR = 36;

    static final double METAL = 54;

    private ScfMesh() {}

    /** Through Γ and the zone's boundary, or a hexagonal zone's corner; with one point across vacuum. */
    static KMesh of(IdealCell cell, double width) {
        Lattice lattice = cell.crystal().lattice();
        List<Integer> open = VacuumBox.openAxes(cell.crystal());
        int[] counts = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            double least = width * lattice.reciprocal().row(axis).norm() / (2 * Math.PI);
            int unit = isHexagonal(lattice, axis) ? 3 : 2;
            counts[axis] = open.contains(axis) || least <= 1 ? 1 : unit * (int) Math.ceil(least / unit);
        }
        // Axes that a rotation mixes need equal counts, or the mesh would break that symmetry.
        for (int pair = 0; pair < 18; pair++) {
            int i = pair / 3 % 3;
            int j = pair % 3;
            if (cell.rotations().stream().anyMatch(rotation -> rotation.get(i, j) != 0)) {
                counts[i] = Math.max(counts[i], counts[j]);
                counts[j] = counts[i];
            }
        }
        return KMesh.regular(new Shape(counts[0], counts[1], counts[2]), Vector3.ZERO);
    }

    /** Whether one of the other two vectors is at 60° or 120° to this one, and the last at a right angle. */
    private static boolean isHexagonal(Lattice lattice, int axis) {
        double[] cosines = IntStream.of(1, 2)
                .mapToDouble(step -> Math.abs(lattice.vectors()
                        .row(axis)
                        .unit()
                        .dot(lattice.vectors().row((axis + step) % 3).unit())))
                .sorted()
                .toArray();
        return cosines[0] < 1e-4 && Math.abs(cosines[1] - 0.5) < 1e-4;
    }
}
