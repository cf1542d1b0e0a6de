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
        GVectorList.skip(file, waves, 3L * Integer.BYTES);
        GVectorList.skip(file, waves, (long) Double.BYTES * flavour * channels);
    }

    /** Checks that the file is whole. */
    static FieldFile open(Path path, String kind) {
        try (FortranFile file = CrystalHeader.open(path)) {
            return new FieldFile(file, kind);
        }
    }

    FieldFile requireSameRun(WfnHeader wfn) {
        if (channels != wfn.levels().spin().channels()
                || !SpaceGroup.isSameCrystal(crystal, wfn.cell().crystal())) {
            throw new InputException(
                    path,
                    "it comes from another run than WFN: the structure or the spin differs",
                    "Export both files from one run.");
        }
        return this;
    }

    Path path() {
        return path;
    }

    int channels() {
        return channels;
    }

    /** Reads up + down, and with two channels also up − down. Both are multiplied by {@code factor}. */
    Density read(double factor) {
        try (FortranFile file = CrystalHeader.open(path)) {
            int[] miller = GVectorList.readMiller(file.seek(start), waves);
            long data = file.position();
            double[] stored = new double[flavour * channels * waves];
            for (int channel = 0; channel < channels; channel++) {
                GVectorList.readColumn(
                        file.seek(data), waves, flavour, channels, channel, stored, channel * flavour * waves);
            }
            Damage.requireFinite(path, "its data", stored);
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
