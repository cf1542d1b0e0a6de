package org.shredgw.job.relax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.settings.Settings;

/**
 * A deck with its pseudopotentials, which together determine a relaxation.
 *
 * @param deck the user's file
 * @param text the deck as pw.x gets it
 */
public record Recipe(Path deck, String text, List<Path> pseudopotentials) {
    private static final long MAX_UPF_BYTES = 64 << 20;
    private static final Pattern NOT_NORM_CONSERVING =
            Pattern.compile("(?im)\\bis_(ultrasoft|paw) *= *\" *\\.?t|^ *(US|PAW) +(Ultrasoft|Projector)");

    /**
     * Reads the deck that {@link DeckFinder} found in an input, and finds its pseudopotentials.
     *
     * @throws InputException if it cannot be run; an {@link IncompleteInputException} if waiting may mend that
     */
    public static Recipe read(Path input, List<Path> decks, Settings operator) {
        Path file = decks.get(0);
        if (Files.isDirectory(input)) {
            DeckFinder.requireNobodyRunning(file);
        }
        if (operator.get(RelaxKeys.COMMAND).isEmpty()) {
            throw new InputException(
                    file,
                    "this is a pw.x deck, and running decks is off",
                    "Give the save folder of the finished run. Or the operator can turn it on for relaxations, with"
                            + " --set relax.command=pw.x or --set 'relax.command=mpirun -np 8 pw.x'.");
        }
        if (decks.size() > 1) {
            String names = decks.stream().limit(5).map(Folders::name).collect(Collectors.joining(", "));
            throw new InputException(
                    input,
                    "it holds " + decks.size() + " relaxation decks (" + names + ")",
                    "Keep one in each folder.");
        }
        Deck deck = new Deck(file);
        List<Path> places = places(deck, operator);
        return new Recipe(
                file,
                deck.text(),
                deck.pseudopotentials().stream()
                        .map(name -> find(name, places, file))
                        .toList());
    }

    /** The command is left out, so that a change in the number of MPI processes does not repeat the relaxation. */
    String fingerprint() throws IOException {
        List<String> parts = new ArrayList<>(List.of(text));
        for (Path file : pseudopotentials) {
            parts.add(Fingerprints.ofContent(List.of(file)));
        }
        return Fingerprints.ofTexts(parts);
    }

    private static List<Path> places(Deck deck, Settings operator) {
        Path beside = deck.file().toAbsolutePath().resolveSibling("");
        List<Path> places = new ArrayList<>();
        try {
            deck.pseudoDir().map(beside::resolve).ifPresent(places::add);
        } catch (InvalidPathException unusable) {
            throw new InputException(deck.file(), "its pseudo_dir is not a folder's name", "Correct it.");
        }
        places.add(beside);
        operator.get(RelaxKeys.PSEUDO_DIR).map(Path::toAbsolutePath).ifPresent(places::add);
        return places;
    }

    private static Path find(String name, List<Path> places, Path deck) {
        Path file = places.stream()
                .map(place -> place.resolve(name))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new IncompleteInputException(
                        deck,
                        "its pseudopotential " + name + " is in none of " + places,
                        "Put it beside the deck, or in the operator's relax.pseudo-dir."));
        String head = Excerpts.head(file);
        if (!head.contains("<PP_") || file.toFile().length() > MAX_UPF_BYTES) {
            throw new InputException(file, "this is not a UPF file of at most 64 MB", "Check the deck's species.");
        }
        // Checked now, so that no relaxation is run for nothing.
        if (NOT_NORM_CONSERVING.matcher(head).find()) {
            throw new InputException(
                    file,
                    "it is ultrasoft or PAW, and GW cannot start from that",
                    "Use norm-conserving pseudopotentials, such as those of PseudoDojo or SG15.");
        }
        return file;
    }
}
