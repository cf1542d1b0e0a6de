package org.shredgw.structure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Elements;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Reads a POSCAR or CONTCAR, with the header of VASP 4, 5 or 6. */
final class Poscar {
    private static final Pattern TITLE_TERM = Pattern.compile("([A-Z][a-z]?)(\\d{0,4})");

    private final Path file;
    private final List<String> lines;
    private int next = 1;

    Poscar(Path file) {
        this.file = file;
        this.lines =
                StructureText.read(file).lines().limit(2L * Structure.MAX_ATOMS).toList();
    }

    /** @param potentials the names of the run's potentials in order, for VASP 4, whose header has none; or no names */
    Crystal crystal(List<String> potentials, Consumer<String> warnings) {
        double[] scale = numbers(1, "a scale factor");
        Matrix3 rows = new Matrix3(vector("a cell vector"), vector("a cell vector"), vector("a cell vector"));
        Matrix3 stretch = stretch(scale, rows);
        Lattice lattice = Structure.lattice(file, rows.times(stretch));
        List<String> names = new ArrayList<>();
        // VASP wraps both the names and the counts after twenty species.
        while (StructureText.numbers(peek()).length == 0) {
            StructureText.words(take().replaceFirst("[!#].*", ""))
                    .forEach(name -> names.add(Structure.element(file, name)));
        }
        List<Integer> counts = counts(names.size());
        boolean cartesian = isCartesian();
        List<Vector3> positions = new ArrayList<>();
        int first = next;
        for (int left = counts.stream().mapToInt(Integer::intValue).sum(); left > 0; left--) {
            Vector3 given = vector("an atom's position");
            positions.add(cartesian ? rows.inverse().combineRows(given) : given);
        }
        if (!names.isEmpty() && potentials.size() == names.size() && !potentials.equals(names)) {
            throw new InputException(
                    file,
                    "it names the elements " + names + ", but the POTCAR or OUTCAR beside it has " + potentials,
                    "VASP follows the POTCAR. Correct the names, or give the file by itself.");
        }
        List<String> elements = names.isEmpty() ? unnamed(counts, potentials, first, warnings) : names;
        List<Crystal.Atom> atoms = new ArrayList<>();
        for (int kind = 0; kind < counts.size(); kind++) {
            for (int i = 0; i < counts.get(kind); i++) {
                atoms.add(new Crystal.Atom(elements.get(kind), positions.get(atoms.size())));
            }
        }
        return new Crystal(lattice, atoms);
    }

    /** One factor, one for each Cartesian axis, or minus the cell's volume. */
    private Matrix3 stretch(double[] scale, Matrix3 rows) {
        if (scale.length >= 3 && Arrays.stream(scale, 0, 3).allMatch(factor -> factor > 0)) {
            return Matrix3.diagonal(scale[0], scale[1], scale[2]);
        }
        if (scale.length > 1 || scale[0] == 0) {
            throw StructureText.badLine(file, 1, lines.get(1), "one scale factor, three, or minus a volume");
        }
        return Matrix3.IDENTITY.times(scale[0] > 0 ? scale[0] : Math.cbrt(-scale[0] / Math.abs(rows.determinant())));
    }

    private List<Integer> counts(int names) {
        List<Integer> counts = new ArrayList<>();
        double atoms = 0;
        do {
            for (double count : numbers(1, "the count of each species")) {
                if (count < 0 || count != Math.rint(count) || (names > 0 && counts.size() == names)) {
                    throw StructureText.badLine(file, next - 1, lines.get(next - 1), "the count of each species");
                }
                atoms += count;
                counts.add((int) count);
            }
        } while (counts.size() < names || StructureText.numbers(peek()).length > 0);
        Structure.requireCount(file, atoms);
        return counts;
    }

    private boolean isCartesian() {
        String mode = take().strip().toLowerCase(Locale.ROOT);
        if (mode.startsWith("s")) {
            mode = take().strip().toLowerCase(Locale.ROOT);
        }
        if (mode.contains("configuration")) {
            throw new InputException(file, "this is an XDATCAR, a whole trajectory", "Give the run's CONTCAR.");
        }
        return mode.startsWith("c") || mode.startsWith("k");
    }

    /** VASP 4's elements: those of the run, else the names after the positions, else those in the title. */
    private List<String> unnamed(List<Integer> counts, List<String> potentials, int first, Consumer<String> warnings) {
        if (potentials.size() == counts.size()) {
            return potentials;
        }
        List<String> trailing = new ArrayList<>();
        int line = first;
        for (int count : counts) {
            // The flags of selective dynamics come first, and an F among them is not fluorine.
            String rest = count == 0 ? "" : lines.get(line).replaceFirst("^(\\s*+\\S++){3}((\\s++[TF]){3}\\b)?", "");
            Elements.named(rest.replaceAll("[^A-Za-z]", "")).ifPresent(trailing::add);
            line += count;
        }
        if (trailing.size() == counts.size()) {
            return trailing;
        }
        List<String> titled = titled(counts);
        if (titled.size() != counts.size()) {
            throw new InputException(
                    file,
                    "it has the header of VASP 4, which names no elements",
                    "Add a line of their symbols above the counts, or put the POTCAR beside it.");
        }
        warnings.accept("The POSCAR names no elements, so they are taken from its title, in this order: "
                + String.join(" ", titled) + ".");
        return titled;
    }

    /** The formula at the start of the title, such as "Mg O" or Sr1Ti1O3, if its numbers are in the ratio of the counts. */
    private List<String> titled(List<Integer> counts) {
        String formula = StructureText.words(lines.get(0)).stream()
                .takeWhile(word -> word.length() < 40
                        && TITLE_TERM.matcher(word).replaceAll("").isEmpty())
                .collect(Collectors.joining());
        List<MatchResult> terms = TITLE_TERM.matcher(formula).results().toList();
        boolean numbered = terms.stream().anyMatch(term -> !term.group(2).isEmpty());
        int[] numbers = terms.stream()
                .mapToInt(term -> term.group(2).isEmpty() ? 1 : Integer.parseInt(term.group(2)))
                .toArray();
        boolean fits = terms.size() == counts.size()
                && IntStream.range(0, numbers.length)
                        .allMatch(i -> !numbered || numbers[i] * counts.get(0) == numbers[0] * counts.get(i));
        return terms.stream()
                .filter(term -> fits)
                .flatMap(term -> Elements.named(term.group(1)).stream())
                .toList();
    }

    private Vector3 vector(String expected) {
        return Vector3.of(numbers(3, expected));
    }

    private double[] numbers(int least, String expected) {
        String line = take();
        double[] numbers = StructureText.numbers(line.replaceFirst("[!#].*", ""));
        if (numbers.length < least) {
            throw next == lines.size()
                    ? IncompleteInputException.cutShort(file, "its last line is not " + expected)
                    : StructureText.badLine(file, next - 1, line, expected);
        }
        return numbers;
    }

    private String peek() {
        if (next >= lines.size()) {
            throw IncompleteInputException.cutShort(file, "it ends before its last atom");
        }
        return lines.get(next);
    }

    private String take() {
        String line = peek();
        next++;
        return line;
    }
}
