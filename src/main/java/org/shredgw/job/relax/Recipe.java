package org.shredgw.job.relax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.settings.Settings;

/**
 * A deck with its pseudopotentials, which together determine a run.
 *
 * @param deck the user's file
 * @param text the deck as pw.x gets it
 * @param files each pseudopotential, by its name in the deck
 * @param written whether ShredGW wrote the deck, from a structure
 */
public record Recipe(Path deck, String text, Map<String, Path> files, boolean written) {
    /** The lines of &amp;control that keep pw.x inside its work folder. */
    public static final String OUR_PATHS = "  prefix = 'pwscf'\n  outdir = 'out'\n  pseudo_dir = 'pseudo'\n";

    private static final long MAX_UPF_BYTES = 64 << 20;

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
            String cause = "this is a pw.x deck, and running decks is off";
            String remedy = "Give the save folder of the finished run. Or the operator can turn it on, with"
                    + " --set relax.command=pw.x or --set 'relax.command=mpirun -np 8 pw.x'.";
            // Users run their own scf in a watched folder, so its save folder may yet come.
            throw Files.isDirectory(input) && !DeckFinder.isRelaxation(file)
                    ? new IncompleteInputException(file, cause, remedy)
                    : new InputException(file, cause, remedy);
        }
        if (decks.size() > 1) {
            String names = decks.stream().limit(5).map(Folders::name).collect(Collectors.joining(", "));
            throw new InputException(
                    input,
                    "it holds " + decks.size() + (DeckFinder.isRelaxation(file) ? " relaxation" : " scf") + " decks ("
                            + names + ")",
                    "Keep one in each folder.");
        }
        Deck deck = new Deck(file);
        List<Path> places = places(deck, operator);
        Map<String, Path> files = new LinkedHashMap<>();
        deck.pseudopotentials().forEach(name -> files.put(name, find(name, places, file)));
        return new Recipe(file, deck.text(), files, false);
    }

    public List<Path> pseudopotentials() {
        return List.copyOf(files.values());
    }

    public boolean relaxes() {
        return DeckFinder.RELAXES.matcher(text).find();
    }

    /** The command is left out, so that a change in the number of MPI processes does not repeat the relaxation. */
    String fingerprint() throws IOException {
        List<String> parts = new ArrayList<>(List.of(text));
        for (Path file : files.values()) {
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

        return file;
    }
}
