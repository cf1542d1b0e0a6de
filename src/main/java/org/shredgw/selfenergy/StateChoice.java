package org.shredgw.selfenergy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shredgw.math.Vector3;
import org.shredgw.settings.Parsers;

/** The states that the user wants corrected. Empty means the default. */
public record StateChoice(Optional<BandRange> bands, Optional<List<Vector3>> points) {
    private static final Pattern RANGE = Pattern.compile("(\\d+)(?:\\s*(?:-|–|:|\\.\\.)\\s*(\\d+))?");

    /** Counted from 1, both ends included. */
    public record BandRange(int first, int last) implements Serializable {
        @Override
        public String toString() {
            return first + "-" + last;
        }
    }

    /** The value of states.kpoints that gives some points. */
    public static String spell(Optional<List<Vector3>> points) {
        return points.map(list -> list.stream()
                        .map(k -> k.x() + " " + k.y() + " " + k.z())
                        .collect(Collectors.joining("; ")))
                .orElse("all");
    }

    static BandRange parseBands(String text) {
        Matcher ends = RANGE.matcher(text);
        if (!ends.matches()) {
            throw new IllegalArgumentException("it is not one range of bands");
        }
        int first = Parsers.count(ends.group(1));
        int last = ends.group(2) == null ? first : Parsers.count(ends.group(2));
        if (last < first) {
            throw new IllegalArgumentException("the range ends before it starts");
        }
        return new BandRange(first, last);
    }

    static List<Vector3> parsePoints(String text) {
        List<Vector3> points = new ArrayList<>();
        for (String point : text.split(";", -1)) {
            String[] words = point.strip().split("\\s*,\\s+|\\s+", -1);
            if (words.length == 3) {
                points.add(Vector3.of(Arrays.stream(words)
                        .mapToDouble(StateChoice::coordinate)
                        .toArray()));
            } else if (!point.isBlank()) {
                throw new IllegalArgumentException(
                        "'" + point.strip() + "' is not three coordinates with spaces between them");
            }
        }
        if (points.isEmpty()) {
            throw new IllegalArgumentException("it names no point");
        }
        return points;
    }

    private static double coordinate(String word) {
        int slash = word.indexOf('/');
        double value = slash < 0
                ? Parsers.number(word)
                : Parsers.number(word.substring(0, slash)) / Parsers.count(word.substring(slash + 1));
        if (Math.abs(value) > 1000) {
            throw new IllegalArgumentException(word + " is not a reduced coordinate");
        }
        return value;
    }
}
