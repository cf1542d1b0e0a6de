package org.shredgw.dft.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.core.TextFiles;

/** Looks for the files that belong to a run. */
public final class RunFolders {
    private RunFolders() {}

    /** The entries of a folder, by name, without the hidden ones that copying programs use for unfinished files. */
    public static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !name(entry).startsWith("."))
                    .sorted()
                    .toList();
        } catch (NoSuchFileException gone) {
            return List.of();
        } catch (IOException problem) {
            throw TextFiles.unreadable(folder, problem);
        } catch (UncheckedIOException problem) {
            throw TextFiles.unreadable(folder, new IOException(problem.getMessage(), problem));
        }
    }

    /** The file of this name in a folder, in any letter case. */
    public static Optional<Path> find(Path folder, String name) {
        List<Path> matches = list(folder).stream()
                .filter(entry -> name(entry).equalsIgnoreCase(name) && Files.isRegularFile(entry))
                .toList();
        return matches.stream()
                .filter(entry -> name(entry).equals(name))
                .findFirst()
                .or(() -> matches.stream().findFirst());
    }

    /** The folder that holds a file or folder. */
    public static Path parent(Path path) {
        Path parent = path.toAbsolutePath().normalize().getParent();
        return parent == null ? path : parent;
    }

    public static String name(Path path) {
        Path name = path.getFileName();
        return name == null ? "" : name.toString();
    }
}
