package org.shredgw.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.shredgw.dft.io.FortranNumbers;
import org.shredgw.dft.io.XmlElement;

/** VASP's settings, from an INCAR, from their echo in an OUTCAR, or from vasprun.xml. Of two values the first counts. */
record Incar(Map<String, String> tags) {
    private static final Pattern TAG = Pattern.compile("(?<!\\w)(\\w++)[ \\t]*+=([^;\\n]*+)");

    static Incar parse(String text) {
        Map<String, String> tags = new HashMap<>();
        TAG.matcher(text.replaceAll("[!#].*", "").replaceAll("\\\\ *\\n", " "))
                .results()
                .forEach(tag -> tags.putIfAbsent(tag.group(1).toUpperCase(Locale.ROOT), tag.group(2)));
        if (text.contains("LDA+U is selected")) {
            tags.putIfAbsent("LDAU", "T");
        }
        return new Incar(tags);
    }

    boolean flag(String name) {
        return XmlElement.isTrue(tags.getOrDefault(name, ""));
    }

    double[] numbers(String name) {
        return FortranNumbers.withRepeats(StructureText.words(tags.getOrDefault(name, "")));
    }

    double number(String name, double otherwise) {
        return Arrays.stream(numbers(name)).findFirst().orElse(otherwise);
    }

    boolean relaxes() {
        double algorithm = number("IBRION", 0);
        return number("NSW", 0) > 1 && algorithm >= 1 && algorithm <= 3;
    }

    boolean hasSpinors() {
        return flag("LNONCOLLINEAR") || flag("LSORBIT");
    }

    /** @param ending the moments that the run ended with, or none */
    Magnetism magnetism(int atoms, double[] ending, Consumer<String> warnings) {
        if (number("ISPIN", 1) != 2 && !hasSpinors()) {
            return tags.isEmpty() ? Magnetism.UNKNOWN : Magnetism.none(atoms);
        }
        int count = hasSpinors() ? 3 * atoms : atoms;
        double[] start = numbers("MAGMOM");
        if (start.length == 0) {
            // VASP's default.
            start = DoubleStream.generate(() -> 1).limit(count).toArray();
        }
        boolean settled = ending.length == count;
        double fixed = number("NUPDOWN", -1);
        return Magnetism.of(settled ? ending : Arrays.copyOf(start, count), atoms, settled, warnings)
                .fixedAt(fixed >= 0 ? OptionalDouble.of(fixed) : OptionalDouble.empty());
    }

    /** Warnings of the terms that the recomputed run will lack. */
    List<String> lostTerms() {
        List<String> warnings = new ArrayList<>();
        if (flag("LDAU")) {
            warnings.add(SourceWarnings.beyondGga("DFT+U"));
        }
        if (flag("LHFCALC")) {
            warnings.add(SourceWarnings.beyondGga("a hybrid functional"));
        }
        String meta = tags.getOrDefault("METAGGA", "").strip();
        if (!meta.matches("(?is)(|--|\\.?f(alse)?\\.?|none)(\\s.*)?")) {
            warnings.add(SourceWarnings.beyondGga("a meta-GGA"));
        }
        if (flag("LSORBIT")) {
            warnings.add(SourceWarnings.SPIN_ORBIT);
        }
        return warnings;
    }
}
