package org.shredgw.dft.abinit;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.FortranNumbers;

/** The input deck that ABINIT 9 copies into some of its files. It alone tells nbdbuf and spinmagntarget. */
record AbinitDeck(List<String> words, String dataset) {
    static final AbinitDeck UNKNOWN = new AbinitDeck(List.of(), "");

    private static final String VARIABLE = "input_string";

    /** @param dataset its number, or nothing to take the one that wrote the file */
    static AbinitDeck read(ArrayFile file, String dataset) {
        if (!file.has(VARIABLE)) {
            return UNKNOWN;
        }
        String text = file.text(VARIABLE).trim().toLowerCase(Locale.ROOT).replaceAll("[#!].*", " ");
        List<String> words = List.of(text.split("[\\s=\\x00]+"));
        boolean named = dataset.isEmpty() && words.size() > 1 && words.get(0).equals("jdtset");
        return new AbinitDeck(words, named ? words.get(1) : dataset);
    }

    /** How many of the highest bands were left unconverged. */
    int buffer(int bands, int spinorComponents) {
        double buffer = value("nbdbuf").orElse(value("iscf").orElse(0) < 0 ? 2 * spinorComponents : 0);
        // A negative value is a percentage, and −101 has a meaning that concerns self-consistent runs alone.
        return (int) Math.min(bands - 1, buffer >= 0 ? buffer : buffer > -100 ? -buffer * bands / 100 : 0);
    }

    OptionalDouble fixedMoment() {
        return value("spinmagntarget").stream()
                .filter(moment -> Math.abs(moment + 99.99) > 1e-6)
                .findFirst();
    }

    private OptionalDouble value(String name) {
        int place = words.indexOf(name + dataset);
        place = place >= 0 ? place : words.indexOf(name);
        double value =
                place < 0 || place + 1 == words.size() ? Double.NaN : FortranNumbers.parseOrNaN(words.get(place + 1));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
