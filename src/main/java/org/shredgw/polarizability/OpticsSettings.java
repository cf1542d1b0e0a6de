package org.shredgw.polarizability;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** The real frequencies at which the optical dielectric function is wanted, in Hartree. */
public record OpticsSettings(Optional<Double> range, double step, double broadening) {
    public static final Key<Optional<Double>> RANGE = new Key<>(
            "optics.range",
            "off, or an energy with its unit, such as 20 eV",
            "off",
            "Computes the dielectric and loss functions at q → 0, with local fields, from zero up to this frequency.",
            Parsers.unless("off", Parsers::positiveEnergy));
    public static final Key<Double> STEP = new Key<>(
            "optics.step",
            "an energy with its unit",
            "0.1 eV",
            "The spacing of the optical frequencies. There may be at most 5000.",
            Parsers::positiveEnergy);
    public static final Key<Double> BROADENING = new Key<>(
            "optics.broadening",
            "an energy with its unit",
            "0.1 eV",
            "The width given to each optical transition.",
            Parsers::positiveEnergy);
    public static final List<Key<?>> KEYS = List.of(RANGE, STEP, BROADENING);

    private static final int MOST_STEPS = 5000;

    public static OpticsSettings from(Settings s) {
        OpticsSettings optics = new OpticsSettings(s.get(RANGE), s.get(STEP), s.get(BROADENING));
        if (optics.range.orElse(0.0) / optics.step > MOST_STEPS) {
            throw new InputException(
                    STEP.name(),
                    "it makes more than " + MOST_STEPS + " frequencies",
                    "Give a larger step or a smaller " + RANGE.name() + ".");
        }
        return optics;
    }

    /** Empty if optics are off. */
    public double[] frequencies() {
        int count = range.map(top -> (int) (top / step + 1e-9) + 1).orElse(0);
        return IntStream.range(0, count).mapToDouble(i -> i * step).toArray();
    }
}
