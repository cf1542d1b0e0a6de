package org.shredgw.engine.cache;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.core.files.Folders;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Numbered lists of matrices in entries, each a folder, within a size limit. Whatever goes wrong here costs only a
 * recomputation, so nothing throws. Processes may share a cache; one thread at a time uses each instance.
 */
public final class Cache {
    static final int FORMAT_VERSION = 1;

    private static final Logger LOG = LoggerFactory.getLogger(Cache.class);
    /** Nothing else in the folder is counted or deleted, should the user have pointed us at one of their own. */
    private static final Pattern ENTRY = Pattern.compile("v\\d+-[0-9a-f]{32}");

    private static final long FILE_OVERHEAD = 4096;
    private static final long DISK_RESERVE = 256L << 20;

    private final Path folder;
    private final long limit;
    /** What can be written before the folder has to be measured again. */
    private long allowance;

    private boolean warned;

    public Cache(Path folder, long limit) {
        this.folder = folder;
        this.limit = limit;
    }

    long limit() {
        return limit;
    }

    /** The entry for everything that its content depends on. */
    Path entry(String... dependencies) {
        return folder.resolve("v" + FORMAT_VERSION + "-" + Fingerprints.ofTexts(List.of(dependencies)));
    }

    Optional<List<Matrix>> load(Path entry, int number) {
        Path file = entry.resolve(Integer.toString(number));
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            entry.toFile().setLastModified(Instant.now().toEpochMilli());
            return Optional.of(MatrixFile.read(file, label(entry, number)));
        } catch (IOException problem) {
            Threads.stopIfInterrupted();
            LOG.warn("The cache file {} cannot be used ({}), so it is recomputed.", file, problem.getMessage());
            return Optional.empty();
        }
    }

    /** Makes room by deleting the entries that have gone unused for longest. The matrices stay the caller's. */
    void store(Path entry, int number, List<Matrix> matrices) {
        long bytes = FILE_OVERHEAD + matrices.stream().mapToLong(Matrix::bytes).sum();
        try {
            if (bytes <= allowance || (bytes <= limit && makeRoom(bytes, entry))) {
                allowance -= bytes;
                MatrixFile.write(entry.resolve(Integer.toString(number)), label(entry, number), matrices);
            } else {
                warnOnce("cache.size or the disk leaves no room");
            }
        } catch (IOException problem) {
            if (!Thread.currentThread().isInterrupted()) {
                warnOnce(problem.toString());
            }
        }
    }

    void remove(Path entry) {
        try {
            Folders.delete(entry);
        } catch (IOException problem) {
            LOG.debug("Left {} for later: {}", entry, problem.toString());
        }
    }

    private record Usage(Path entry, FileTime used, long bytes) {}

    private boolean makeRoom(long bytes, Path spared) throws IOException {
        List<Usage> entries = new ArrayList<>();
        for (Path entry : Folders.list(folder)) {
            if (ENTRY.matcher(Folders.name(entry)).matches()) {
                long size = Folders.list(entry).stream()
                        .mapToLong(file -> FILE_OVERHEAD + file.toFile().length())
                        .sum();
                entries.add(new Usage(entry, FileTime.fromMillis(entry.toFile().lastModified()), size));
            }
        }
        entries.sort(Comparator.comparing(Usage::used));
        long free = Math.min(limit - entries.stream().mapToLong(Usage::bytes).sum(), spareOnDisk());
        for (Usage oldest : entries) {
            if (free < bytes && !oldest.entry().equals(spared)) {
                remove(oldest.entry());
                free += oldest.bytes();
            }
        }
        // Other processes fill the folder too, so only a part of the free space is taken on trust.
        allowance = Math.min(free, bytes + limit / 16);
        return bytes <= free;
    }

    /** The cache must not take the room that results need. */
    private long spareOnDisk() throws IOException {
        File disk = Files.createDirectories(folder).toFile();
        return disk.getUsableSpace() - Math.min(DISK_RESERVE, disk.getTotalSpace() / 20);
    }

    private void warnOnce(String cause) {
        if (!warned) {
            warned = true;
            LOG.warn("The cache in {} cannot be written ({}). The job goes on without it.", folder, cause);
        }
    }

    private static String label(Path entry, int number) {
        return Folders.name(entry) + "/" + number;
    }
}
