package org.shredgw.job.relax;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;

/** The operator's keys for running decks. */
public final class RelaxKeys {
    public static final Key<Optional<List<String>>> COMMAND = new Key<>(
            "relax.command",
            "off, or a command such as pw.x or mpirun -np 8 pw.x",
            "off",
            "Names pw.x for every DFT run that ShredGW starts. No shell reads it, and -in pw.in is added. With off, decks and structures are refused.",
            Parsers.unless("off", RelaxKeys::words));
    public static final Key<Optional<Path>> PSEUDO_DIR = new Key<>(
            "relax.pseudo-dir",
            "none, or a folder",
            "none",
            "Holds the UPF files that are neither in a deck's pseudo_dir nor beside the deck.",
            Parsers.unless("none", Path::of));
    public static final Key<Optional<Duration>> TIMEOUT = new Key<>(
            "relax.timeout",
            "none, or a time such as 12h",
            "none",
            "A run of pw.x that takes longer is stopped, and its job fails.",
            Parsers.unless("none", Parsers::duration));

    public static final List<Key<?>> ALL = List.of(COMMAND, PSEUDO_DIR, TIMEOUT);

    private RelaxKeys() {}

    /** Splits at spaces, except within a word that is wholly in quotes. */
    private static List<String> words(String command) {
        if (List.of("on", "true", "yes", "false", "no").contains(command)) {
            throw new IllegalArgumentException("it takes the command itself");
        }
        List<String> words = new ArrayList<>();
        Matcher word = Pattern.compile("\"[^\"]*\"|'[^']*'|(\\S+)").matcher(command);
        while (word.find()) {
            words.add(word.group(1) != null ? word.group() : command.substring(word.start() + 1, word.end() - 1));
        }
        if (words.isEmpty() || words.get(0).isBlank()) {
            throw new IllegalArgumentException("it names no program");
        }
        return List.copyOf(words);
    }
}
