package org.shredgw.dft.berkeleygw;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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
    private final List<String> warnings = new ArrayList<>();

    private Hdf5Wfn(ArrayFile file) {
        this.path = file.path();
        int channels = file.integer(K + "nspin", 1, 2);
        boolean spinors = file.has(K + "nspinor") && file.integer(K + "nspinor", 1, 3 - channels) == 2;
        Spin spin = spinors ? Spin.SPINOR : channels == 2 ? Spin.COLLINEAR : Spin.NONE;
        int points = WfnHeader.KPoints.requireCount(path, (long) file.number(K + "nrk"));
        // Tools that add or drop bands do not resize every array, so only the bands that all of them hold are read.
        int stored = IntStream.of(
                        file.integer(K + "mnband", 1, Limits.BANDS),
                        file.shape(STATES, 4)[0],
                        file.shape(K + "el", 3)[2])
                .min()
                .orElseThrow();
        Damage.requireRange(path, "the number of bands", stored, 1, Limits.BANDS);
        int bands = Math.min(stored, ParaBands.eigenstates(file));
        if (bands < stored) {
            warnings.add(
                    "Only the lowest " + bands + " of the file's " + stored
                            + " bands are used, since the others are stochastic pseudobands. For converged sums, run ParaBands without them.");
        }
        double[] energies = levels(file, "el", channels, points, bands);
        ParaBands.requireFinished(file, energies, bands);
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
                new WfnHeader.Levels(spin, bands, energies, levels(file, "occ", channels, points, bands)));
        this.starts = new int[points + 1];
        for (int point = 0; point < points; point++) {
            starts[point + 1] = Damage.requireRange(
                    path, "the sum of ngk", (long) starts[point] + waves[point], 1, Integer.MAX_VALUE);
        }
        int[] last = {bands - 1, channels * spin.components() - 1, starts[points] - 1, header.flavour() - 1};
        file.requireBox(STATES, last, new int[] {1, 1, 1, 1});
    }

    /** The lowest bands of an array over spin, k and band. Occupations that are not stored are 0. */
    private static double[] levels(ArrayFile file, String name, int channels, int points, int bands) {
        int stored = Math.min(bands, file.shape(K + name, 3)[2]);
        double[] values = Damage.requireFinite(
                file.path(), name, file.read(K + name, new int[3], new int[] {channels, points, stored}));
        return IntStream.range(0, channels * points * bands)
                .mapToDouble(i -> i % bands < stored ? values[i / bands * stored + i % bands] : 0)
                .toArray();
    }

    @Override
    public List<String> warnings() {
        return warnings;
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
