package org.shredgw.report.export;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.Symmetry;
import org.shredgw.engine.Threads;
import org.shredgw.grid.waves.PlaneWaves;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexArray;
import org.shredgw.math.Matrix3;
import org.shredgw.plan.Plan;
import org.shredgw.report.Result;
import org.shredgw.screening.Screening;

/** The inverse dielectric matrix in HDF5. docs/results.md has the layout. */
final class DielectricFile {
    private static final int FORMAT_VERSION = 1;
    /** The library holds the whole file on the heap, and a dataset in one buffer besides. */
    private static final long MOST_BYTES = (1L << 31) - 1;

    private static final int HEAP_SHARE = 4;

    private DielectricFile() {}

    static void requireRoom(QMesh waves, int frequencies) {
        long bytes = 0;
        for (QPoint point : waves.irreducible()) {
            long size = new PlaneWaves(point).size();
            bytes += 2L * Float.BYTES * frequencies * size * size;
        }
        long limit = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
        if (bytes > limit) {
            throw new InputException(
                    ExportSettings.DIELECTRIC.name(),
                    "the file would take " + Units.formatBytes(bytes) + ", and the limit is " + Units.formatBytes(limit)
                            + " (2g, or a quarter of the Java heap)",
                    "Ask for fewer frequencies, or lower screening.cutoff.");
        }
    }

    static void write(Screening screening, Plan plan, List<Double> frequencies, Result result, Path path)
            throws IOException {
        QMesh waves = screening.waves();
        requireRoom(waves, frequencies.size());
        try (WritableHdfFile file = HdfFile.write(path)) {
            file.putAttribute("format_version", FORMAT_VERSION);
            file.putAttribute("program", "ShredGW " + result.version());
            file.putAttribute("input_hash", result.input().hash());
            file.putAttribute("definition", "inverse of 1 - sqrt(v) P sqrt(v), with v = 4 pi / |q+G|^2");
            file.putDataset(
                    "frequencies_eV",
                    frequencies.stream().mapToDouble(Units::toEv).toArray());
            file.putDataset(
                    "fitted_frequencies_eV",
                    Arrays.stream(plan.poleFit().omegas()).map(Units::toEv).toArray());
            file.putDataset("lattice_bohr", rows(waves.lattice().vectors()));
            file.putDataset(
                    "qpoints",
                    IntStream.range(0, waves.size()).mapToObj(waves::point).toArray(double[][]::new));
            symmetries(waves.group(), file.putGroup("symmetry"));
            WritableGroup points = file.putGroup("q");
            for (int q = 0; q < waves.size(); q++) {
                Threads.stopIfInterrupted();

                float[][][] real = new float[frequencies.size()][][];
                float[][][] imaginary = new float[frequencies.size()][][];
                for (int w = 0; w < frequencies.size(); w++) {
                    ComplexArray inverse = screening.inverse(q, frequencies.get(w));
                    real[w] = floats(inverse.re());
                    imaginary[w] = floats(inverse.im());
                }
                WritableGroup point = points.putGroup(Integer.toString(q));
                point.putDataset("gvectors", waves.millerIndices(q));
                point.putDataset("real", real);
                point.putDataset("imag", imaginary);
            }
        } catch (HdfException problem) {
            throw new IOException("Could not write " + path + ": " + problem.getMessage(), problem);
        }
    }

    private static float[][] floats(double[][] matrix) {
        float[][] floats = new float[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                floats[i][j] = (float) matrix[i][j];
            }
        }
        return floats;
    }

    private static void symmetries(List<Symmetry> group, WritableGroup into) {
        into.putDataset("rotations", group.stream().map(s -> rows(s.rotation())).toArray(double[][][]::new));
        into.putDataset(
                "translations",
                group.stream().map(s -> s.translation().toArray()).toArray(double[][]::new));
        into.putDataset(
                "time_reversal",
                group.stream().mapToInt(s -> s.timeReversal() ? 1 : 0).toArray());
    }

    private static double[][] rows(Matrix3 matrix) {
        return new double[][] {
            matrix.row1().toArray(), matrix.row2().toArray(), matrix.row3().toArray()
        };
    }
}
