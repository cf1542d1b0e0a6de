package org.shredgw.dft.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads numbers as Fortran programs print them. */
public final class FortranNumbers {
    private static final int MAX_REPEATED = 100_000;
    private static final Pattern REPEATED = Pattern.compile("(?s)(?:(\\d{0,9})\\*)?([^/]*)(?:/(.*))?");

    private FortranNumbers() {}

    /** The numbers up to the first word that is none, and 100,000 at most. A word may be a repeat or a fraction: 3*1/2. */
    public static double[] withRepeats(List<String> words) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        int room = MAX_REPEATED;
        for (String word : words) {
            MatchResult parts = REPEATED.matcher(word).results().findFirst().orElseThrow();
            double value = parseOrNaN(parts.group(2)) / (parts.group(3) == null ? 1 : parseOrNaN(parts.group(3)));
            if (!Double.isFinite(value)) {
                break;
            }
            int times = parts.group(1) == null || parts.group(1).isEmpty() ? 1 : Integer.parseInt(parts.group(1));
            DoubleStream.generate(() -> value).limit(Math.min(times, room)).forEach(numbers);
            room -= Math.min(times, room);
        }
        return numbers.build().toArray();
    }

    /** All the numbers of a text, which white space separates. */
    public static double[] parseAll(Path file, String what, String text) {
        double[] values = new double[16];
        int count = 0;
        int end = 0;
        while (true) {
            int start = end;
            while (start < text.length() && text.charAt(start) <= ' ') {
                start++;
            }
            if (start == text.length()) {
                return Arrays.copyOf(values, count);
            }
            end = start;
            while (end < text.length() && text.charAt(end) > ' ') {
                end++;
            }
            if (count == values.length) {
                values = Arrays.copyOf(values, 2 * count);
            }
            values[count++] = parse(file, what, text.substring(start, end));
        }
    }

    /** One finite number. */
    public static double parse(Path file, String what, String word) {
        double value = parseOrNaN(word.strip());
        if (!Double.isFinite(value)) {
            throw Damage.in(file, what + " holds " + Damage.quote(word) + ", which is not a finite number");
        }
        return value;
    }

    /** Takes 1.5D-3 too, and 1.5-103, which is how Fortran prints an exponent of three digits. NaN for anything else. */
    public static double parseOrNaN(String word) {
        char last = word.isEmpty() ? ' ' : word.charAt(word.length() - 1);
        if (last != '.' && (last < '0' || last > '9')) {
            return Double.NaN;
        }
        String plain = word.replace('D', 'E').replace('d', 'e');
        int sign = Math.max(plain.lastIndexOf('-'), plain.lastIndexOf('+'));
        if (sign > 0 && sign == plain.length() - 4 && Character.isDigit(plain.charAt(sign - 1))) {
            plain = plain.substring(0, sign) + "E" + plain.substring(sign);
        }
        try {
            return Double.parseDouble(plain);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
