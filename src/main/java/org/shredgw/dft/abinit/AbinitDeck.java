package org.shredgw.dft.abinit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.FortranNumbers;

/**
 * The input deck that ABINIT 9 copies into some of its files. Only the deck tells nbdbuf, spinmagntarget and several terms
 * of the Hamiltonian.
 *
 * @param dataset the number, jdtset, of the dataset whose values are wanted; 0 in a deck without datasets
 */
record AbinitDeck(List<String> words, int dataset) {
    static final AbinitDeck UNKNOWN = new AbinitDeck(List.of(), 0);

    private static final String VARIABLE = "input_string";
    private static final Pattern DATASET_IN_NAME = Pattern.compile(".*_DS(\\d{1,4})_[^_]*");
    private static final int MAX_DATASETS = 9999;

    /** The deck of the dataset that wrote a file. Unknown if the file has none, or its dataset cannot be told. */
    static AbinitDeck read(ArrayFile file) {
        if (!file.has(VARIABLE)) {
            return UNKNOWN;
        }
        AbinitDeck deck = parse(file.text(VARIABLE), 0);
        List<Integer> datasets = deck.datasets();
        OptionalInt named = datasetInName(file.path());
        if (named.isPresent()) {
            return deck.forDataset(named.getAsInt());
        }
        // A file that was renamed still has the band count of its dataset.
        double bands = Arrays.stream(file.numbers("number_of_states")).max().orElse(0);
        List<AbinitDeck> fitting = datasets.stream()
                .map(deck::forDataset)
                .filter(own -> datasets.size() == 1 || own.value("nband").orElse(0) == bands)
                .toList();
        return fitting.size() == 1 ? fitting.get(0) : UNKNOWN;
    }

    static AbinitDeck parse(String text, int dataset) {
        String plain = text.trim().toLowerCase(Locale.ROOT).replaceAll("[#!].*", " ");
        return new AbinitDeck(List.of(plain.trim().split("[\\s=\\x00]+")), dataset);
    }

    static OptionalInt datasetInName(Path file) {
        Matcher name = DATASET_IN_NAME.matcher(Folders.name(file));
        return name.matches() ? OptionalInt.of(Integer.parseInt(name.group(1))) : OptionalInt.empty();
    }

    AbinitDeck forDataset(int other) {
        return new AbinitDeck(words, other);
    }

    boolean isKnown() {
        return words.size() > 1;
    }

    boolean selfConsistent() {
        return isKnown() && value("iscf").orElse(1) > 0;
    }

    /** How many of the highest bands were left unconverged. */
    int buffer(int bands, int spinorComponents) {
        double buffer = value("nbdbuf").orElse(value("iscf").orElse(0) < 0 ? 2 * spinorComponents : 0);
        // A negative value is a percentage. The special value −101 concerns only self-consistent runs.
        return (int) Math.min(bands - 1, buffer >= 0 ? buffer : buffer > -100 ? -buffer * bands / 100 : 0);
    }

    OptionalDouble fixedMoment() {
        return value("spinmagntarget").stream()
                .filter(moment -> Math.abs(moment + 99.99) > 1e-6)
                .findFirst();
    }

    OptionalDouble value(String name) {
        return Arrays.stream(values(name)).findFirst();
    }

    /**
     * A variable's numbers in this dataset. Its own name2 comes first, then a series (name: with name+ or name*), and then
     * the plain name. In a double loop, udtset, the last digit counts the inner loop, and ? stands for either index.
     */
    double[] values(String name) {
        int outer = dataset / 10;
        int inner = dataset % 10;
        return Stream.of(
                        numbers(name + dataset),
                        numbers(name + "?" + inner),
                        numbers(name + outer + "?"),
                        series(name + "%s", dataset),
                        series(name + "%s?", outer),
                        series(name + "?%s", inner),
                        numbers(name))
                .filter(found -> found.length > 0)
                .findFirst()
                .orElse(new double[0]);
    }

    /** The datasets that may have written the file. ABINIT puts "jdtset n" before a deck that has no jdtset of its own. */
    private List<Integer> datasets() {
        double[] listed = numbers("jdtset");
        double[] loops = numbers("udtset");
        int count = (int) Math.min(MAX_DATASETS, value("ndtset").orElse(0));
        if (count <= 0) {
            return List.of(0);
        }
        if (listed.length > 0) {
            return Arrays.stream(listed)
                    .limit(count)
                    .mapToObj(number -> (int) number)
                    .toList();
        }
        int inner = loops.length == 2 ? Math.max(1, (int) loops[1]) : 0;
        return IntStream.range(0, count)
                .mapToObj(i -> inner == 0 ? i + 1 : 10 * (i / inner + 1) + i % inner + 1)
                .toList();
    }

    private double[] series(String pattern, int index) {
        double[] start = numbers(pattern.replace("%s", ":"));
        double[] step = numbers(pattern.replace("%s", "+"));
        double[] factor = numbers(pattern.replace("%s", "*"));
        return IntStream.range(0, Math.min(start.length, Math.max(step.length, factor.length)))
                .mapToDouble(i ->
                        i < step.length ? start[i] + (index - 1) * step[i] : start[i] * Math.pow(factor[i], index - 1))
                .toArray();
    }

    /** The numbers after a word. */
    private double[] numbers(String word) {
        int place = words.indexOf(word);
        return FortranNumbers.withRepeats(words.subList(place < 0 ? words.size() : place + 1, words.size()));
    }
}
