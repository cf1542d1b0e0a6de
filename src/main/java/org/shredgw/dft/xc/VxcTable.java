package org.shredgw.dft.xc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.core.TextFiles;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranNumbers;
import org.shredgw.math.Vector3;

/**
 * BerkeleyGW's vxc.dat. Each k point has a line {@code kx ky kz diagonal offDiagonal}, then that many lines {@code spin
 * band re im} and {@code spin band band re im}. k is in reduced coordinates and the values are in eV.
 */
public final class VxcTable {
    public static final String FILE_NAME = "vxc.dat";
    /** The name under which a table is taken on trust to hold exact exchange, a Hubbard term or a meta-GGA's τ term. */
    public static final String WHOLE_FILE_NAME = "vxc_hybrid.dat";

    private static final long MAX_BYTES = 256L << 20;
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eEdD][-+]?\\d+)?");
    private static final String LAYOUT = "Each k point needs a line 'kx ky kz diagonal offDiagonal', and then a line"
            + " 'spin band real imaginary' for each state, as pw2bgw.x writes with vxc_flag=.true.";

    private final Path file;
    private final List<Block> blocks = new ArrayList<>();

    private record State(int spin, int band) {}

    private record Block(Vector3 k, Map<State, Double> values) {}

    private record Line(int number, String text) {}

    private VxcTable(Path file) {
        this.file = file;
    }

    public static VxcTable read(Path file) {
        VxcTable table = new VxcTable(file);
        List<Line> lines = new ArrayList<>();
        int number = 0;
        for (String line : TextFiles.read(file, MAX_BYTES).split("\n", -1)) {
            String text =
                    SPACE.matcher(line.replace('\u2212', '-')).replaceAll(" ").strip();
            number++;
            if (!text.isEmpty() && !text.startsWith("#") && !text.startsWith("!")) {
                lines.add(new Line(number, text));
            }
        }
        if (lines.isEmpty()) {
            throw IncompleteInputException.cutShort(file, "it is empty");
        }
        for (int next = 0; next < lines.size(); ) {
            next = table.readBlock(lines, next);
        }
        return table;
    }

    public Path file() {
        return file;
    }

    /** The values of consecutive bands at k or an equivalent point, in Hartree. Spin and bands count from 0. */
    public double[] values(Vector3 k, List<Symmetry> group, int spin, int firstBand, int count) {
        List<Block> matching = blocksAt(k, group);
        return IntStream.range(firstBand, firstBand + count)
                .mapToDouble(band -> find(matching, spin, band)
                        .orElseThrow(() -> new InputException(
                                file,
                                "it has no value for band " + (band + 1) + " of spin " + (spin + 1) + " at k = " + k,
                                "Write it again for these states (vxc_diag_nmin and vxc_diag_nmax in pw2bgw.x), or choose others with"
                                        + " states.bands and states.kpoints. A degenerate set is needed whole.")))
                .toArray();
    }

    /** One value, if the table has it. */
    public OptionalDouble find(Vector3 k, List<Symmetry> group, int spin, int band) {
        return find(blocksAt(k, group), spin, band);
    }

    private static OptionalDouble find(List<Block> matching, int spin, int band) {
        return matching.stream()
                .flatMap(block -> Stream.ofNullable(block.values.get(new State(spin + 1, band + 1))))
                .mapToDouble(Double::doubleValue)
                .findFirst();
    }

    private List<Block> blocksAt(Vector3 k, List<Symmetry> group) {
        List<Block> matching = new ArrayList<>(blocksAt(k));
        group.forEach(operation -> matching.addAll(blocksAt(operation.moveWave(k))));
        return matching;
    }

    private List<Block> blocksAt(Vector3 k) {
        return blocks.stream()
                .filter(block -> block.k.minus(k).isIntegral(KMesh.TOLERANCE))
                .toList();
    }

    /** Reads one k point's block, and returns the index of the line after it. */
    private int readBlock(List<Line> lines, int start) {
        double[] header = numbers(lines, start, 5);
        int diagonal = whole(lines.get(start), header[3], 0);
        int offDiagonal = whole(lines.get(start), header[4], 0);
        Map<State, Double> values = new HashMap<>();
        int next = start + 1;
        for (; values.size() < diagonal || offDiagonal > 0; next++) {
            if (next == lines.size()) {
                throw IncompleteInputException.cutShort(
                        file, "line " + lines.get(start).number + " announces more values than follow");
            }
            // With two spins, the two kinds of line alternate.
            Line line = lines.get(next);
            if (values.size() == diagonal || (offDiagonal > 0 && line.text.split(" ").length == 5)) {
                numbers(lines, next, 5);
                offDiagonal--;
                continue;
            }
            double[] entry = numbers(lines, next, 4);
            if (values.put(new State(whole(line, entry[0], 1), whole(line, entry[1], 1)), Units.fromEv(entry[2]))
                    != null) {
                throw refusal(line, "repeats a state");
            }
        }
        blocks.add(new Block(Vector3.of(header), values));
        return next;
    }

    private double[] numbers(List<Line> lines, int index, int count) {
        Line line = lines.get(index);
        String[] words = line.text.split(" ", -1);
        if (index > 0 && index == lines.size() - 1 && words.length < count && line.text.matches("[-+\\d.,eEdD ]+")) {
            throw IncompleteInputException.cutShort(file, "its last line is not whole");
        }
        if (words.length != count) {
            throw refusal(line, "does not hold " + count + " numbers with spaces between them");
        }
        // Spaces separate the columns, so a comma inside a number can only be a decimal one.
        double[] values = Arrays.stream(words)
                .map(word -> DECIMAL_COMMA.matcher(word).matches() ? word.replace(',', '.') : word)
                .mapToDouble(FortranNumbers::parseOrNaN)
                .toArray();
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw refusal(line, "holds something that is not a finite number");
        }
        return values;
    }

    private int whole(Line line, double value, int lowest) {
        if (value != Math.rint(value) || value < lowest || value > Integer.MAX_VALUE) {
            throw refusal(line, "has " + value + " where a count, a spin or a band belongs");
        }
        return (int) value;
    }

    private InputException refusal(Line line, String cause) {
        return new InputException(file, "line " + line.number + ", " + Damage.quote(line.text) + ", " + cause, LAYOUT);
    }
}
