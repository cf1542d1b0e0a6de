package org.shredgw.dft.berkeleygw;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranFile;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.SpaceGroup;
import org.shredgw.dft.xc.Density;
import org.shredgw.math.Shape;

/** RHO or VXC: the Fourier coefficients of one real function for each spin channel. */
final class FieldFile {
    private final Path path;
    private final int flavour;
    private final int channels;
    private final int waves;
    private final Shape grid;
    private final Crystal crystal;
    private final long start;

    private FieldFile(FortranFile file, String kind) {
        this.path = file.path();
        this.flavour = CrystalHeader.readFlavour(file, kind);
        ByteBuffer counts = file.next(28);
        this.channels = Damage.requireRange(path, "nspin", counts.getInt(0), 1, 2);
        this.waves = Damage.requireRange(path, "ng", counts.getInt(4), 1, Limits.GRID_POINTS / 4);
        int[] extents = file.nextInts(3);
        this.grid = Limits.grid(path, extents[0], extents[1], extents[2]);
        this.crystal = CrystalHeader.read(file, counts).crystal();
        this.start = file.position();
        GVectorList.enter(file, waves).skip(3L * Integer.BYTES * waves);
        GVectorList.enter(file, waves).skip((long) Double.BYTES * flavour * channels * waves);
    }

    /** Checks that the file is whole, and that it belongs to the wavefunctions. */
    static FieldFile open(Path path, String kind, WfnHeader wfn) {
        try (FortranFile file = FortranFile.open(path, CrystalHeader.TITLE_BYTES)) {
            FieldFile field = new FieldFile(file, kind);
            if (field.channels != wfn.levels().spin().channels()
                    || !SpaceGroup.isSameCrystal(field.crystal, wfn.cell().crystal())) {
                throw new InputException(
                        path,
                        "it comes from another run than WFN: the structure or the spin differs",
                        "Export both files from one run.");
            }
            return field;
        }
    }

    Path path() {
        return path;
    }

    int channels() {
        return channels;
    }

    /** Reads up + down, and with two channels also up − down. Both are multiplied by {@code factor}. */
    Density read(double factor) {
        try (FortranFile file = FortranFile.open(path, CrystalHeader.TITLE_BYTES)) {
            file.seek(start);
            int[] miller = GVectorList.enter(file, waves).nextInts(3 * waves);
            double[] stored = Damage.requireFinite(
                    path, "its data", GVectorList.enter(file, waves).nextDoubles(flavour * channels * waves));
            List<double[]> fields = new ArrayList<>();
            for (int field = 0; field < channels; field++) {
                double[] values = new double[2 * waves];
                for (int i = 0; i < flavour * waves; i++) {
                    values[i] =
                            factor * (stored[i] + (channels == 1 ? 0 : (1 - 2 * field) * stored[flavour * waves + i]));
                }
                WfnHeader.toPairs(flavour, values, waves);
                fields.add(values);
            }
            return Limits.density(path, crystal.lattice(), grid, miller, fields);
        }
    }
}
