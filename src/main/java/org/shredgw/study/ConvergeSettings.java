package org.shredgw.study;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.shredgw.grid.GridSettings;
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
            "Converge and accuracy start no further step that is expected to end later than this, counted from the start of their first.",
            Parsers::duration);
    private static final List<Key<?>> MOVED = List.of(GridSettings.BANDS, GridSettings.CUTOFF, GridSettings.SHAPE);

    private static final Key<Optional<List<String>>> START = new Key<>(
            "converge.start",
            "given, or values of bands, screening.cutoff and grid, such as 60; auto; auto",
            "given",
            "What converge takes for those three settings. A result has the last step's values under their own keys, and this one so that its settings replay the whole search.",
            Parsers.unless("given", ConvergeSettings::parseStart));

    public static final List<Key<?>> KEYS = List.of(TARGET, BUDGET, START);

    /** The settings that a search starts from. */
    static Settings atStart(Settings given) {
        Settings start = given;
        List<String> values = given.get(TARGET).flatMap(on -> given.get(START)).orElse(List.of());
        for (int i = 0; i < values.size(); i++) {
            start = start.with(MOVED.get(i).name(), values.get(i));
        }
        return start;
    }

    /** Notes where a search started, before the last step's values take the place of those given. */
    static Settings withStartNoted(Settings given) {
        return given.with(START.name(), MOVED.stream().map(atStart(given)::text).collect(Collectors.joining("; ")));
    }

    private static List<String> parseStart(String text) {
        List<String> values =
                Arrays.stream(text.split(";", -1)).map(String::strip).toList();
        if (values.size() != MOVED.size()) {
            throw new IllegalArgumentException("it is not three values with semicolons between them");
        }
        for (int i = 0; i < values.size(); i++) {
            // Parsing refuses a bad value.
            Object unused = MOVED.get(i).parser().apply(values.get(i));
        }
        return values;
    }

    public static ConvergeSettings from(Settings s) {
        return new ConvergeSettings(s.get(TARGET), s.get(BUDGET));
    }
}
