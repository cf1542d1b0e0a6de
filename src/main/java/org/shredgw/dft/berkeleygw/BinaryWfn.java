package org.shredgw.dft.berkeleygw;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.Spin;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.BinaryFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranFile;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.StateBlock;

/** The Fortran WFN: a header, the density's G vectors, and for each k its G vectors and a list for each band. */
final class BinaryWfn implements WfnFile {
    /** What the header has for the number of spins, in a file of spinors. */
    private static final int SPINOR_MARK = 4;

    private final Path path;
    private final WfnHeader header;
    /** For each k point, the places of its G vectors and of its first band, and the room that one band takes. */
    private final long[] starts;

    private final long[] bandStarts;
    private final long[] bandSpans;

    private BinaryWfn(FortranFile file) {
        this.path = file.path();
        int flavour = CrystalHeader.readFlavour(file, "WFN");
        ByteBuffer counts = file.next(48);
        Spin spin = counts.getInt(0) == SPINOR_MARK
                ? Spin.SPINOR
                : Damage.requireRange(path, "nspin", counts.getInt(0), 1, 2) == 2 ? Spin.COLLINEAR : Spin.NONE;
        int densityWaves = Damage.requireRange(path, "ng", counts.getInt(4), 1, Limits.GRID_POINTS);
        int points = WfnHeader.KPoints.requireCount(path, counts.getInt(28));
        int bands = Damage.requireRange(path, "the number of bands", counts.getInt(32), 1, Limits.BANDS);
        int states = Damage.requireRange(
                path, "the number of states", (long) spin.channels() * points * bands, 1, ArrayFile.MAX_NUMBERS / 2);
        ByteBuffer grids = file.next(48);
        CrystalHeader cell = CrystalHeader.read(file, counts);
        int[] waves = WfnHeader.KPoints.requireWaves(path, file.nextInts(points));
        double[] weights = file.nextDoubles(points);
        WfnHeader.KPoints kPoints = new WfnHeader.KPoints(
                new int[] {grids.getInt(12), grids.getInt(16), grids.getInt(20)},
                new double[] {grids.getDouble(24), grids.getDouble(32), grids.getDouble(40)},
                file.nextDoubles(3 * points),
                weights,
                waves);
        // The lowest and the highest filled band at each point.
        file.skip((long) Integer.BYTES * spin.channels() * points);
        file.skip((long) Integer.BYTES * spin.channels() * points);
        WfnHeader.Levels levels = new WfnHeader.Levels(spin, bands, file.nextDoubles(states), file.nextDoubles(states));
        this.header = new WfnHeader(cell, flavour, counts.getDouble(40), kPoints, levels);
        GVectorList.skip(file, densityWaves, 3L * Integer.BYTES);
        this.starts = new long[points];
        this.bandStarts = new long[points];
        this.bandSpans = new long[points];
        long bytesPerWave = (long) Double.BYTES * flavour * spin.channels() * spin.components();
        for (int point = 0; point < points; point++) {
            starts[point] = file.position();
            GVectorList.skip(file, waves[point], 3L * Integer.BYTES);
            bandStarts[point] = file.position();
            GVectorList.skip(file, waves[point], bytesPerWave);
            bandSpans[point] = file.position() - bandStarts[point];
            file.requireSize(bandStarts[point] + bands * bandSpans[point]);
            GVectorList.skip(file.seek(bandStarts[point] + (bands - 1) * bandSpans[point]), waves[point], bytesPerWave);
        }
    }

    static WfnFile open(Path path) {
        try (FortranFile file = CrystalHeader.open(path)) {
            return new BinaryWfn(file);
        }
    }

    @Override
    public WfnHeader header() {
        return header;
    }

    @Override
    public StateBlock open(int spin, int point) {
        int count = header.kPoints().waves()[point];
        Spin kind = header.levels().spin();
        int flavour = header.flavour();
        FortranFile file = CrystalHeader.open(path);
        StateBlock.BandReader reader = (band, into) -> {
            for (int i = 0; i < kind.components(); i++) {
                file.seek(bandStarts[point] + band * bandSpans[point]);
                GVectorList.readColumn(
                        file, count, flavour, kind.channels() * kind.components(), spin + i, into, i * flavour * count);
            }
            WfnHeader.toPairs(flavour, into, kind.components() * count);
        };
        return BinaryFile.closeOnFailure(file::close, () -> {
            GSphere waves = Limits.waves(path, GVectorList.readMiller(file.seek(starts[point]), count));
            return new StateBlock(path, waves, false, reader, file::close);
        });
    }
}
