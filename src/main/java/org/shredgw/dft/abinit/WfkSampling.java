package org.shredgw.dft.abinit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.Spin;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.Sampling;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Reads the k points and the symmetry of a WFK.nc. */
final class WfkSampling {
    private static final String REMEDY =
            "Run ABINIT with kptopt 1 (4 for a noncollinear magnet), and give the mesh with ngkpt and shiftk.";

    private WfkSampling() {}

    static Sampling read(ArrayFile file, int points, Spin spin, boolean magneticSpinors, boolean selfConsistent) {
        return new Sampling(
                Limits.reducedList(
                        file.path(), "a k point", file.numbers("reduced_coordinates_of_kpoints", 3L * points)),
                Arrays.stream(file.numbers("kpoint_weights", points)).boxed().toList(),
                mesh(file),
                operations(file, spin),
                magneticSpinors,
                false,
                selfConsistent,
                REMEDY);
    }

    /** With the supercell vectors R_j of kptrlatt, the mesh is every k with k·R_j = an integer plus a shift. */
    static Optional<KMesh> mesh(ArrayFile file) {
        if (!file.has("kptopt") || !file.has("kptrlatt") || !file.has("shiftk") || file.number("kptopt") <= 0) {
            return Optional.empty();
        }
        Matrix3 supercell = Matrix3.of(file.numbers("kptrlatt", 9));
        List<Vector3> shifts = Limits.reducedList(file.path(), "shiftk", file.numbers("shiftk"));
        double size = Math.abs(supercell.determinant()) * shifts.size();
        if (size < 0.5 || size > KMesh.MAX_POINTS) {
            return Optional.empty();
        }
        Matrix3 toReduced = supercell.inverse();
        List<Vector3> generators = new ArrayList<>();
        shifts.forEach(shift -> generators.add(toReduced.times(shift)));
        for (int axis = 0; axis < 3; axis++) {
            generators.add(toReduced.times(shifts.get(0).plus(Matrix3.IDENTITY.row(axis))));
        }
        return KMesh.through(generators).filter(mesh -> mesh.size() == Math.round(size));
    }

    /**
     * symafm = −1 marks an operation that flips the spins. With collinear spin it exchanges the channels, and is dropped.
     * For spinors, ABINIT 9.6 rotates a moment as a polar vector, so symafm does not tell whether time reversal is needed.
     * Each operation is then listed both with and without it, and the check against the density keeps the right one.
     */
    private static List<Symmetry> operations(ArrayFile file, Spin spin) {
        double[] flips = file.numbers("symafm");
        double[] rotations = file.numbers("reduced_symmetry_matrices", 9L * flips.length);
        double[] translations = file.numbers("reduced_symmetry_translations", 3L * flips.length);
        List<Symmetry> operations = new ArrayList<>();
        for (int i = 0; i < flips.length; i++) {
            if (flips[i] > 0 || spin == Spin.SPINOR) {
                Matrix3 rotation = Matrix3.of(Arrays.copyOfRange(rotations, 9 * i, 9 * i + 9))
                        .transpose();
                Vector3 translation = Vector3.of(Arrays.copyOfRange(translations, 3 * i, 3 * i + 3));
                Symmetry operation = Limits.operation(file.path(), rotation, translation, false);
                operations.addAll(spin == Spin.SPINOR ? List.of(operation, operation.reversed()) : List.of(operation));
            }
        }
        return operations;
    }
}
