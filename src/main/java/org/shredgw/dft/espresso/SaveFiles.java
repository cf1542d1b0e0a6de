package org.shredgw.dft.espresso;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.Bands;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.Spin;
import org.shredgw.dft.run.Sampling;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** The binary files of a save folder, each checked against the XML. Files that the XML does not call for are ignored. */
final class SaveFiles {
    /** pw.x writes the XML before the other files. For this long afterwards, a stale file may still be replaced. */
    private static final Duration WRITING_TIME = Duration.ofMinutes(10);

    private static final double VECTOR_TOLERANCE = 1e-6;

    private final Path folder;
    private final DataFileSchema schema;
    private final Lattice lattice;
    private final Bands bands;
    private final ChargeDensityFile density;
    private final Sampling sampling;
    private final String extension;
    private final List<Path> all = new ArrayList<>();

    SaveFiles(Path folder, DataFileSchema schema, Lattice lattice, Bands bands, boolean selfConsistent) {
        this.folder = folder;
        this.schema = schema;
        this.lattice = lattice;
        this.bands = bands;
        this.extension = extension(stem(0, 0), "charge-density");
        this.density =
                ChargeDensityFile.open(folder.resolve("charge-density" + extension("charge-density", stem(0, 0))));
        if (!isCell(density.reciprocal())) {
            throw mismatch(density.path(), "run: its cell differs");
        }
        if (bands.spin() == Spin.SPINOR
                ? density.fields() != 1 && density.fields() != 4
                : density.fields() != bands.spin().channels()) {
            throw mismatch(density.path(), "run: its treatment of spin differs");
        }
        this.sampling = schema.sampling(density.fields() == 4, selfConsistent);
        all.addAll(List.of(folder.resolve(EspressoRun.SCHEMA_FILE), density.path()));
        for (int spin = 0; spin < bands.spin().channels(); spin++) {
            for (int point = 0; point < sampling.points().size(); point++) {
                try (WfcFile file = openStates(spin, point)) {
                    all.add(file.path());
                }
            }
        }
    }

    List<Path> all() {
        return all;
    }

    Sampling sampling() {
        return sampling;
    }

    ChargeDensityFile density() {
        return density;
    }

    WfcFile openStates(int spin, int point) {
        WfcFile file = WfcFile.open(folder.resolve(stem(spin, point) + extension));
        Optional<String> difference = difference(file.header(), spin, point);
        if (difference.isPresent()) {
            file.close();
            throw mismatch(file.path(), difference.get());
        }
        return file;
    }

    private Optional<String> difference(WfcFile.Header header, int spin, int point) {
        Vector3 k = sampling.points().get(point);
        if (!isCell(header.reciprocal())) {
            return Optional.of("run: its cell differs");
        }
        if (!(header.k().minus(lattice.waveVector(k)).norm() < VECTOR_TOLERANCE)) {
            return Optional.of("k point: it holds " + lattice.reducedWaveVector(header.k()) + ", not " + k);
        }
        if (header.components() != bands.spin().components()
                || (bands.spin() == Spin.COLLINEAR && header.spin() != spin + 1)) {
            return Optional.of("run or channel: its spin differs");
        }
        if (header.bands() != bands.count()) {
            return Optional.of("run: it has " + header.bands() + " bands, not " + bands.count());
        }
        if (header.gammaOnly() != schema.gammaOnly() || header.waves() != schema.waveCount(point)) {
            return Optional.of("run: it has " + header.waves() + " plane waves, not " + schema.waveCount(point));
        }
        return Optional.empty();
    }

    private boolean isCell(Matrix3 reciprocal) {
        Matrix3 difference = reciprocal.plus(lattice.reciprocal().times(-1));
        return difference.row1().norm()
                        + difference.row2().norm()
                        + difference.row3().norm()
                < VECTOR_TOLERANCE;
    }

    private InputException mismatch(Path file, String difference) {
        String cause = "the file does not match " + EspressoRun.SCHEMA_FILE + ", and belongs to another " + difference;
        String remedy = "Let pw.x finish, copy the whole save folder again, or repeat the run in a clean outdir.";
        Instant written = modified(folder.resolve(EspressoRun.SCHEMA_FILE));
        boolean beingReplaced = modified(file).isBefore(written.minusSeconds(1))
                && written.plus(WRITING_TIME).isAfter(Instant.now());
        return beingReplaced
                ? new IncompleteInputException(file, cause, remedy)
                : new InputException(file, cause, remedy);
    }

    private String stem(int spin, int point) {
        return "wfc" + (bands.spin() != Spin.COLLINEAR ? "" : spin == 0 ? "up" : "dw") + (point + 1);
    }

    /** ".dat" or ".hdf5", from the first of these files that exists. If it exists in both formats, the newer counts. */
    private String extension(String... stems) {
        for (String stem : stems) {
            Path fortran = folder.resolve(stem + ".dat");
            Path hdf5 = folder.resolve(stem + ".hdf5");
            if (Files.exists(fortran) || Files.exists(hdf5)) {
                return !Files.exists(fortran) || modified(hdf5).isAfter(modified(fortran)) ? ".hdf5" : ".dat";
            }
        }
        return ".dat";
    }

    /** The start of the epoch for a missing file. */
    private static Instant modified(Path file) {
        return Instant.ofEpochMilli(file.toFile().lastModified());
    }
}
