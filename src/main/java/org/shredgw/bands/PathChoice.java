package org.shredgw.bands;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.math.Vector3;
import org.shredgw.settings.Parsers;

/**
 * A path as it was typed, before the lattice is known.
 *
 * @param pieces unbroken runs of points; empty for the lattice's standard path
 */
record PathChoice(List<List<Stop>> pieces) {
    private static final int MOST_STOPS = 200;
    private static final int LONGEST_NAME = 20;
    private static final double FARTHEST = 10;
    private static final Pattern COORDINATE = Pattern.compile("[-+]?\\.?\\d.*");

    /** A special point's name, or a point of the user's with any name. */
    record Stop(String name, Optional<Vector3> k) {}

    static final PathChoice STANDARD = new PathChoice(List.of());

    static PathChoice parse(String text) {
        if (text.equalsIgnoreCase("standard") || text.equalsIgnoreCase("auto")) {
            return STANDARD;
        }
        List<List<Stop>> pieces = new ArrayList<>();
        for (String piece : text.replace('−', '-').split("\\|", -1)) {
            List<Stop> stops = new ArrayList<>();
            for (String item : piece.split(";", -1)) {
                read(item.strip(), stops);
            }
            if (stops.size() < 2) {
                throw new IllegalArgumentException("each piece of a path needs two points");
            }
            pieces.add(stops);
        }
        if (pieces.stream().mapToInt(List::size).sum() > MOST_STOPS) {
            throw new IllegalArgumentException("it has more than " + MOST_STOPS + " points");
        }
        return new PathChoice(pieces);
    }

    /** @throws InputException for a name that this lattice does not have */
    KPath on(Lattice lattice) {
        return on(lattice, OpenAxes.NONE);
    }

    /** The standard path leaves out whatever leads into a vacuum, where the bands are flat. */
    KPath on(Lattice lattice, OpenAxes open) {
        SpecialPoints special = SpecialPoints.of(lattice);
        List<KPath.Segment> segments = new ArrayList<>();
        double distance = 0;
        for (List<Stop> piece : pieces.isEmpty() ? parse(special.path()).pieces : pieces) {
            for (int i = 1; i < piece.size(); i++) {
                KPath.Vertex from = vertex(piece.get(i - 1), special);
                KPath.Vertex to = vertex(piece.get(i), special);
                double length = lattice.waveVector(to.k().minus(from.k())).norm();
                if (length < 1e-6 && !pieces.isEmpty()) {
                    throw new InputException(
                            BandSettings.PATH.name(), to.name() + " comes twice in a row", "Leave one out.");
                }
                boolean periodic = Stream.of(from.k(), to.k())
                        .allMatch(k -> k.minus(open.periodicPart(k)).norm() < 1e-3);
                if (length >= 1e-6 && (periodic || !pieces.isEmpty())) {
                    segments.add(new KPath.Segment(from, to, distance, length));
                    distance += length;
                }
            }
        }
        return segments.isEmpty() && open.count() > 0 ? on(lattice) : new KPath(special.variant(), segments);
    }

    private static KPath.Vertex vertex(Stop stop, SpecialPoints special) {
        if (stop.k.isPresent()) {
            return new KPath.Vertex(stop.name.isEmpty() ? "(" + stop.k.get() + ")" : stop.name, stop.k.get());
        }
        for (Map.Entry<String, Vector3> point : special.points().entrySet()) {
            if (plain(point.getKey()).equals(plain(stop.name))) {
                return new KPath.Vertex(point.getKey(), point.getValue());
            }
        }
        throw new InputException(
                BandSettings.PATH.name(),
                "this lattice (" + special.variant() + ") has no point '" + stop.name + "'",
                "Use " + String.join(", ", special.points().keySet()) + " (G for Γ), or give reduced coordinates.");
    }

    /** One spelling for Γ, g and Gamma, and for Σ₁, Sigma1 and sigma_1. */
    private static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toUpperCase(Locale.ROOT)
                .replace("_", "")
                .replace("GAMMA", "G")
                .replace("Γ", "G")
                .replace("Σ", "SIGMA");
    }

    private static void read(String item, List<Stop> stops) {
        String[] words = item.split("\\s*,\\s+|\\s+", -1);
        if (Arrays.stream(words).noneMatch(COORDINATE.asMatchPredicate())) {
            for (String name : item.split("[\\s,–→-]+", -1)) {
                if (!name.isEmpty()) {
                    stops.add(new Stop(checked(name), Optional.empty()));
                }
            }
            return;
        }
        int first = COORDINATE.matcher(words[0]).matches() ? 0 : 1;
        if (words.length != first + 3) {
            throw new IllegalArgumentException(
                    "'" + item + "' is not three coordinates; put a semicolon between points");
        }
        Vector3 k = new Vector3(coordinate(words[first]), coordinate(words[first + 1]), coordinate(words[first + 2]));
        stops.add(new Stop(first == 0 ? "" : checked(words[0]), Optional.of(k)));
    }

    private static String checked(String name) {
        if (name.length() > LONGEST_NAME) {
            throw new IllegalArgumentException("a name has more than " + LONGEST_NAME + " letters");
        }
        return name;
    }

    private static double coordinate(String word) {
        String[] parts = word.split("/", 2);
        double value = Parsers.number(parts[0]) / (parts.length == 1 ? 1 : Parsers.count(parts[1]));
        if (Math.abs(value) > FARTHEST) {
            throw new IllegalArgumentException(word + " is too far out for a reduced coordinate");
        }
        return value;
    }
}
