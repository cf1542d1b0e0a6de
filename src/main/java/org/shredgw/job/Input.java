package org.shredgw.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.dft.ingest.Inventory;
import org.shredgw.dft.pseudo.UpfHeader;
import org.shredgw.job.relax.DeckFinder;
import org.shredgw.job.relax.Recipe;
import org.shredgw.job.scf.PseudoTable;
import org.shredgw.job.scf.ScfKeys;
import org.shredgw.settings.Settings;
import org.shredgw.structure.StructureFinder;

/**
 * What a job depends on, found from headers alone.
 *
 * @param files the data; for an input that no reader knows, every file in it
 * @param settingsFiles each gw.properties that applies, the one that wins last
 * @param missing what has yet to arrive, or null
 * @param decks the pw.x decks, if the input has some and no run
 * @param structures the files that give a structure, if the input has no deck and no norm-conserving run
 */
public record Input(
        List<Path> files,
        List<Path> settingsFiles,
        @Nullable String missing,
        List<Path> decks,
        List<Path> structures) {
    private static final List<String> SETTINGS_NAMES =
            List.of("gw.properties", "GW.properties", "Gw.properties", "GW.PROPERTIES");

    /** Never refuses: that is left to the ingest stage, which may have been replaced by one that knows more. */
    public static Input survey(Path path) {
        return survey(path, Settings.DEFAULTS);
    }

    /** The operator's settings say whether a deck may run, and where its pseudopotentials are. */
    public static Input survey(Path path, Settings operator) {
        Path whole = absolute(path);
        if (Archives.isArchive(whole)) {
            return new Input(List.of(whole), settingsFiles(whole, whole), null, List.of(), List.of());
        }
        String missing = null;
        try {
            Inventory inventory = Ingest.inspect(whole);
            if (inventory instanceof Inventory.Whole run) {
                List<Path> files = run.files().stream().map(Input::absolute).toList();
                return new Input(files, settingsFiles(whole, absolute(run.path())), null, List.of(), List.of());
            }
            missing = ((Inventory.Incomplete) inventory).reason();
        } catch (InputException unknown) {
            // Every file counts, as below.
        }
        List<Path> decks = DeckFinder.in(whole);
        if (!decks.isEmpty()) {
            return ofDecks(whole, decks, operator);
        }
        List<Path> structures = StructureFinder.in(whole);
        if (!structures.isEmpty()
                && ScfKeys.areOn(operator)
                && operator.get(ScfKeys.STAGE).isEmpty()) {
            List<Path> files = structures.stream()
                    .flatMap(file -> StructureFinder.files(file).stream())
                    .toList();
            return new Input(files, settingsFiles(whole, structures.get(0)), null, List.of(), structures);
        }
        List<Path> files = Folders.filesBelow(whole).stream()
                .filter(file -> !isSettingsFile(file) && !isHidden(whole.relativize(file)))
                .toList();
        return structures.isEmpty()
                ? new Input(files, settingsFiles(whole, whole), missing, List.of(), List.of())
                : new Input(files, settingsFiles(whole, structures.get(0)), null, List.of(), structures);
    }

    /** The operator's pseudopotentials that the result will depend on. This reads the structure, which a survey does not. */
    public List<Path> tableFiles(Settings settings) {
        try {
            Optional<Path> table = settings.get(ScfKeys.PSEUDO_DIR);
            List<UpfHeader> own = decks.isEmpty()
                    ? List.of()
                    : files.stream()
                            .flatMap(file -> UpfHeader.read(file).stream())
                            .toList();
            if (table.isEmpty() || (structures.size() != 1 && own.stream().allMatch(UpfHeader::normConserving))) {
                return List.of();
            }
            List<String> elements = structures.isEmpty()
                    ? own.stream().map(UpfHeader::element).toList()
                    : StructureFinder.read(structures.get(0), structures, settings.get(ScfKeys.BLOCK))
                            .elements();
            return PseudoTable.choose(table.get(), elements).values().stream()
                    .map(UpfHeader::file)
                    .toList();
        } catch (InputException leftToTheRun) {
            return List.of();
        }
    }

    private static Input ofDecks(Path input, List<Path> decks, Settings operator) {
        List<Path> files = new ArrayList<>(decks);
        String missing = null;
        try {
            files.addAll(Recipe.read(input, decks, operator).pseudopotentials());
        } catch (IncompleteInputException incomplete) {
            missing = incomplete.getMessage();
        } catch (InputException leftToIngest) {
            // Nothing that may yet arrive would mend it.
        }
        return new Input(files, settingsFiles(input, decks.get(0)), missing, decks, List.of());
    }

    /** Says so if the path is an archive that is cut short. This reads all of it, which {@link #survey} does not. */
    public static Optional<String> missingFromArchive(Path path, Settings operator) {
        try {
            if (Archives.isArchive(path)) {
                Archives.test(path, operator.get(OperatorKeys.ARCHIVE_SIZE));
            }
            return Optional.empty();
        } catch (IncompleteInputException incomplete) {
            return Optional.ofNullable(incomplete.getMessage());
        } catch (InputException leftToIngest) {
            return Optional.empty();
        }
    }

    public static boolean isSettingsFile(Path file) {
        return SETTINGS_NAMES.contains(Folders.name(file));
    }

    /** The gw.properties in the folder that holds {@code path}, if there is one. */
    public static List<Path> settingsBeside(Path path) {
        return SETTINGS_NAMES.stream()
                .map(path::resolveSibling)
                .filter(Files::isRegularFile)
                .limit(1)
                .toList();
    }

    /** Beside the input, then in each folder on the way down to its data. */
    private static List<Path> settingsFiles(Path input, Path run) {
        List<Path> files = new ArrayList<>();
        Path deepest = run.startsWith(input) ? run : input;
        Path level = Files.isDirectory(deepest) ? deepest.resolve("any") : deepest;
        for (; level != null && level.startsWith(input); level = level.getParent()) {
            files.addAll(0, settingsBeside(level));
        }
        return files;
    }

    /** A .. that follows a symbolic link must not be cancelled against it. */
    static Path absolute(Path path) {
        Path whole = path.toAbsolutePath();
        try {
            return Files.isSameFile(whole, whole.normalize()) ? whole.normalize() : whole;
        } catch (IOException missing) {
            return whole;
        }
    }

    private static boolean isHidden(Path relative) {
        return Stream.iterate(relative, path -> path != null, Path::getParent)
                .anyMatch(path -> Folders.name(path).startsWith("."));
    }
}
