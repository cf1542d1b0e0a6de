package org.shredgw.structure;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranNumbers;
import org.shredgw.dft.run.Limits;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** The symmetry operations that a CIF lists, such as -y,x-y,z+1/3. */
final class CifOperations {
    private static final int MAX_OPERATIONS = 384;
    private static final Pattern TERM =
            Pattern.compile("\\G([+-]?+)(\\d*+\\.?+\\d*+)(?:/([1-9]\\d*+))?+\\*?+([xyz]?+)");

    /** A translation near a multiple of 1/24, such as 0.333, stands for that multiple. */
    private static final int DENOMINATOR = 24;

    private static final Pattern GROUP_TAG =
            Pattern.compile("(symmetry_)?space_group_(name_h-m.*|name_hall|it_number)|symmetry_int_tables_number");

    private CifOperations() {}

    static List<Symmetry> of(CifBlock block) {
        Path file = block.file();
        if (block.columns().keySet().stream()
                .anyMatch(tag -> tag.matches("(space_group_symop_(magn|ssg)|atom_site_moment).*"))) {
            throw new InputException(
                    file,
                    "this is a magnetic or modulated CIF, whose operations are not read",
                    "Export the whole cell as a POSCAR or as extended XYZ, and give dft.moments.");
        }
        List<String> listed = block.column("space_group_symop_operation_xyz", "symmetry_equiv_pos_as_xyz");
        if (listed.isEmpty()) {
            requireNoGroup(block);
            return List.of(Symmetry.IDENTITY);
        }
        Damage.requireRange(file, "the number of symmetry operations", listed.size(), 1, MAX_OPERATIONS);
        List<Symmetry> operations =
                listed.stream().map(text -> parse(file, text)).toList();
        Set<List<?>> members = operations.stream()
                .map(operation -> key(operation.rotation(), operation.translation()))
                .collect(Collectors.toSet());
        for (Symmetry first : operations) {
            for (Symmetry second : operations) {
                if (!members.contains(
                        key(first.rotation().times(second.rotation()), first.movePosition(second.translation())))) {
                    throw new InputException(
                            file, "its symmetry operations do not form a group", "List them all, or export it in P1.");
                }
            }
        }
        return operations;
    }

    /** Equal for operations that differ by a lattice vector, or by rounding. */
    private static List<?> key(Matrix3 rotation, Vector3 translation) {
        return List.of(
                rotation.rounded(),
                Arrays.stream(translation.toArray())
                        .mapToObj(part -> Math.floorMod(Math.round(part * 10 * DENOMINATOR), 10 * DENOMINATOR))
                        .toList());
    }

    private static void requireNoGroup(CifBlock block) {
        for (String tag : new TreeSet<>(block.columns().keySet())) {
            String group = block.value(tag, 0);
            if (GROUP_TAG.matcher(tag).matches() && !group.matches("(?i)|p? *1")) {
                throw new InputException(
                        block.file(),
                        "it names the space group " + Damage.quote(group) + " but lists no symmetry operations",
                        "Export it again with its operations, or in P1.");
            }
        }
    }

    private static Symmetry parse(Path file, String text) {
        String[] parts = text.toLowerCase(Locale.ROOT).replaceAll("\\s", "").split(",", -1);
        double[] rotation = new double[9];
        double[] shift = new double[3];
        boolean whole = parts.length == 3;
        for (int row = 0; whole && row < 3; row++) {
            Matcher term = TERM.matcher(parts[row]);
            int end = 0;
            while (term.find()
                    && !(term.group(2) + term.group(4)).isEmpty()
                    && (end == 0 || !term.group(1).isEmpty())) {
                double size = (term.group(1).equals("-") ? -1 : 1)
                        * (term.group(2).isEmpty() ? 1 : FortranNumbers.parseOrNaN(term.group(2)))
                        / (term.group(3) == null ? 1 : Double.parseDouble(term.group(3)));
                if (term.group(4).isEmpty()) {
                    double simple = Math.rint(size * DENOMINATOR) / DENOMINATOR;
                    shift[row] += Math.abs(size - simple) < 1e-3 ? simple : size;
                } else {
                    rotation[3 * row + "xyz".indexOf(term.group(4))] += size;
                }
                end = term.end();
            }
            whole = end == parts[row].length();
        }
        if (!whole) {
            throw new InputException(
                    file, Damage.quote(text) + " is not a symmetry operation", "Write it like -y,x-y,z+1/3.");
        }
        return Limits.operation(file, Matrix3.of(rotation), Vector3.of(shift), false);
    }
}
