package org.shredgw.dft.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.TextFiles;
import org.shredgw.core.files.Folders;

/** Looks for the files that belong to a run. */
public final class RunFolders {
    private RunFolders() {}

    /** The entries of a folder, by name, without the hidden ones that copying programs use for unfinished files. */
    public static List<Path> list(Path folder) {
        try {
            return Folders.list(folder).stream()
                    .filter(entry -> !Folders.name(entry).startsWith("."))
                    .toList();
        } catch (IOException problem) {
            throw TextFiles.unreadable(folder, problem);
        }
    }

    /** The file of this name in a folder, in any letter case. */
    public static Optional<Path> find(Path folder, String name) {
        List<Path> matches = list(folder).stream()
                .filter(entry -> Folders.name(entry).equalsIgnoreCase(name) && Files.isRegularFile(entry))
                .toList();
        return matches.stream()
                .filter(entry -> Folders.name(entry).equals(name))
                .findFirst()
                .or(() -> matches.stream().findFirst());
    }

    /** The folder that holds a file or folder. */
    public static Path parent(Path path) {
        Path parent = path.toAbsolutePath().normalize().getParent();
        return parent == null ? path : parent;
    }
}
