package org.shredgw.dft.berkeleygw;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.Spin;
import org.shredgw.dft.io.ArrayFile;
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
    private final long[] starts;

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
        GVectorList.enter(file, densityWaves).skip(3L * Integer.BYTES * densityWaves);
        this.starts = new long[points + 1];
        starts[0] = file.position();
        for (int point = 0; point < points; point++) {
            starts[point + 1] = bandStart(point, bands);
            file.requireSize(starts[point + 1]);
        }
        file.seek(bandStart(points - 1, bands - 1));
        GVectorList.enter(file, waves[points - 1]).skip((long) Double.BYTES * bandLength(points - 1));
    }

    static WfnFile open(Path path) {
        try (FortranFile file = FortranFile.open(path, CrystalHeader.TITLE_BYTES)) {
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
        GSphere waves;
        try (FortranFile file = FortranFile.open(path, CrystalHeader.TITLE_BYTES)) {
            file.seek(starts[point]);
            waves = Limits.waves(path, GVectorList.enter(file, count).nextInts(3 * count));
        }
        int coefficients = count * header.levels().spin().components();
        FortranFile file = FortranFile.open(path, CrystalHeader.TITLE_BYTES);
        return new StateBlock(
                path,
                waves,
                false,
                (band, into) -> {
                    int length = header.flavour() * coefficients;
                    file.seek(bandStart(point, band));
                    GVectorList.enter(file, count).nextDoubles(bandLength(point), spin * length, into, 0, length);
                    WfnHeader.toPairs(header.flavour(), into, coefficients);
                },
                file::close);
    }

    /** One record holds a band for both spin channels or spinor components. */
    private int bandLength(int point) {
        Spin spin = header.levels().spin();
        return header.flavour()
                * spin.channels()
                * spin.components()
                * header.kPoints().waves()[point];
    }

    private long bandStart(int point, int band) {
        return starts[point]
                + GVectorList.span(3L * Integer.BYTES * header.kPoints().waves()[point])
                + band * GVectorList.span((long) Double.BYTES * bandLength(point));
    }
}
