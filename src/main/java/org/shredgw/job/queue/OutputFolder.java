package org.shredgw.job.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.core.files.Folders;
import org.shredgw.report.Json;
import org.shredgw.report.ResultFiles;

/**
 * Gives each input of the run command a folder of its own: the input's name, with as many of its parent folders in front as
 * it takes. A folder names its input in a hidden file, so that later and simultaneous commands keep apart too.
 */
public final class OutputFolder {
    private static final String OWNER = ".input";
    /** File systems allow 255 bytes. */
    private static final int LONGEST_NAME = 200;

    private OutputFolder() {}

    /** Makes the folder below {@code parent}, unless this input has one there. */
    public static Path claim(Path parent, Path input) throws IOException {
        Path whole = input.toAbsolutePath().normalize();
        String owner = identity(whole);
        List<String> names = new ArrayList<>();
        for (int first = whole.getNameCount() - 1; first >= 0; first--) {
            names.add(whole.subpath(first, whole.getNameCount()).toString().replace(File.separatorChar, '-'));
        }
        names.removeIf(
                name -> name.length() > Folders.name(whole).length() && name.getBytes(UTF_8).length > LONGEST_NAME);
        names.add(Fingerprints.ofTexts(List.of(owner)));
        // An input keeps its folder, even if a shorter name has come free.
        for (String name : names) {
            if (ownerOf(parent.resolve(name)).filter(owner::equals).isPresent()) {
                return parent.resolve(name);
            }
        }
        for (String name : names) {
            if (take(parent.resolve(name), owner)) {
                return parent.resolve(name);
            }
        }
        throw new InputException(parent, "every name for " + input + " is taken there", "Choose another --out.");
    }

    /** Removes a folder that has got nothing since it was claimed, so that a refused input leaves nothing behind. */
    public static void releaseIfEmpty(Path folder) throws IOException {
        if (Folders.list(folder).equals(List.of(folder.resolve(OWNER)))) {
            Folders.delete(folder);
        }
    }

    private static boolean take(Path folder, String owner) throws IOException {
        if (Files.isRegularFile(folder) || ownerOf(folder).isPresent()) {
            return false;
        }
        try {
            Files.writeString(Files.createDirectories(folder).resolve(OWNER), owner, StandardOpenOption.CREATE_NEW);
            return true;
        } catch (FileAlreadyExistsException justTaken) {
            return false;
        }
    }

    /** A folder that the watcher or an earlier release wrote names its input only in its result. */
    private static Optional<String> ownerOf(Path folder) throws IOException {
        if (Files.exists(folder.resolve(OWNER))) {
            return Optional.of(Files.readString(folder.resolve(OWNER)));
        }
        try {
            byte[] result = Files.readAllBytes(folder.resolve(ResultFiles.RESULT));
            return Optional.of(identity(
                    Path.of(Json.tree(result).at("/input/path").asText()).normalize()));
        } catch (IOException | InvalidPathException none) {
            return Optional.empty();
        }
    }

    /** The same for every way to the input's folder. A link that is itself the input counts as its own. */
    private static String identity(Path whole) {
        Path folder = whole.getParent();
        try {
            return (folder == null ? whole : folder.toRealPath().resolve(whole.getFileName())).toString();
        } catch (IOException gone) {
            return whole.toString();
        }
    }
}
