package org.shredgw.dft.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.xc.Density;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** The limits on a run's size, and factories that refuse a file whose numbers are beyond them or make no sense. */
public final class Limits {
    public static final int ATOMS = 20_000;
    public static final int BANDS = 1_000_000;
    public static final int WAVES = 1 << 24;
    public static final int GRID_POINTS = 1 << 27;
    public static final int GRID_EXTENT = 4096;

    private static final double LONGEST_CELL = 5000;
    private static final double HIGHEST_CUTOFF = 5000;
    private static final double FARTHEST_REDUCED = 1000;

    private Limits() {}

    /** From the nine numbers of a_1, a_2 and a_3, in bohr. */
    public static Lattice lattice(Path file, double[] vectors) {
        Matrix3 rows = Matrix3.of(vectors);
        double[] lengths = {rows.row1().norm(), rows.row2().norm(), rows.row3().norm()};
        boolean sized = Arrays.stream(lengths).allMatch(length -> length > 0.5 && length < LONGEST_CELL);
        if (!sized || Math.abs(rows.determinant()) < 1e-3 * lengths[0] * lengths[1] * lengths[2]) {
            throw Damage.in(file, "the cell vectors are flat, or not from 0.5 to " + (int) LONGEST_CELL + " bohr long");
        }
        return new Lattice(rows);
    }

    public static double cutoff(Path file, Lattice lattice, double hartree) {
        if (!(hartree > 0 && hartree < HIGHEST_CUTOFF) || GSphere.estimateSize(lattice, hartree) > WAVES) {
            throw Damage.in(
                    file, "the cutoff is " + hartree + " Ha, and must give from 1 to " + WAVES + " plane waves");
        }
        return hartree;
    }

    public static Shape grid(Path file, double n1, double n2, double n3) {
        for (double extent : new double[] {n1, n2, n3}) {
            Damage.requireRange(file, "an extent of the Fourier grid", (long) extent, 1, GRID_EXTENT);
        }
        Damage.requireRange(file, "the size of the Fourier grid", (long) (n1 * n2 * n3), 1, GRID_POINTS);
        return new Shape((int) n1, (int) n2, (int) n3);
    }

    /** Reduced coordinates of a position or a wave vector. */
    public static Vector3 reduced(Path file, String what, Vector3 value) {
        if (!(value.norm() < FARTHEST_REDUCED)) {
            throw Damage.in(file, what + " is NaN or far outside the cell");
        }
        return value;
    }

    /** Vectors of reduced coordinates, from three numbers each. */
    public static List<Vector3> reducedList(Path file, String what, double[] values) {
        return IntStream.range(0, values.length / 3)
                .mapToObj(i -> reduced(file, what, new Vector3(values[3 * i], values[3 * i + 1], values[3 * i + 2])))
                .toList();
    }

    public static Symmetry operation(Path file, Matrix3 rotation, Vector3 translation, boolean timeReversal) {
        if (!rotation.isIntegral(1e-6) || !(Math.abs(Math.abs(rotation.determinant()) - 1) < 1e-4)) {
            throw Damage.in(file, "a symmetry operation is not a rotation of the lattice");
        }
        return new Symmetry(
                rotation, reduced(file, "the translation of a symmetry operation", translation), timeReversal);
    }

    /** A real function of position, or several, from Fourier coefficients as {@link Density} takes them. */
    public static Density density(Path file, Lattice lattice, Shape grid, int[] miller, List<double[]> fields) {
        // A density's sphere fills at least a twentieth of its grid, so a grid beyond that is not worth allocating.
        if (grid.size() > 100L * miller.length / 3 + 10_000) {
            throw Damage.in(file, "its " + miller.length / 3 + " G vectors do not match the Fourier grid " + grid);
        }
        Density density = new Density(lattice, grid, waves(file, miller), fields);
        if (!density.isReal()) {
            throw Damage.in(file, "its Fourier coefficients are not those of a real function");
        }
        return density;
    }

    /** Distinct G vectors, from three Miller indices each. */
    public static GSphere waves(Path file, int[] miller) {
        long[] keys = new long[miller.length / 3];
        for (int i = 0; i < miller.length; i++) {
            int index = Damage.requireRange(file, "a Miller index", miller[i], -GRID_EXTENT, GRID_EXTENT);
            keys[i / 3] = keys[i / 3] * 4 * GRID_EXTENT + index;
        }
        Arrays.sort(keys);
        for (int i = 1; i < keys.length; i++) {
            if (keys[i] == keys[i - 1]) {
                throw Damage.in(file, "a G vector is listed twice");
            }
        }
        return new GSphere(miller);
    }
}
