package org.shredgw.dft.berkeleygw;

import java.nio.file.Path;
import org.shredgw.dft.Spin;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.BinaryFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.Hdf5File;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.StateBlock;

/** WFN.h5, in which the waves of all k points stand in one list. */
final class Hdf5Wfn implements WfnFile {
    /** By band, spin channel or spinor component, wave, and real or imaginary part. */
    static final String STATES = "wfns/coeffs";

    private static final String K = "mf_header/kpoints/";

    private final Path path;
    private final WfnHeader header;
    private final int[] starts;

    private Hdf5Wfn(ArrayFile file) {
        this.path = file.path();
        int channels = file.integer(K + "nspin", 1, 2);
        boolean spinors = file.has(K + "nspinor") && file.integer(K + "nspinor", 1, 3 - channels) == 2;
        Spin spin = spinors ? Spin.SPINOR : channels == 2 ? Spin.COLLINEAR : Spin.NONE;
        int points = WfnHeader.KPoints.requireCount(path, (long) file.number(K + "nrk"));
        int bands = file.integer(K + "mnband", 1, Limits.BANDS);
        long states = (long) channels * points * bands;
        int[] waves = WfnHeader.KPoints.requireWaves(path, ArrayFile.toInts(file.numbers(K + "ngk", points)));
        this.header = new WfnHeader(
                CrystalHeader.read(file),
                file.integer("mf_header/flavor", 1, 2),
                file.number(K + "ecutwfc"),
                new WfnHeader.KPoints(
                        ArrayFile.toInts(file.numbers(K + "kgrid", 3)),
                        file.numbers(K + "shift", 3),
                        file.numbers(K + "rk", 3L * points),
                        file.numbers(K + "w", points),
                        waves),
                new WfnHeader.Levels(spin, bands, file.numbers(K + "el", states), file.numbers(K + "occ", states)));
        this.starts = new int[points + 1];
        for (int point = 0; point < points; point++) {
            starts[point + 1] = Damage.requireRange(
                    path, "the sum of ngk", (long) starts[point] + waves[point], 1, Integer.MAX_VALUE);
        }
        int[] last = {bands - 1, channels * spin.components() - 1, starts[points] - 1, header.flavour() - 1};
        file.requireBox(STATES, last, new int[] {1, 1, 1, 1});
    }

    static WfnFile open(Path path) {
        try (ArrayFile file = Hdf5File.open(path)) {
            return new Hdf5Wfn(file);
        }
    }

    @Override
    public WfnHeader header() {
        return header;
    }

    @Override
    public StateBlock open(int spin, int point) {
        int count = header.kPoints().waves()[point];
        int components = header.levels().spin().components();
        ArrayFile file = Hdf5File.open(path);
        StateBlock.BandReader reader = (band, into) -> {
            file.read(
                    STATES,
                    new int[] {band, spin, starts[point], 0},
                    new int[] {1, components, count, header.flavour()},
                    into);
            WfnHeader.toPairs(header.flavour(), into, components * count);
        };
        return BinaryFile.closeOnFailure(file::close, () -> {
            double[] miller = file.read("wfns/gvecs", new int[] {starts[point], 0}, new int[] {count, 3});
            return new StateBlock(path, Limits.waves(path, ArrayFile.toInts(miller)), false, reader, file::close);
        });
    }
}
