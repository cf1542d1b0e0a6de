package org.shredgw.core.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A folder that is deleted when closed, or by a later user of the same parent if its owner was killed. */
public final class ScratchFolder implements Closeable {
    /** An unlocked folder younger than this is kept, since its owner may be about to lock it. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final Path folder;
    private final @Nullable FolderLock lock;

    private ScratchFolder(Path folder, @Nullable FolderLock lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** A new folder in {@code parent}, which holds nothing but scratch folders. */
    public static ScratchFolder in(Path parent) throws IOException {
        for (Path other : Folders.list(parent)) {
            removeIfAbandoned(other);
        }
        Path folder = parent.resolve(AtomicFiles.randomName());
        return new ScratchFolder(folder, FolderLock.tryLock(folder));
    }

    /** A new folder among the system's temporary files. */
    public static ScratchFolder temporary() throws IOException {
        return new ScratchFolder(Files.createTempDirectory("shredgw"), null);
    }

    public Path path() {
        return folder;
    }

    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
        Folders.delete(folder);
    }

    private static void removeIfAbandoned(Path folder) {
        try {
            if (Files.getLastModifiedTime(folder).toInstant().plus(GRACE).isBefore(Instant.now())) {
                FolderLock lock = FolderLock.tryLock(folder);
                if (lock != null) {
                    new ScratchFolder(folder, lock).close();
                }
            }
        } catch (IOException contested) {
            // Another process is removing it.
        }
    }
}
