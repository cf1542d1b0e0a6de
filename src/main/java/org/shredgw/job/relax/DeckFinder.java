package org.shredgw.job.relax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.ingest.Ingest;

/** Tells by content whether an input is a deck to run. A folder that holds a run, or part of one, never is. */
public final class DeckFinder {
    private static final Pattern CONTROL = Pattern.compile("(?im)^[ \\t\\x80-\\xff]{0,80}&control\\b");
    private static final Pattern NOT_SCF = Pattern.compile("(?i)\\bcalculation\\s*+=\\s*+['\"] *+(?!scf)");
    static final Pattern RELAXES = Pattern.compile("(?i)\\bcalculation\\s*+=\\s*+['\"] *+(vc-)?relax");
    private static final Pattern LOG_ENDED = Pattern.compile("JOB DONE|Error in routine");
    private static final Pattern LEFT_BY_TOOLS = Pattern.compile("\\..*|.*~|__MACOSX|input_tmp\\.in|CRASH");
    private static final int MAX_ENTRIES = 1000;
    private static final int MAX_DEPTH = 3;

    private DeckFinder() {}

    /** The input itself if it is a pw.x deck, or the relaxation decks in a folder, or else its scf decks. */
    public static List<Path> in(Path input) {
        if (!Files.isDirectory(input)) {
            return CONTROL.matcher(Excerpts.head(input)).find() ? List.of(input) : List.of();
        }
        List<Path> decks = search(input, MAX_DEPTH);
        return decks.isEmpty() || Ingest.holdsRun(input) ? List.of() : decks;
    }

    /** Makes the job wait if the user's own pw.x is running in its folder and has written no save folder yet. */
    public static void requireNobodyRunning(Path deck) {
        for (Path file : entries(deck.toAbsolutePath().resolveSibling(""))) {
            if (Excerpts.head(file).contains("Program PWSCF")
                    && !LOG_ENDED.matcher(Excerpts.tail(file)).find()) {
                throw new IncompleteInputException(
                        file,
                        "pw.x is still writing this log, or was killed",
                        "Let it finish, or remove the log to have the deck run.");
            }
        }
    }

    /** An archive often wraps its files in one folder. */
    private static List<Path> search(Path folder, int depth) {
        List<Path> entries = entries(folder);
        List<Path> all = entries.stream()
                .filter(file -> CONTROL.matcher(uncommented(file)).find())
                .toList();
        List<Path> decks = all.stream().filter(DeckFinder::isRelaxation).toList();
        // An scf deck beside an nscf deck is the first half of a run that its owner will make.
        if (all.stream().noneMatch(file -> NOT_SCF.matcher(uncommented(file)).find())) {
            decks = all;
        }
        List<Path> folders = entries.stream().filter(Files::isDirectory).toList();
        return decks.isEmpty() && folders.size() == 1 && depth > 1 ? search(folders.get(0), depth - 1) : decks;
    }

    static boolean isRelaxation(Path file) {
        return RELAXES.matcher(uncommented(file)).find();
    }

    private static String uncommented(Path file) {
        return Excerpts.head(file).replaceAll("!.*", "");
    }

    private static List<Path> entries(Path folder) {
        try {
            return Folders.list(folder).stream()
                    .filter(entry -> !LEFT_BY_TOOLS.matcher(Folders.name(entry)).matches())
                    .limit(MAX_ENTRIES)
                    .toList();
        } catch (IOException leftToIngest) {
            return List.of();
        }
    }
}
