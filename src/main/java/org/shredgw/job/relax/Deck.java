package org.shredgw.job.relax;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.shredgw.core.InputException;
import org.shredgw.core.TextFiles;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;

/** A user's pw.x deck. pw.x never sees the user's file, only {@link #text}, which names no path outside its folder. */
final class Deck {
    static final String PSEUDO_DIR = "pseudo";
    static final String SAVE = "out/pwscf.save";

    private static final long MAX_BYTES = 4 << 20;

    /** Variables that are left out: they name paths, can stop the wavefunctions being written, or hold free text. */
    private static final Set<String> DROPPED =
            Set.of("prefix", "outdir", "wfcdir", "pseudo_dir", "restart_mode", "disk_io", "wf_collect", "title");

    private static final Pattern PLAIN_VALUE = Pattern.compile("(?!.*\\.\\.)[\\w .,+*()-]*");
    private static final Pattern PLAIN_FILE = Pattern.compile("\\w[\\w.+-]{0,79}");
    private static final Pattern UNSAFE_IN_CARD = Pattern.compile("[&$]|\\.\\.");
    private static final Pattern CARD = Pattern.compile(
            "(?i)(ATOMIC_[A-Z]+|(ADDITIONAL_)?K_POINTS|CELL_PARAMETERS|CONSTRAINTS|OCCUPATIONS|HUBBARD|SOLVENTS)\\b.*");

    private final Path file;
    private final Namelists namelists;
    private final List<String> cards;

    /** Throws {@link IncompleteInputException} for a deck that lacks its end. */
    Deck(Path file) {
        this.file = file;
        this.namelists = new Namelists(file, TextFiles.read(file, MAX_BYTES).replace('\u00a0', ' '));
        this.cards = namelists
                .rest()
                .lines()
                .map(line -> line.replaceFirst("[!#].*", "").replace('\t', ' ').strip())
                .filter(line -> !line.isEmpty())
                .toList();
        String calculation = namelists.value("control", "calculation").orElse("scf");
        if (!calculation.matches("scf|(vc-)?relax")) {
            throw new InputException(
                    file,
                    "this is a pw.x deck with calculation=" + Damage.quote(calculation)
                            + ", and only 'scf', 'relax' and 'vc-relax' decks are run",
                    "Run it yourself, and give its save folder.");
        }
        requireWhole();
        requireNoPaths();
    }

    Path file() {
        return file;
    }

    Optional<String> pseudoDir() {
        return namelists.value("control", "pseudo_dir");
    }

    /** The pseudopotentials' file names. */
    List<String> pseudopotentials() {
        return card("ATOMIC_SPECIES", count("ntyp")).stream()
                .map(this::fileName)
                .distinct()
                .toList();
    }

    /** The deck to run. It is written afresh from what was parsed, so pw.x cannot read more into it than we did. */
    String text() {
        StringBuilder text = new StringBuilder();
        namelists.groups().forEach((group, entries) -> {
            text.append('&').append(group).append('\n').append(group.equals("control") ? Recipe.OUR_PATHS : "");
            entries.stream().filter(Deck::kept).forEach(entry -> text.append(entry.line()));
            text.append("/\n");
        });
        cards.forEach(line -> text.append(line).append('\n'));
        return text.toString();
    }

    private static boolean kept(Namelists.Entry entry) {
        return !DROPPED.contains(entry.name());
    }

    private void requireWhole() {
        // Without this card pw.x would take Gamma, so a deck cut short before it would run.
        boolean gamma = cards.stream().anyMatch(line -> line.matches("(?i)K_POINTS\\W+gamma\\W*"));
        card("K_POINTS", gamma ? 0 : 1);
        card("ATOMIC_POSITIONS", count("nat"));
        if (namelists.value("system", "ibrav").filter("0"::equals).isPresent()) {
            card("CELL_PARAMETERS", 3);
        }
    }

    private void requireNoPaths() {
        String remedy = "Remove it: a deck may name no file but its pseudopotentials.";
        for (List<Namelists.Entry> entries : namelists.groups().values()) {
            for (Namelists.Entry entry : entries) {
                if (kept(entry)
                        && !entry.values().stream().map(Namelists::unquoted).allMatch(PLAIN_VALUE.asMatchPredicate())) {
                    throw new InputException(file, "the value of " + entry.name() + " is not a plain word", remedy);
                }
            }
        }
        for (String line : cards) {
            if (UNSAFE_IN_CARD.matcher(line).find()) {
                throw new InputException(
                        file, "the card line " + Damage.quote(line) + " holds a path or a namelist", remedy);
            }
        }
    }

    private String fileName(String species) {
        String[] words = species.split("[\\s,]+");
        String name = words.length < 3 ? "" : words[2].replaceFirst("^(['\"])(.*)\\1$", "$2");
        if (!PLAIN_FILE.matcher(name).matches()) {
            throw new InputException(
                    file,
                    "the species " + Damage.quote(species) + " does not end in a plain file name",
                    "Give its label, its mass and a UPF file's name with no folder or space.");
        }
        return name;
    }

    private int count(String name) {
        return namelists
                .value("system", name)
                .filter(value -> value.matches("\\+?\\d{1,6}"))
                .map(Integer::parseInt)
                .orElseThrow(() -> new InputException(file, "&system gives no whole number for " + name, "Add it."));
    }

    /** The first lines of a card. */
    private List<String> card(String name, int lines) {
        List<String> from = cards.stream()
                .dropWhile(line -> !line.toUpperCase(Locale.ROOT).startsWith(name))
                .toList();
        List<String> body = from.stream()
                .skip(1)
                .takeWhile(CARD.asMatchPredicate().negate())
                .limit(lines)
                .toList();
        if (from.isEmpty() || body.size() < lines) {
            throw new IncompleteInputException(
                    file,
                    from.isEmpty()
                            ? "the deck has no " + name + " card"
                            : name + " has " + body.size() + " of its " + lines + " lines",
                    "Let the copy finish, or complete the deck.");
        }
        return body;
    }
}
