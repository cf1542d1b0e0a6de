package org.shredgw.core.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An exclusive lock on a folder, among threads and processes. The system releases it when the process dies. */
public final class FolderLock implements Closeable {
    /** POSIX drops a process's lock when any of its handles on the file closes, so a second one is never opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Makes the folder if need be. Returns null if someone else has it. */
    public static @Nullable FolderLock tryLock(Path folder) throws IOException {
        Files.createDirectories(folder);
        Path file = folder.toRealPath().resolve(".lock");
        if (!HELD.add(file)) {
            return null;
        }
        FileChannel channel = null;
        FolderLock lock = null;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            lock = channel.tryLock() == null ? null : new FolderLock(file, channel);
            return lock;
        } finally {
            if (lock == null) {
                release(file, channel);
            }
        }
    }

    /** Whether a live thread or process has the folder. This writes nothing, so any reader of the folder may ask. */
    public static boolean isHeld(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve(".lock");
        if (!HELD.add(file)) {
            return true;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (NoSuchFileException neverLocked) {
            return false;
        } finally {
            HELD.remove(file);
        }
    }

    @Override
    public void close() throws IOException {
        release(file, channel);
    }

    private static void release(Path file, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            HELD.remove(file);
        }
    }
}
