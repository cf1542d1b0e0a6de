package org.shredgw.dft.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.shredgw.core.InputException;
import org.shredgw.core.TextFiles;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.engine.Threads;

/** Reads parts of a file, for one thread. Nothing is allocated for bytes that the file does not have. */
public final class BinaryFile implements AutoCloseable {
    private static final int CHUNK_BYTES = 1 << 18;

    private final Path path;
    private final FileChannel channel;
    private final long size;
    private ByteBuffer chunk = ByteBuffer.allocate(0);

    private BinaryFile(Path path, FileChannel channel) throws IOException {
        this.path = path;
        this.channel = channel;
        this.size = channel.size();
    }

    public static BinaryFile open(Path path) {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InputException(path, "it is not a file", "Copy the DFT run again.");
        }
        try {
            return new BinaryFile(path, FileChannel.open(path));
        } catch (NoSuchFileException absent) {
            throw IncompleteInputException.missing(path);
        } catch (IOException problem) {
            throw TextFiles.unreadable(path, problem);
        }
    }

    /** Builds something that takes over an open file. If that fails, the file is closed. */
    public static <T> T closeOnFailure(Runnable close, Supplier<T> build) {
        try {
            return build.get();
        } catch (RuntimeException problem) {
            close.run();
            throw problem;
        }
    }

    public Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    /** Whether the file, as far as it goes, starts with these bytes or with the zeros of one that is not written yet. */
    public boolean canStartWith(byte[] signature) {
        int length = (int) Math.min(size, signature.length);
        byte[] head = read(0, length, ByteOrder.BIG_ENDIAN).array();
        return Arrays.equals(head, 0, length, signature, 0, length) || Arrays.equals(head, new byte[length]);
    }

    public void requireSize(long needed) {
        if (needed > size) {
            throw IncompleteInputException.cutShort(
                    path, "it has " + size + " bytes, and its header calls for at least " + needed);
        }
    }

    public ByteBuffer read(long position, int bytes, ByteOrder order) {
        requireSize(position + bytes);
        return fill(ByteBuffer.allocate(bytes), position).order(order);
    }

    /** Fills {@code count} places of {@code into}, from {@code offset} on. */
    public void readDoubles(long position, ByteOrder order, double[] into, int offset, int count) {
        requireSize(position + (long) Double.BYTES * count);
        int step = Math.min(count, CHUNK_BYTES / Double.BYTES);
        if (chunk.capacity() < step * Double.BYTES) {
            chunk = ByteBuffer.allocate(step * Double.BYTES);
        }
        for (int done = 0; done < count; done += step) {
            int part = Math.min(step, count - done);
            fill(chunk.clear().limit(part * Double.BYTES), position + (long) Double.BYTES * done);
            chunk.order(order).asDoubleBuffer().get(into, offset + done, part);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException problem) {
            throw TextFiles.unreadable(path, problem);
        }
    }

    private ByteBuffer fill(ByteBuffer buffer, long position) {
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, position + buffer.position()) < 0) {
                    throw IncompleteInputException.cutShort(path, "it shrank while it was being read");
                }
            }
            return buffer.flip();
        } catch (IOException problem) {
            Threads.stopIfInterrupted();
            throw TextFiles.unreadable(path, problem);
        }
    }
}
