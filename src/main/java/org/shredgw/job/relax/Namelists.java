package org.shredgw.job.relax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shredgw.core.InputException;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;

/** The Fortran namelists at the head of a deck. Whatever is not understood is refused, never passed on. */
final class Namelists {
    private static final Pattern BETWEEN_GROUPS = Pattern.compile("(?:[\\s/]++|[!#].*+)*+");
    private static final Pattern TITLE_LINES = Pattern.compile("(?is).*?(?=(?m:^)[ \\t]*+&control\\b)");
    private static final Pattern BLANK = Pattern.compile("(?:\\s++|[!#].*+)*+");
    private static final Pattern GROUP = Pattern.compile("&(\\w++)");
    private static final Pattern END = Pattern.compile("(?i)/|&end\\b");
    private static final Pattern COMMA = Pattern.compile(",");
    private static final Pattern NAME = Pattern.compile("([A-Za-z]\\w*+) *+(\\([\\d,: ]++\\))?\\s*+=");
    private static final Pattern VALUE = Pattern.compile("(?:'[^'\\n]*+')++|(?:\"[^\"\\n]*+\")++|[\\w.+*-]++");

    private final Path file;
    private final String text;
    private final Matcher matcher;
    private final Map<String, List<Entry>> groups = new LinkedHashMap<>();
    private int position;

    /** One assignment. Its values include the commas, since two in a row skip an element of an array. */
    record Entry(String name, String index, List<String> values) {
        String line() {
            return "  " + name + index + " = " + String.join(" ", values) + "\n";
        }
    }

    Namelists(Path file, String text) {
        this.file = file;
        this.text = text;
        this.matcher = BLANK.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
        take(TITLE_LINES);
        while (take(BETWEEN_GROUPS) && take(GROUP)) {
            String group = matcher.group(1).toLowerCase(Locale.ROOT);
            if (groups.put(group, entries(group)) != null) {
                throw new InputException(file, "it has two &" + group + " namelists", "Keep one.");
            }
        }
    }

    Map<String, List<Entry>> groups() {
        return groups;
    }

    /** What follows the last namelist. */
    String rest() {
        return text.substring(position);
    }

    /** The last value given to a scalar, without its quotes. */
    Optional<String> value(String group, String name) {
        return groups.getOrDefault(group, List.of()).stream()
                .filter(entry -> entry.name.equals(name) && !entry.values.isEmpty())
                .reduce((earlier, later) -> later)
                .map(entry -> unquoted(entry.values.get(0)));
    }

    static String unquoted(String value) {
        boolean quoted = value.startsWith("'") || value.startsWith("\"");
        return quoted ? value.substring(1, value.length() - 1).strip() : value;
    }

    private List<Entry> entries(String group) {
        List<Entry> entries = new ArrayList<>();
        while (take(BLANK) && !take(END)) {
            if (take(NAME)) {
                String index = matcher.group(2) == null ? "" : matcher.group(2);
                entries.add(new Entry(matcher.group(1).toLowerCase(Locale.ROOT), index, new ArrayList<>()));
            } else if (!entries.isEmpty() && (take(VALUE) || take(COMMA))) {
                entries.get(entries.size() - 1).values.add(matcher.group());
            } else if (!take(COMMA)) {
                throw unreadable(group);
            }
        }
        return entries;
    }

    private InputException unreadable(String group) {
        int lineEnd = text.indexOf('\n', position);
        if (lineEnd < 0) {
            return new IncompleteInputException(
                    file, "the deck ends inside &" + group, "Let the copy finish, or close the namelist with /.");
        }
        return new InputException(
                file + " line " + text.substring(0, position + 1).lines().count(),
                Damage.quote(text.substring(position, lineEnd)) + " cannot be read as part of &" + group,
                "Write name = value, with text in plain quotes, and close the namelist with /.");
    }

    private boolean take(Pattern pattern) {
        boolean found =
                matcher.usePattern(pattern).region(position, text.length()).lookingAt();
        position = found ? matcher.end() : position;
        return found;
    }
}
