package org.shredgw.polarizability;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.engine.cache.MatrixFile;
import org.shredgw.grid.waves.PlaneWaves;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.math.ComplexArray;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/**
 * The output of the polarizability stage: the independent-particle P_GG'(q) at some frequencies, in Hartree units, so that
 * ε = 1 − √v P √v with v = 4π/|q+G|². It holds off-heap memory. A calculation closes it once the screening exists.
 */
@PublicApi
public final class Polarizability implements AutoCloseable {
    private static final String FILE_LABEL = "polarizability, format 1";

    private final QMesh waves;
    private final List<Frequency> frequencies;
    private final List<Response> samples;
    private boolean closed;

    /** P in plain arrays. A sample is a place in the list of frequencies. */
    @PublicApi
    public interface Source {
        /** P_GG'. At q = 0 the row and column of G = 0 are given by {@link #head} and {@link #wings} instead. */
        ComplexArray matrix(int q, int sample);

        /** The Cartesian 3 x 3 matrix H in P_00(q → 0) = q·H·q. */
        double[][] head(int sample);

        /** U in P_G0(q → 0) = i U_G·q, with a row for each G and three Cartesian columns. */
        ComplexArray wings(int sample);
    }

    /** Takes over the samples, one for each frequency. */
    Polarizability(QMesh waves, List<Frequency> frequencies, List<Response> samples) {
        this.waves = waves;
        this.frequencies = List.copyOf(frequencies);
        this.samples = List.copyOf(samples);
    }

    /** Copies P from plain arrays. At real frequencies only q = 0 is asked for. */
    public static Polarizability of(QMesh waves, List<Frequency> frequencies, Source source) {
        int points = frequencies.get(0).isReal() ? 1 : waves.size();
        List<Response> samples = new ArrayList<>();
        for (int sample = 0; sample < frequencies.size(); sample++) {
            List<ComplexMatrix> bodies = new ArrayList<>();
            for (int q = 0; q < points; q++) {
                bodies.add(new PlaneWaves(waves.irreducible().get(q))
                        .toOperator(source.matrix(q, sample), Precision.DOUBLE));
            }
            double[][] head = source.head(sample);
            ComplexMatrix wings = new PlaneWaves(waves.gamma()).toFunctions(source.wings(sample), 3);
            if (waves.gamma().real()) {
                wings.im().close();
                wings = ComplexMatrix.real(wings.re());
            }
            samples.add(new Response(
                    bodies, new Matrix3(Vector3.of(head[0]), Vector3.of(head[1]), Vector3.of(head[2])), wings));
        }
        return new Polarizability(waves, frequencies, samples);
    }

    /** Reads what {@link #save} wrote, in this or another process. */
    public static Polarizability load(Path file) throws IOException {
        List<Matrix> stored = MatrixFile.read(file, FILE_LABEL);
        List<Frequency> frequencies = new ArrayList<>();
        List<Response> samples = new ArrayList<>();
        try (Matrix table = stored.get(1)) {
            int each = (stored.size() - 2) / table.rows();
            for (int i = 0; i < table.rows(); i++) {
                frequencies.add(new Frequency(
                        Frequency.Kind.values()[(int) table.get(i, 0)], table.get(i, 1), table.get(i, 2)));
                samples.add(Response.restore(stored.subList(2 + i * each, 2 + (i + 1) * each)));
            }
        }
        return new Polarizability(QMesh.restore(stored.get(0)), frequencies, samples);
    }

    public void save(Path file) throws IOException {
        try (Matrix mesh = waves.stored();
                Matrix table = Matrix.of(frequencies.stream()
                        .map(f -> new double[] {f.kind().ordinal(), f.omega(), f.broadening()})
                        .toArray(double[][]::new))) {
            List<Matrix> stored = new ArrayList<>(List.of(mesh, table));
            samples.forEach(sample -> stored.addAll(sample.stored()));
            MatrixFile.write(file.toAbsolutePath(), FILE_LABEL, stored);
        }
    }

    public QMesh waves() {
        return waves;
    }

    public List<Frequency> frequencies() {
        return frequencies;
    }

    /** A copy of {@link Source#matrix}. */
    public ComplexArray matrix(int q, int sample) {
        return new PlaneWaves(waves.irreducible().get(q))
                .ofOperator(samples.get(sample).bodies().get(q));
    }

    /** A copy of {@link Source#head}. */
    public double[][] head(int sample) {
        Matrix3 head = samples.get(sample).head();
        return new double[][] {
            head.row1().toArray(), head.row2().toArray(), head.row3().toArray()
        };
    }

    /** A copy of {@link Source#wings}. */
    public ComplexArray wings(int sample) {
        return new PlaneWaves(waves.gamma()).ofFunctions(samples.get(sample).wings());
    }

    /** One for each frequency. */
    @Internal
    public List<Response> samples() {
        return samples;
    }

    @Internal
    public boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        closed = true;
        samples.forEach(Response::close);
    }
}
