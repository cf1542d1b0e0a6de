package org.shredgw.core.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file so that a reader sees the old content or the new, never a part. */
public final class AtomicFiles {
    private static final String UNFINISHED = ".unfinished-";

    private AtomicFiles() {}

    /** Fills an empty file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(FileChannel channel) throws IOException;
    }

    /** Syncs the bytes to disk before the rename, so the file also survives a power cut. */
    public static void write(Path file, byte[] bytes) throws IOException {
        write(file, channel -> {
            writeFully(channel, ByteBuffer.wrap(bytes));
            channel.force(false);
        });
    }

    public static void write(Path file, Content content) throws IOException {
        Path unfinished = file.resolveSibling(UNFINISHED + randomName());
        Files.createDirectories(unfinished.toAbsolutePath().getParent());
        try {
            try (FileChannel channel =
                    FileChannel.open(unfinished, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                content.writeTo(channel);
            }
            Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException problem) {
            throw naming(file, problem);
        } finally {
            Files.deleteIfExists(unfinished);
        }
    }

    /** The JDK's exception for a full disk names no file. */
    public static IOException naming(Path file, IOException problem) {
        if (problem.getClass() != IOException.class) {
            return problem;
        }
        IOException named = new FileSystemException(file.toString(), null, problem.getMessage());
        named.initCause(problem);
        return named;
    }

    /** A temporary name for a file that is being written. {@link #removeUnfinished} deletes such files. */
    public static Path unfinishedIn(Path folder) {
        return folder.resolve(UNFINISHED + randomName());
    }

    public static void writeFully(FileChannel channel, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    /** Removes what a killed writer left in a folder. Only for a caller that knows that no one is writing there. */
    public static void removeUnfinished(Path folder) throws IOException {
        for (Path file : Folders.list(folder)) {
            if (Folders.name(file).startsWith(UNFINISHED)) {
                Files.deleteIfExists(file);
            }
        }
    }

    /** A name that no other thread, process or machine picks. */
    public static String randomName() {
        return Long.toHexString(ThreadLocalRandom.current().nextLong());
    }
}
