package org.shredgw.core.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Listing and deleting folders that others may be changing. */
public final class Folders {
    private static final int MAX_DEPTH = 5;
    private static final int MAX_FILES = 100_000;

    private Folders() {}

    public static String name(Path path) {
        Path name = path.getFileName();
        return name == null ? "" : name.toString();
    }

    /** The entries in order of name; none if the folder does not exist. */
    public static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (NoSuchFileException gone) {
            return List.of();
        } catch (UncheckedIOException problem) {
            throw problem.getCause();
        }
    }

    /** The files at or below a path, through symbolic links, five levels deep and 100,000 at most. */
    public static List<Path> filesBelow(Path root) {
        List<Path> files = new ArrayList<>();
        gather(root, MAX_DEPTH, files);
        return files;
    }

    private static void gather(Path path, int depth, List<Path> files) {
        if (files.size() >= MAX_FILES) {
            return;
        }
        if (depth == 0 || !Files.isDirectory(path)) {
            files.add(path);
            return;
        }
        try {
            list(path).forEach(entry -> gather(entry, depth - 1, files));
        } catch (IOException unreadable) {
            files.add(path);
        }
    }

    /** Deletes a file or a whole folder. Symbolic links are not followed. */
    public static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (Path entry : list(path)) {
                delete(entry);
            }
        }
        Files.deleteIfExists(path);
    }
}
