package org.shredgw.study;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/**
 * What a search for the converged gap aims at. These keys belong to no stage, so a tighter target finds the earlier
 * steps in the cache.
 *
 * @param target in Hartree; empty for no search
 */
public record ConvergeSettings(Optional<Double> target, Duration budget) {
    public static final Key<Optional<Double>> TARGET = new Key<>(
            "converge",
            "off, or an energy with its unit, such as 0.03 eV",
            "off",
            "The accuracy wanted for the gap. Bands and screening cutoff are raised together, from the values given for them if any, and the gap is extrapolated. The k mesh stays as it is.",
            Parsers.unless("off", Parsers::positiveEnergy));
    public static final Key<Duration> BUDGET = new Key<>(
            "converge.budget",
            "a time with its unit, such as 20 min",
            "2 h",
            "Converge starts no further step that is expected to end later than this, counted from the start of its first.",
            Parsers::duration);
    public static final List<Key<?>> KEYS = List.of(TARGET, BUDGET);

    public static ConvergeSettings from(Settings s) {
        return new ConvergeSettings(s.get(TARGET), s.get(BUDGET));
    }
}
