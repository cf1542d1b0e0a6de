package org.shredgw.dft.espresso;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shredgw.core.files.Folders;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranFile;
import org.shredgw.dft.io.Hdf5File;
import org.shredgw.dft.run.HalfSphere;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.xc.Density;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * The header of charge-density.dat or .hdf5, which holds the Fourier coefficients of n, and then those of the
 * magnetisation.
 */
record ChargeDensityFile(Path path, boolean gammaOnly, int waves, int fields, Matrix3 reciprocal) {
    private static final int FIRST_RECORD = 12;
    private static final List<String> COLLINEAR = List.of("rhotot_g", "rhodiff_g");
    private static final List<String> NONCOLLINEAR = List.of("rhotot_g", "m_x", "m_y", "m_z");

    /** Checks that the file can hold what its header announces. */
    static ChargeDensityFile open(Path path) {
        if (isHdf5(path)) {
            try (ArrayFile file = Hdf5File.open(path)) {
                int waves = Damage.requireRange(
                        path, "the number of G vectors", file.shape(WfcFile.MILLER, 2)[0], 1, Limits.GRID_POINTS);
                int fields = file.has("m_x") ? 4 : file.has("rhodiff_g") ? 2 : 1;
                return new ChargeDensityFile(path, WfcFile.gammaOnly(file), waves, fields, WfcFile.reciprocal(file));
            }
        }
        try (FortranFile file = FortranFile.open(path, FIRST_RECORD)) {
            int[] counts = file.nextInts(3);
            int waves = Damage.requireRange(path, "the number of G vectors", counts[1], 1, Limits.GRID_POINTS);
            int fields = Damage.requireRange(path, "nspin", counts[2], 1, 4);
            Matrix3 reciprocal = Matrix3.of(file.nextDoubles(9));
            file.skip(3L * Integer.BYTES * waves);
            for (int field = 0; field < fields; field++) {
                file.skip(2L * Double.BYTES * waves);
            }
            return new ChargeDensityFile(path, counts[0] != 0, waves, fields, reciprocal);
        }
    }

    Density read(Lattice lattice, Shape grid) {
        List<double[]> values = new ArrayList<>();
        int[] miller;
        if (isHdf5(path)) {
            try (ArrayFile file = Hdf5File.open(path)) {
                miller = ArrayFile.toInts(file.numbers(WfcFile.MILLER, 3L * waves));
                (fields == 4 ? NONCOLLINEAR : COLLINEAR.subList(0, fields))
                        .forEach(name -> values.add(file.numbers(name, 2L * waves)));
            }
        } else {
            try (FortranFile file = FortranFile.open(path, FIRST_RECORD)) {
                file.skip(FIRST_RECORD);
                file.skip(9 * Double.BYTES);
                miller = file.nextInts(3 * waves);
                for (int field = 0; field < fields; field++) {
                    values.add(Damage.requireFinite(path, "the density", file.nextDoubles(2 * waves)));
                }
            }
        }
        if (gammaOnly) {
            HalfSphere half = new HalfSphere(new GSphere(miller), Vector3.ZERO);
            miller = half.millerIndices();
            values.replaceAll(field -> Arrays.copyOf(field, 2 * half.size()));
            values.forEach(half::complete);
        }
        return Limits.density(path, lattice, grid, miller, values);
    }

    private static boolean isHdf5(Path path) {
        return Folders.name(path).endsWith(".hdf5");
    }
}
