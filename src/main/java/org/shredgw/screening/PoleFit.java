package org.shredgw.screening;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.core.Units;
import org.shredgw.grid.Levels;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Precision;
import org.shredgw.polarizability.Frequency;
import org.shredgw.propagator.Transitions;
import org.shredgw.quadrature.Spectrum;

/** How ε⁻¹ at a few imaginary frequencies is turned into poles: the part of the plan that the dielectric stage needs. */
@PublicApi
public final class PoleFit implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final double[] FULL_FREQUENCY_EV = {0, 6, 15, 40};

    /** A metal's P has no slope at zero frequency, so its first sample is just above. */
    private static final double LOWEST_IN_METAL_EV = 1;

    private static final double LOWEST_METAL_POLE = 1e-3;

    /** The share of 1 − ε⁻¹ below which a direction is rounding noise. */
    private static final double SINGLE_FLOOR = 1e-5;

    private static final double DOUBLE_FLOOR = 1e-9;

    /** Interpolation finds false poles in whatever lies within this factor of the error of P. */
    private static final double NOISE_MARGIN = 10;

    private final PoleModel model;
    private final double[] omegas;
    private final boolean metal;
    private final ModeFit modes;

    /**
     * @param probe the frequency at which a two-point model is fitted
     * @param tolerance of P
     */
    @Internal
    public PoleFit(PoleModel model, double probe, double tolerance, Precision precision, Levels levels) {
        this.model = model;
        this.metal = levels.occupations().isMetal();
        double first = metal ? LOWEST_IN_METAL_EV : 0;
        this.omegas = hasSlopes()
                ? Arrays.stream(FULL_FREQUENCY_EV)
                        .map(ev -> Units.fromEv(Math.max(first, ev)))
                        .toArray()
                : new double[] {0, probe};
        // Poles of the random-phase approximation lie between the gap and about √(bandwidth² + plasma frequency²).
        double width =
                Transitions.of(levels).mapToDouble(t -> t.all().width()).max().orElseThrow();
        double gap = Transitions.of(levels)
                .filter(t -> !t.holes(1e-3).isEmpty())
                .mapToDouble(t -> t.electrons(1e-3).low() - t.holes(1e-3).high())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double rounding = precision == Precision.SINGLE ? SINGLE_FLOOR : DOUBLE_FLOOR;
        this.modes = new ModeFit(
                hasSlopes() ? NOISE_MARGIN * tolerance : rounding,
                Math.max(LOWEST_METAL_POLE, gap),
                2 * Math.hypot(width, levels.plasmaFrequency()),
                precision);
    }

    /** Where the fit needs P or ε⁻¹: the values, and then the slopes if it uses them. The first is the lowest. */
    public List<Frequency> frequencies() {
        Stream<Frequency> slopes = Arrays.stream(hasSlopes() ? omegas : new double[0])
                .mapToObj(omega -> new Frequency(Frequency.Kind.IMAGINARY_SLOPE, omega, 0));
        return Stream.concat(Arrays.stream(omegas).mapToObj(Frequency::imaginary), slopes)
                .toList();
    }

    @Internal
    public PoleModel model() {
        return model;
    }

    /** The distinct imaginary frequencies, in Hartree. */
    @Internal
    public double[] omegas() {
        return omegas.clone();
    }

    /** Godby and Needs' poles, one for each element of a triangle, have to fit one array. */
    @Internal
    public int mostWaves() {
        return findsModes() ? Integer.MAX_VALUE : (1 << 16) - 1;
    }

    /** The order of the eigenproblem, for each plane wave. */
    int modesPerWave() {
        return hasSlopes() ? omegas.length : 1;
    }

    /** What the poles will be like, from sizes alone. They run from near the plasma frequency to the highest transition. */
    @Internal
    public PoleSizes expected(QMesh waves, Levels levels) {
        double size = waves.largest().size();
        double vectors = findsModes() ? size * (hasSlopes() ? 3 : 1) : 1;
        double plasma = levels.plasmaFrequency();
        double lowest = plasma * (model == PoleModel.MODES ? 0.8 : 0.1);
        double highest = Math.hypot(plasma, new Transitions(levels, 0).all().width());
        double[] energies = IntStream.rangeClosed(0, 99)
                .mapToDouble(i -> lowest + (highest - lowest) * i / 99)
                .toArray();
        return new PoleSizes(
                Spectrum.of(energies, vectors / 100),
                findsModes() ? vectors : size * size / 2,
                bytes(waves),
                !findsModes());
    }

    /** The memory of the poles at every q. Godby and Needs' take three numbers for each element of a triangle, and are copied once. */
    double bytes(QMesh waves) {
        return findsModes()
                ? modesPerWave() * waves.matrixBytes(precision())
                : 1.5 * waves.matrixBytes(Precision.DOUBLE);
    }

    boolean hasSlopes() {
        return model == PoleModel.FULL_FREQUENCY;
    }

    boolean findsModes() {
        return model != PoleModel.GODBY_NEEDS;
    }

    boolean isMetal() {
        return metal;
    }

    Precision precision() {
        return modes.precision();
    }

    /** The precision of 1 − ε⁻¹. Differences between frequencies cancel digits, and only the modes take none. */
    Precision inversePrecision() {
        return model == PoleModel.MODES ? precision() : Precision.DOUBLE;
    }

    /** The places in {@link #frequencies()} of one frequency's value, and perhaps its slope. */
    List<Integer> samplesAt(int frequency) {
        return hasSlopes() ? List.of(frequency, omegas.length + frequency) : List.of(frequency);
    }

    /** Closes F = 1 − ε⁻¹, which is given at each frequency. */
    Poles poles(List<Inverse> inverses) {
        if (findsModes()) {
            try (ModeFit.Outline outline = outline(inverses)) {
                return outline.modes();
            }
        }
        try (Inverse atZero = inverses.get(0);
                Inverse atProbe = inverses.get(1)) {
            return ElementPoles.fit(atZero.value(), atProbe.value(), omegas[1] * omegas[1]);
        }
    }

    /** The modes' energies and coordinates, before {@link #poles} turns them into vectors of plane waves. */
    ModeFit.Outline outline(List<Inverse> inverses) {
        List<ComplexMatrix> values = inverses.stream().map(Inverse::value).toList();
        List<ComplexMatrix> slopes =
                inverses.stream().flatMap(inverse -> inverse.slope().stream()).toList();
        List<Double> squares =
                Arrays.stream(omegas).mapToObj(omega -> omega * omega).toList();
        try {
            return hasSlopes()
                    ? modes.fromMany(squares, values, slopes)
                    : modes.fromTwo(values.get(0), values.get(1), squares.get(1));
        } finally {
            inverses.forEach(Inverse::close);
        }
    }
}
