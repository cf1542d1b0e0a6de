package org.shredgw.screening;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.coulomb.CoulombKernel;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.Resident;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.MatrixFile;
import org.shredgw.grid.waves.PlaneWaves;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.math.ComplexArray;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;
import org.shredgw.quadrature.Spectrum;
import org.shredgw.quadrature.Weight;
import org.shredgw.settings.Parsers;

/**
 * The output of the dielectric stage: the screened interaction W = √v ε⁻¹ √v, with the symmetrised ε⁻¹ held as poles,
 * ε⁻¹(ω) = 1 + Σ_p 2ω_p B^p / (ω² − ω_p²). At q = 0, ε⁻¹ is averaged over the directions of q, so its wings vanish. Units
 * are Hartree's. It holds off-heap memory, which a calculation frees when it ends.
 */
@PublicApi
public final class Screening implements Resident {
    private static final long serialVersionUID = 1L;
    private static final String FILE_LABEL = "screening, format 1";

    private final QMesh waves;
    private final CoulombKernel coulomb;
    private final List<Poles> poles;

    /** What the kernel's averages were made for; see {@link CoulombKernel#screenedBy}. */
    private final Matrix3 tensor;

    /** See {@link CoulombKernel#macroscopic}. It is NaN where there is none, as in a metal. */
    private final double macroscopic;

    private final double withoutLocalFields;

    /** ε⁻¹ in plain arrays. It is called from several threads. */
    @PublicApi
    @FunctionalInterface
    public interface InverseSource {
        /**
         * The Hermitian ε⁻¹_GG' at an irreducible q, or its derivative with respect to ω² if the sample is a slope.
         *
         * @param sample a place in {@link PoleFit#frequencies()}
         */
        ComplexArray inverse(int q, int sample);
    }

    private Screening(QMesh waves, Matrix3 tensor, List<Poles> poles, double macroscopic, double withoutLocalFields) {
        this.waves = waves;
        this.tensor = tensor;
        this.coulomb = CoulombKernel.on(waves).screenedBy(tensor);
        this.poles = List.copyOf(poles);
        this.macroscopic = macroscopic;
        this.withoutLocalFields = withoutLocalFields;
    }

    /**
     * Fits poles to a given ε⁻¹, as the built-in stage does to its own. The q points are spread over the threads of
     * {@code resources} and cached by their engine, so {@code source} is not called for a point that is in the cache.
     */
    public static Screening fromInverse(QMesh waves, PoleFit fit, Resources resources, InverseSource source) {
        requireBulk(waves);
        return gather(
                new GivenInverse(waves, fit, source),
                waves,
                Optional.empty(),
                fit,
                resources.threads(),
                resources.engine());
    }

    /**
     * From poles whose residues are B^p = b b†.
     *
     * @param energies ω_p above zero, for each irreducible q
     * @param vectors for each irreducible q, a row for each G and a column b for each pole
     */
    public static Screening fromModes(QMesh waves, List<double[]> energies, List<ComplexArray> vectors) {
        requireBulk(waves);
        List<Poles> poles = IntStream.range(0, waves.size())
                .<Poles>mapToObj(q -> Modes.of(waves.irreducible().get(q), energies.get(q), vectors.get(q)))
                .toList();
        return new Screening(waves, Matrix3.IDENTITY, poles, Double.NaN, Double.NaN);
    }

    /** A plug-in's ε⁻¹ rests on 4π/|q+G|², and would be paired with another v. */
    private static void requireBulk(QMesh waves) {
        if (waves.open().count() > 0) {
            throw new InputException(
                    "stage.dielectric",
                    "it gives the screening of a periodic crystal, and the Coulomb interaction of this "
                            + Parsers.spell(waves.open().kind()) + " is truncated",
                    "Use the built-in stage, or set coulomb.truncation=none.");
        }
    }

    /** Runs a job whose pieces are those of {@link Inverter#piece}. */
    static Screening gather(
            Job job, QMesh waves, Optional<Matrix3> tensor, PoleFit fit, Threads threads, Engine engine) {
        Map<Integer, Poles> poles = new TreeMap<>();
        double[] macroscopic = new double[waves.size()];
        engine.run(job, threads, (q, piece) -> {
            try (Matrix constant = piece.get(0)) {
                macroscopic[q] = constant.get(0, 0);
            }
            poles.put(q, Poles.restore(fit.findsModes(), waves.irreducible().get(q), piece.subList(1, piece.size())));
        });
        return new Screening(
                waves,
                tensor.orElse(Matrix3.IDENTITY),
                List.copyOf(poles.values()),
                fit.isMetal() ? Double.NaN : macroscopic[0],
                tensor.filter(unused -> !fit.isMetal()).map(t -> t.trace() / 3).orElse(Double.NaN));
    }

    /** Reads what {@link #save} wrote, in this or another process. */
    public static Screening load(Path file) throws IOException {
        List<Matrix> stored = MatrixFile.read(file, FILE_LABEL);
        QMesh waves = QMesh.restore(stored.get(0));
        int each = (stored.size() - 2) / waves.size();
        try (Matrix header = stored.get(1)) {
            List<Poles> poles = IntStream.range(0, waves.size())
                    .mapToObj(q -> Poles.restore(
                            header.get(0, 0) == 1,
                            waves.irreducible().get(q),
                            stored.subList(2 + q * each, 2 + (q + 1) * each)))
                    .toList();
            Matrix3 tensor = header.rows() == 1
                    ? Matrix3.IDENTITY
                    : new Matrix3(Vector3.of(header.row(1)), Vector3.of(header.row(2)), Vector3.of(header.row(3)));
            return new Screening(waves, tensor, poles, header.get(0, 1), header.get(0, 2));
        }
    }

    public void save(Path file) throws IOException {
        double[][] header = {
            {isElementwise() ? 0 : 1, macroscopic, withoutLocalFields},
            tensor.row1().toArray(),
            tensor.row2().toArray(),
            tensor.row3().toArray()
        };
        List<Matrix> made = new ArrayList<>(List.of(waves.stored(), Matrix.of(header)));
        List<Matrix> stored = new ArrayList<>(made);
        for (Poles atQ : poles) {
            List<Matrix> parts = atQ.stored();
            made.add(parts.get(0));
            stored.addAll(parts);
        }
        try {
            MatrixFile.write(file.toAbsolutePath(), FILE_LABEL, stored);
        } finally {
            made.forEach(Matrix::close);
        }
    }

    /** The same poles, in the same memory, with the dielectric constants that a result is to report. */
    public Screening withEpsilonInfinity(double withLocalFields, double noLocalFields) {
        return new Screening(waves, tensor, poles, withLocalFields, noLocalFields);
    }

    /** The same poles, in the same memory, with the dielectric constants or the polarizability of another run. */
    @Internal
    public Screening withLongWavesOf(Screening other) {
        return withEpsilonInfinity(other.macroscopic, other.withoutLocalFields);
    }

    public QMesh waves() {
        return waves;
    }

    /** ω_p at an irreducible q. */
    public double[] poleEnergies(int q) {
        return poles.get(q).energies();
    }

    /** ε⁻¹_GG'(q, iω) = 1 − Σ_p 2ω_p B^p / (ω² + ω_p²). */
    public ComplexArray inverse(int q, double omega) {
        Weight weight = Weight.everywhere(pole -> -2 * pole / (omega * omega + pole * pole));
        try (ComplexMatrix matrix = poles.get(q).weighted(weight, Precision.DOUBLE)) {
            matrix.addToDiagonal(1);
            return new PlaneWaves(waves.irreducible().get(q)).ofOperator(matrix);
        }
    }

    /** A third of the trace of the static macroscopic tensor; empty for a metal, a slab, a wire or a molecule. */
    public OptionalDouble epsilonInfinity() {
        return finite(macroscopic, waves.open().count() == 0);
    }

    public OptionalDouble epsilonInfinityNoLocalFields() {
        return finite(withoutLocalFields, waves.open().count() == 0);
    }

    /** The static polarizability: a molecule's mean, a wire's along it for each bohr, or a slab's in its plane for each bohr². */
    public OptionalDouble polarizability() {
        return finite(macroscopic, waves.open().count() > 0);
    }

    private static OptionalDouble finite(double value, boolean applies) {
        return applies && Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    @Internal
    public CoulombKernel coulomb() {
        return coulomb;
    }

    /** At each irreducible q. */
    @Internal
    public List<Poles> poles() {
        return poles;
    }

    /** Whether each element of ε⁻¹ has a pole of its own. */
    @Internal
    public boolean isElementwise() {
        return poles.get(0) instanceof ElementPoles;
    }

    /** The number and the range of the fitted poles. */
    @Internal
    public Spectrum spectrum() {
        double[] energies = poles.stream()
                .flatMapToDouble(atQ -> Arrays.stream(atQ.energies()))
                .toArray();
        return Spectrum.of(
                energies, poles.stream().mapToInt(Poles::vectors).average().orElse(0) / Math.max(1, energies.length));
    }

    @Override
    public void close() {
        poles.forEach(Poles::close);
    }
}
