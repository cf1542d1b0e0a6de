package org.shredgw.report.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.shredgw.bands.BandSettings;
import org.shredgw.dft.GroundState;
import org.shredgw.plan.Plan;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** The keys that say what is made of the last stage's output. They are in no cache key. */
public final class ExportSettings {
    private static final int MOST_FREQUENCIES = 100;

    static final Key<List<Double>> DIELECTRIC = new Key<>(
            "export.dielectric",
            "off, on, or imaginary frequencies such as 0 eV; 16 eV",
            "off",
            "Writes the inverse dielectric matrix at every irreducible q to dielectric.h5. on gives the static one.",
            ExportSettings::frequencies);

    public static final List<Key<?>> KEYS = Stream.<Key<?>>concat(BandSettings.KEYS.stream(), Stream.of(DIELECTRIC))
            .toList();

    private ExportSettings() {}

    /** Whether saving the result will need W. */
    public static boolean needsScreening(Settings settings) {
        return !settings.get(DIELECTRIC).isEmpty();
    }

    /** Refuses, from the output of an early stage, what would otherwise fail only after all the work. */
    public static void check(Object stageOutput, Settings settings) {
        if (stageOutput instanceof GroundState run) {
            BandSettings.check(settings, run.crystal().lattice());
        }
        if (stageOutput instanceof Plan plan && needsScreening(settings)) {
            DielectricFile.requireRoom(plan.waves(), settings.get(DIELECTRIC).size());
        }
    }

    private static List<Double> frequencies(String text) {
        if (text.chars().noneMatch(Character::isDigit)) {
            return Parsers.flag(text) ? List.of(0.0) : List.of();
        }
        List<Double> frequencies = new ArrayList<>();
        for (String item : text.split(";|(?<=\\p{L})[,\\s]", -1)) {
            if (!item.isBlank()) {
                frequencies.add(item.strip().equals("0") ? 0 : Parsers.energy(item.strip()));
            }
        }
        if (frequencies.stream().anyMatch(frequency -> frequency < 0)) {
            throw new IllegalArgumentException("a frequency is below zero");
        }
        if (frequencies.size() > MOST_FREQUENCIES) {
            throw new IllegalArgumentException("it has more than " + MOST_FREQUENCIES + " frequencies");
        }
        return List.copyOf(frequencies);
    }
}
