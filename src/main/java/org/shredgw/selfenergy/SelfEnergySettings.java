package org.shredgw.selfenergy;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.math.Vector3;
import org.shredgw.quadrature.Broadened;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** The settings of the self-energy, which the plan fixes. Energies are in Hartree. */
public record SelfEnergySettings(
        Method method,
        Optional<Double> exchangeCutoff,
        Optional<Double> coulombHead,
        Broadened broadened,
        StateChoice states,
        Equation equation,
        Optional<Double> range,
        double step) {
    /** Z comes from Σc this far to each side of the DFT energy. */
    public static final double SLOPE_STEP = Units.fromEv(0.25);

    public static final Key<Method> METHOD = new Key<>(
            "method",
            "g0w0, evgw0, evgw or cohsex",
            "g0w0",
            "G0w0 corrects the DFT energies once. Evgw0 iterates the energies in the propagator until they are self-consistent, and evgw those in the screening too. Cohsex is the static Coulomb hole plus screened exchange.",
            Parsers.choice(Method.class));
    public static final Key<Optional<Double>> EXCHANGE_CUTOFF = new Key<>(
            "exchange.cutoff",
            "an energy with its unit, such as 20 Ha, or auto",
            "auto",
            "The plane-wave cutoff of bare exchange. With auto, that of the wavefunctions.",
            Parsers.unless("auto", Parsers::positiveEnergy));
    public static final Key<Optional<Double>> HEAD = new Key<>(
            "coulomb.head",
            "madelung, or an energy with its unit",
            "madelung",
            "What stands for the Coulomb interaction at q + G = 0. Madelung is the constant of the k mesh's supercell.",
            Parsers.unless("madelung", Parsers::positiveEnergy));
    public static final Key<Double> BROADENING = new Key<>(
            "sigma.broadening",
            "an energy with its unit",
            "0.1 eV",
            "The width given to a pole of Σc. It matters only for a state that comes near one.",
            Parsers::positiveEnergy);
    public static final Key<Optional<Broadened.Shape>> LINE_SHAPE = new Key<>(
            "sigma.lineshape",
            "hermite, lorentzian or auto",
            "auto",
            "The shape of a broadened pole. Hermite returns to 1/x sooner and needs fewer nodes; lorentzian is what other codes use. With auto, lorentzian for godby-needs and hermite otherwise.",
            Parsers.unless("auto", Parsers.choice(Broadened.Shape.class)));
    public static final Key<Optional<StateChoice.BandRange>> BANDS = new Key<>(
            "states.bands",
            "a range such as 1-8, counted from 1, or auto",
            "auto",
            "The bands to correct. With auto, four on each side of the gap.",
            Parsers.unless("auto", StateChoice::parseBands));
    public static final Key<Optional<List<Vector3>>> KPOINTS = new Key<>(
            "states.kpoints",
            "all, or reduced coordinates such as 0 0 0; 0.5 0.5 0; 1/3 1/3 0",
            "all",
            "The points of the mesh to correct. All means every irreducible one.",
            Parsers.unless("all", StateChoice::parsePoints));
    public static final Key<Equation> EQUATION = new Key<>(
            "sigma.equation",
            "linearised or solved",
            "linearised",
            "Whether eQp comes from Z, or from the root of the quasiparticle equation with the largest weight.",
            Parsers.choice(Equation.class));
    public static final Key<Optional<Double>> RANGE = new Key<>(
            "sigma.range",
            "an energy with its unit, such as 15 eV, or auto",
            "auto",
            "Gives Σc(E), the spectral function and the solved equation this far to each side of every state. With auto, 8 eV if the equation is solved, and nothing otherwise.",
            Parsers.unless("auto", Parsers::positiveEnergy));
    public static final Key<Double> STEP = new Key<>(
            "sigma.step",
            "an energy with its unit",
            "0.1 eV",
            "The spacing of the energies in sigma.range. There may be at most 5000.",
            Parsers::positiveEnergy);
    public static final List<Key<?>> KEYS =
            List.of(METHOD, EXCHANGE_CUTOFF, HEAD, BROADENING, LINE_SHAPE, BANDS, KPOINTS, EQUATION, RANGE, STEP);

    private static final int MOST_STEPS = 5000;
    private static final double SOLVING_RANGE = Units.fromEv(8);

    /** The approximation to Σ. */
    public enum Method {
        G0W0,
        EVGW0,
        EVGW,
        COHSEX;

        /** Whether the energies are made self-consistent, which needs Σ at every irreducible k point. */
        public boolean isIterated() {
            return this == EVGW0 || this == EVGW;
        }
    }

    /** How the quasiparticle equation is treated. */
    public enum Equation {
        LINEARISED,
        SOLVED
    }

    /** Reads the settings. {@code usual} is the line shape that auto stands for. */
    public static SelfEnergySettings from(Settings s, Broadened.Shape usual) {
        Optional<Double> range = s.get(RANGE)
                .or(() -> s.get(EQUATION) == Equation.SOLVED ? Optional.of(SOLVING_RANGE) : Optional.empty());
        if (2 * range.orElse(0.0) / s.get(STEP) > MOST_STEPS || range.orElse(s.get(STEP)) < s.get(STEP)) {
            throw new InputException(
                    STEP.name(),
                    "it does not cut " + RANGE.name() + " into 2 to " + MOST_STEPS + " steps",
                    "Change the step or the range.");
        }
        if (range.isPresent() && s.get(METHOD) == Method.COHSEX) {
            throw new InputException(
                    "method=cohsex",
                    "its self-energy does not depend on energy",
                    "Leave out " + RANGE.name() + " and " + EQUATION.name() + ", or use g0w0.");
        }

        return new SelfEnergySettings(
                s.get(METHOD),
                s.get(EXCHANGE_CUTOFF),
                s.get(HEAD),
                new Broadened(s.get(BROADENING), s.get(LINE_SHAPE).orElse(usual)),
                new StateChoice(s.get(BANDS), s.get(KPOINTS)),
                s.get(EQUATION),
                range,
                s.get(STEP));
    }

    /** Where Σc is wanted, from each state's DFT energy: the three points for Z, and then the spectrum's, ascending. */
    public double[] offsets() {
        int half = range.map(reach -> (int) (reach / step + 1e-9)).orElse(0);
        DoubleStream spectrum = range.isEmpty()
                ? DoubleStream.empty()
                : IntStream.rangeClosed(-half, half).mapToDouble(i -> i * step);
        return DoubleStream.concat(DoubleStream.of(-SLOPE_STEP, 0, SLOPE_STEP), spectrum)
                .toArray();
    }
}
