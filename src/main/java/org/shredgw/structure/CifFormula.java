package org.shredgw.structure;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Elements;
import org.shredgw.dft.io.Damage;

/** A CIF's _chemical_formula_sum. It settles what a label means, and shows atoms that have no site. */
record CifFormula(Path file, String text, Map<String, Double> amounts) {
    private static final Pattern TERM = Pattern.compile("([A-Z][a-z]?+)(\\d{0,9}+(?:\\.\\d{1,9}+)?+)");

    static CifFormula of(CifBlock block) {
        String text = block.value("chemical_formula_sum", 0);
        Map<String, Double> amounts = new HashMap<>();
        TERM.matcher(text)
                .results()
                .forEach(term -> Elements.named(term.group(1))
                        .ifPresent(element -> amounts.merge(
                                element,
                                term.group(2).isEmpty() ? 1 : Double.parseDouble(term.group(2)),
                                Double::sum)));
        return new CifFormula(block.file(), text, amounts);
    }

    /** The element of a label such as Mg1, OW2 or CA1, which may be calcium or a carbon. */
    String element(String label) {
        String letters = label.replaceFirst("(?s)[^A-Za-z].*", "");
        // Mineralogists write Wat for the oxygen of water.
        List<String> readings = (letters.equalsIgnoreCase("wat")
                        ? Stream.of("O")
                        : IntStream.of(2, 1)
                                .filter(length -> length <= letters.length())
                                .mapToObj(length -> letters.substring(0, length)))
                .flatMap(start -> Elements.named(start).stream())
                .filter(element -> amounts.isEmpty() || amounts.containsKey(element))
                .toList();
        if (readings.isEmpty() || (readings.size() > 1 && !letters.startsWith(readings.get(0)))) {
            throw new InputException(
                    file,
                    "the label " + Damage.quote(label) + " does not tell its element",
                    "Add _atom_site_type_symbol.");
        }
        return readings.get(0);
    }

    /** X-ray structures often lack their hydrogens. */
    Optional<String> mismatch(List<Crystal.Atom> atoms) {
        Map<String, Long> found =
                atoms.stream().collect(Collectors.groupingBy(Crystal.Atom::label, TreeMap::new, Collectors.counting()));
        double units = atoms.size()
                / amounts.values().stream().mapToDouble(Double::doubleValue).sum();
        boolean agrees = amounts.isEmpty()
                || (found.keySet().equals(amounts.keySet())
                        && found.entrySet().stream()
                                .allMatch(count ->
                                        Math.abs(count.getValue() - units * amounts.getOrDefault(count.getKey(), 0.0))
                                                < 0.3));
        return Optional.of("The CIF's atoms, " + found + " in its cell, do not match its formula, " + Damage.quote(text)
                        + ". Atoms may be missing.")
                .filter(any -> !agrees);
    }
}
