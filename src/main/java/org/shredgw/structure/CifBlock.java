package org.shredgw.structure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rcsb.cif.CifOptions;
import org.rcsb.cif.ParsingException;
import org.rcsb.cif.model.Block;
import org.rcsb.cif.model.ValueKind;
import org.rcsb.cif.text.TextCifReader;
import org.shredgw.core.InputException;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranNumbers;

/** One data block of a CIF. Its tags are in lower case, with _ for the dot of newer dictionaries. Unknown values are empty. */
record CifBlock(Path file, String name, Map<String, List<String>> columns) {
    private static final Pattern UNCERTAINTY = Pattern.compile("\\(\\d*+\\)?$");

    static List<CifBlock> read(Path file) {
        List<CifBlock> blocks = new ArrayList<>();
        String text = StructureText.read(file);
        try {
            for (Block block : new TextCifReader(CifOptions.builder().build())
                    .readText(text + "\n")
                    .getBlocks()) {
                Map<String, List<String>> columns = new HashMap<>();
                block.getCategories()
                        .forEach((category, table) -> table.getColumns().forEach((field, column) -> {
                            String tag = (field.isEmpty() ? category : category + "_" + field).toLowerCase(Locale.ROOT);
                            columns.put(
                                    tag,
                                    IntStream.range(0, column.getRowCount())
                                            // Older files of the ICSD write a coordinate of zero as a dot.
                                            .mapToObj(row -> tag.startsWith("atom_site_fract")
                                                            && column.getValueKind(row) == ValueKind.NOT_PRESENT
                                                    ? "0"
                                                    : column.getStringData(row).strip())
                                            .toList());
                        }));
                blocks.add(new CifBlock(file, block.getBlockHeader(), columns));
            }
        } catch (RuntimeException malformed) {
            // The parser has its own exception for most faults, and throws whatever comes for the others.
            String reason = malformed instanceof ParsingException
                    ? " (" + String.valueOf(malformed.getMessage()).replaceFirst("\\.? \\[(\\d+)]$", ", at line $1")
                            + ")"
                    : "";
            throw new InputException(file, "it breaks the rules of CIF" + reason, "Correct it, or export it again.");
        }
        return blocks;
    }

    /** Refinements leave a full site within a percent of 1. */
    static boolean isFull(double occupancy) {
        return Math.abs(occupancy - 1) < 0.0101;
    }

    /** The values of the first of the tags that is there. */
    List<String> column(String... tags) {
        return Arrays.stream(tags)
                .map(tag -> columns.getOrDefault(tag, List.of()))
                .filter(values -> !values.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    String value(String tag, int row) {
        List<String> values = column(tag);
        return row < values.size() ? values.get(row) : "";
    }

    /** Without its uncertainty, as in 4.217(1). */
    double number(String tag, int row) {
        String text = value(tag, row);
        double number = FortranNumbers.parseOrNaN(UNCERTAINTY.matcher(text).replaceFirst(""));
        if (!Double.isFinite(number)) {
            throw new InputException(
                    file,
                    "_" + tag + (row == 0 ? "" : " in row " + (row + 1))
                            + (text.isEmpty() ? " has no value" : " is " + Damage.quote(text) + ", not a number"),
                    "Correct it, or export the file again.");
        }
        return number;
    }

    /** Refuses a loop whose last row is cut short. */
    int rows(String prefix, String tag) {
        int rows = column(tag).size();
        for (String field : List.of("label", "type_symbol", "occupancy", "fract_y", "fract_z")) {
            int length = column(prefix + field).size();
            if (length != 0 && length != rows) {
                throw IncompleteInputException.cutShort(file, "its last atom lacks a value");
            }
        }
        return rows;
    }
}
