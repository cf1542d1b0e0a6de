package org.shredgw.dft.pseudo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranNumbers;

/** The tagged sections of a UPF file. Version 1 is not XML, and many files of version 2 are not well-formed. */
final class UpfText {
    private final Path file;
    private final String text;

    /** One section, in lower case. */
    record Section(Path file, String name, String attributes, String body) {
        Optional<String> findAttribute(String key) {
            Matcher match =
                    Pattern.compile("\\s" + key + "\\s*=\\s*[\"']([^\"']*)").matcher(attributes);
            return match.find() ? Optional.of(match.group(1).strip()) : Optional.empty();
        }

        double number(String key) {
            return FortranNumbers.parse(
                    file, key, findAttribute(key).orElseThrow(() -> Damage.in(file, name + " has no " + key)));
        }

        /** The first so many numbers of the body. */
        double[] numbers(int count) {
            double[] values = FortranNumbers.parseAll(file, name, body.replace(',', ' '));
            Damage.requireRange(file, "the length of " + name, values.length, count, Integer.MAX_VALUE);
            return Arrays.copyOf(values, count);
        }

        /** The lines that are not blank. */
        List<String> lines() {
            return body.lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
        }

        /** One word of one line, as version 1 has a value before its description. */
        String word(int line, int place) {
            List<String> lines = lines();
            String[] words = line < lines.size() ? lines.get(line).split("[\\s,]+") : new String[0];
            if (place >= words.length) {
                throw Damage.in(file, "line " + (line + 1) + " of " + name + " lacks a value");
            }
            return words[place];
        }

        double number(int line, int place) {
            return FortranNumbers.parse(file, name, word(line, place));
        }
    }

    UpfText(Path file, String content) {
        this.file = file;
        String lower = content.toLowerCase(Locale.ROOT);
        // The free text may quote anything, tags included.
        int info = lower.indexOf("<pp_info");
        int infoEnd = lower.indexOf("</pp_info>");
        this.text = info >= 0 && infoEnd > info ? lower.substring(0, info) + lower.substring(infoEnd) : lower;
    }

    boolean contains(String part) {
        return text.contains(part);
    }

    Section section(String name) {
        List<Section> found = sections(name);
        if (found.isEmpty()) {
            throw Damage.in(file, "it has no " + name);
        }
        return found.get(0);
    }

    List<Section> sections(String name) {
        String tag = name.toLowerCase(Locale.ROOT);
        List<Section> found = new ArrayList<>();
        for (int start = text.indexOf("<" + tag); start >= 0; start = text.indexOf("<" + tag, start + 1)) {
            int after = start + 1 + tag.length();
            if (after < text.length()
                    && text.charAt(after) > ' '
                    && text.charAt(after) != '>'
                    && text.charAt(after) != '/') {
                continue;
            }
            int opened = endOfTag(after);
            int closed = opened < 0 || text.charAt(opened - 1) == '/' ? opened : text.indexOf("</" + tag, opened);
            if (closed < 0) {
                throw IncompleteInputException.cutShort(file, name + " does not end");
            }
            found.add(new Section(
                    file, name, text.substring(after, opened), text.substring(Math.min(closed, opened + 1), closed)));
            start = closed;
        }
        return found;
    }

    /** The place of the next '>' outside quotes, or −1. */
    private int endOfTag(int from) {
        char quote = 0;
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quote == 0 && c == '>') {
                return i;
            }
            quote = c == quote ? 0 : quote == 0 && (c == '"' || c == '\'') ? c : quote;
        }
        return -1;
    }
}
