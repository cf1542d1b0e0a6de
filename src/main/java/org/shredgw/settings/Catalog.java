package org.shredgw.settings;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.shredgw.core.InputException;

/** The keys that exist. Turns what a user typed into checked settings. */
public final class Catalog {
    private static final int LONGEST_NAME = 100;

    private final Map<String, Key<?>> keys = new LinkedHashMap<>();

    public Catalog(Collection<Key<?>> keys) {
        for (Key<?> key : keys) {
            if (this.keys.put(key.name(), key) != null) {
                throw new IllegalArgumentException("Two keys are named " + key.name());
            }
        }
    }

    public List<Key<?>> keys() {
        return List.copyOf(keys.values());
    }

    /**
     * Checks every name and value. Of two assignments to one key, the later wins.
     *
     * @throws InputException for the first unknown key or bad value
     */
    public Settings check(List<Assignment> assignments) {
        Map<String, String> given = new TreeMap<>();
        for (Assignment assignment : assignments) {
            Key<?> key = find(assignment);
            String subject = assignment.origin() + ", " + key.name() + "=" + assignment.value();
            String remedy = "Give " + key.values() + ".";
            if (assignment.value().isEmpty()) {
                throw new InputException(subject, "it has no value", remedy);
            }
            try {
                Object unused = key.parser().apply(assignment.value());
            } catch (IllegalArgumentException problem) {
                throw new InputException(subject, String.valueOf(problem.getMessage()), remedy);
            }
            given.put(key.name(), assignment.value());
        }
        return Settings.of(given);
    }

    public Settings check(String origin, Map<String, ?> values) {
        return check(values.entrySet().stream()
                .map(entry -> Assignment.of(origin, entry.getKey(), String.valueOf(entry.getValue())))
                .toList());
    }

    private Key<?> find(Assignment assignment) {
        String name = assignment.name().toLowerCase(Locale.ROOT);
        Key<?> key = keys.get(name);
        if (key != null) {
            return key;
        }
        String typed = name.substring(0, Math.min(name.length(), LONGEST_NAME));
        String nearest = keys.keySet().stream()
                .min(Comparator.comparingInt(known -> distance(typed, known)))
                .orElseThrow();
        throw new InputException(
                assignment.origin(),
                "there is no setting '" + typed + "'",
                "The nearest is '" + nearest + "'; `shredgw settings` lists them all.");
    }

    /** The edit distance to a key, or to its last part: poles is close to screening.poles. */
    private static int distance(String typed, String known) {
        String lastPart = known.substring(known.lastIndexOf('.') + 1);
        return Math.min(edits(typed, known), 1 + 2 * edits(typed, lastPart));
    }

    /** The Levenshtein distance. */
    private static int edits(String from, String to) {
        int[] row = new int[to.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
