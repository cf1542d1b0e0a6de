package org.shredgw.structure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Elements;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranNumbers;
import org.shredgw.dft.io.XmlElement;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Reads the last frame of an XYZ file, plain or extended. */
final class Xyz {
    private static final Pattern PAIR = Pattern.compile(
            "(?<![\\w-])([\\w-]++)\\s*+=\\s*+(\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|\\{[^}]*+}|\\[[-+\\w.,\\s\\[\\]]*]|\\S++)");
    private static final Pattern OCCUPANCY = Pattern.compile("([A-Za-z]{1,2})\\\\?\": *+(\\d\\.\\d++)");

    /** In Å. An open direction gets this much vacuum, until {@link VacuumBox} fits it. */
    private static final double WIDE = 20;

    private final Path file;
    private final Map<String, String> info = new HashMap<>();
    private final List<List<String>> rows = new ArrayList<>();

    /** The first column and the width of each property. */
    private final Map<String, int[]> columns = new HashMap<>();

    private Xyz(Path file, List<String> lines, int start, int atoms) {
        this.file = file;
        PAIR.matcher(lines.get(start + 1))
                .results()
                .forEach(pair -> info.put(pair.group(1).toLowerCase(Locale.ROOT), pair.group(2)));
        int width = layOut(info.getOrDefault("properties", "species:S:1:pos:R:3"));
        for (int line = start + 2; line < start + 2 + atoms; line++) {
            rows.add(StructureText.words(lines.get(line)));
            if (rows.get(rows.size() - 1).size() < width) {
                throw line == lines.size() - 1
                        ? IncompleteInputException.cutShort(file, "its last line lacks a column")
                        : StructureText.badLine(file, line, lines.get(line), "an atom with " + width + " columns");
            }
        }
    }

    static Structure read(Path file) {
        List<String> lines = StructureText.read(file).lines().toList();
        int start = -1;
        int atoms = 0;
        int frames = 0;
        for (int line = 0; line < lines.size(); line++) {
            if (lines.get(line).isBlank()) {
                continue;
            }
            if (!lines.get(line).strip().matches("\\d{1,9}")) {
                throw StructureText.badLine(file, line, lines.get(line), "the number of a frame's atoms");
            }
            start = line;
            atoms = Structure.requireCount(
                    file, Integer.parseInt(lines.get(line).strip()));
            line += atoms + 1;
            frames++;
        }
        if (start < 0 || start + atoms + 2 > lines.size()) {
            throw IncompleteInputException.cutShort(file, "it ends before its last atom");
        }
        return new Xyz(file, lines, start, atoms)
                .structure(frames == 1 ? "an XYZ file" : "the last of " + frames + " frames of an XYZ file");
    }

    /** Returns the number of columns. */
    private int layOut(String properties) {
        String[] parts = bare(properties).strip().toLowerCase(Locale.ROOT).split(":", -1);
        int width = 0;
        for (int i = 0; i + 2 < parts.length && parts[i + 2].matches("[1-9]\\d{0,3}"); i += 3) {
            columns.put(parts[i], new int[] {width, Integer.parseInt(parts[i + 2])});
            width += Integer.parseInt(parts[i + 2]);
        }
        if (3 * columns.size() != parts.length
                || numberOf("pos") != 3
                || (numberOf("species") != 1 && numberOf("z") != 1)) {
            throw new InputException(
                    file,
                    "its Properties, " + Damage.quote(properties) + ", cannot be read",
                    "Start them with species:S:1:pos:R:3.");
        }
        return width;
    }

    private Structure structure(String origin) {
        requireFullOccupancy();
        double[] given = column("pos");
        List<Vector3> positions = IntStream.range(0, rows.size())
                .mapToObj(i -> new Vector3(given[3 * i], given[3 * i + 1], given[3 * i + 2]))
                .toList();
        Matrix3 cell = cell(positions);
        Lattice lattice = Structure.lattice(file, cell);
        int names = Objects.requireNonNull(columns.getOrDefault("species", columns.get("z")))[0];
        List<Crystal.Atom> atoms = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            String name = rows.get(i).get(names);
            String symbol = name.matches("\\d{1,3}") ? Elements.symbol(Integer.parseInt(name)) : name;
            atoms.add(new Crystal.Atom(
                    Structure.element(file, symbol), cell.inverse().combineRows(positions.get(i))));
        }
        List<String> warnings = new ArrayList<>();
        double charge = number("charge", "total_charge")
                .orElse(Arrays.stream(column("initial_charges")).sum());
        Magnetism magnetism = magnetism(warnings::add);
        return new Structure(
                file, origin, new Crystal(lattice, atoms), Math.abs(charge) < 1e-3 ? 0 : charge, magnetism, warnings);
    }

    /** The vector of an open direction is replaced by a long one across the periodic ones. */
    private Matrix3 cell(List<Vector3> positions) {
        double[] given = FortranNumbers.parseAll(file, "Lattice", bare(info.getOrDefault("lattice", "")));
        List<String> flags = StructureText.words(bare(info.getOrDefault("pbc", given.length == 0 ? "F F F" : "T T T")));
        if (flags.size() == 1) {
            flags = Collections.nCopies(3, flags.get(0));
        }
        boolean anyPeriodic = flags.stream().anyMatch(XmlElement::isTrue);
        if (flags.size() != 3 || (given.length != 9 && (anyPeriodic || info.containsKey("lattice")))) {
            throw new InputException(
                    file,
                    "its second line has no whole Lattice or pbc",
                    "Write Lattice=\"nine numbers\" pbc=\"T T T\", or neither for a molecule.");
        }
        Matrix3 cell = anyPeriodic ? Matrix3.of(given) : Matrix3.IDENTITY;
        List<Integer> open = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            if (!XmlElement.isTrue(flags.get(axis))) {
                open.add(axis);
            }
        }
        return VacuumBox.around(cell, open, positions, extent -> extent + WIDE);
    }

    private Magnetism magnetism(Consumer<String> warnings) {
        OptionalDouble unpaired = number("multiplicity", "spin_multiplicity", "mult").stream()
                .map(multiplicity -> multiplicity - 1)
                .findFirst();
        return Stream.of("magmoms", "initial_magmoms")
                .filter(name -> numberOf(name) == 1 || numberOf(name) == 3)
                .findFirst()
                .map(name -> Magnetism.of(column(name), rows.size(), name.equals("magmoms"), warnings))
                .orElse(Magnetism.UNKNOWN)
                .fixedAt(unpaired);
    }

    /** ASE keeps a CIF's occupancies as JSON. */
    private void requireFullOccupancy() {
        for (MatchResult site :
                OCCUPANCY.matcher(info.getOrDefault("occupancy", "")).results().toList()) {
            if (!CifBlock.isFull(Double.parseDouble(site.group(2)))) {
                throw Structure.partialOccupancy(file, site.group(1), site.group(2));
            }
        }
    }

    private OptionalDouble number(String... keys) {
        return Arrays.stream(keys)
                .filter(info::containsKey)
                .mapToDouble(key -> FortranNumbers.parse(file, key, bare(info.getOrDefault(key, ""))))
                .findFirst();
    }

    private int numberOf(String property) {
        return columns.getOrDefault(property, new int[2])[1];
    }

    /** A property's numbers, atom by atom; none if it is absent. */
    private double[] column(String property) {
        int[] place = columns.getOrDefault(property, new int[2]);
        return rows.stream()
                .flatMap(row -> row.subList(place[0], place[0] + place[1]).stream())
                .mapToDouble(word -> FortranNumbers.parse(file, "the column " + property, word))
                .toArray();
    }

    private static String bare(String value) {
        return value.replaceAll("[\"'{}\\[\\],;]", " ");
    }
}
