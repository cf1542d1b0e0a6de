package org.shredgw.engine.cache;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;

/**
 * A list of matrices on disk, little-endian: the magic number and the count; for each matrix the bytes of a number, the
 * rows, the columns and then the numbers; last a CRC-32C of the label and of all that came before. The label says what
 * the file should hold, so a file that was swapped for another counts as damaged.
 */
public final class MatrixFile {
    private static final int MAGIC = 0x31574753;
    private static final int BUFFER = 1 << 18;

    private final FileChannel channel;
    private final CRC32C checksum = new CRC32C();
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);

    private MatrixFile(FileChannel channel, String label) {
        this.channel = channel;
        label.chars().forEach(checksum::update);
    }

    public static void write(Path file, String label, List<Matrix> matrices) throws IOException {
        AtomicFiles.write(file, channel -> new MatrixFile(channel, label).put(matrices));
    }

    /** Throws IOException if the file is missing or damaged. It never allocates more than the file's size. */
    public static List<Matrix> read(Path file, String label) throws IOException {
        List<Matrix> matrices = new ArrayList<>();
        try (FileChannel channel = FileChannel.open(file)) {
            new MatrixFile(channel, label).take(matrices);
            return matrices;
        } catch (IOException problem) {
            matrices.forEach(Matrix::close);
            throw problem;
        }
    }

    private void put(List<Matrix> matrices) throws IOException {
        room(2 * Integer.BYTES).putInt(MAGIC).putInt(matrices.size());
        for (Matrix matrix : matrices) {
            int width = matrix.precision().bytes();
            room(3 * Integer.BYTES).putInt(width).putInt(matrix.rows()).putInt(matrix.columns());
            matrix.visitBytes(bytes -> {
                while (bytes.hasRemaining()) {
                    int length = Math.min(bytes.remaining(), room(1).remaining());
                    buffer.put(bytes.slice(bytes.position(), length));
                    bytes.position(bytes.position() + length);
                }
            });
        }
        flush();
        buffer.putInt((int) checksum.getValue());
        flush();
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    private void flush() throws IOException {
        checksum.update(buffer.array(), 0, buffer.position());
        AtomicFiles.writeFully(channel, buffer.flip());
        buffer.clear();
    }

    private void take(List<Matrix> matrices) throws IOException {
        require(next(Integer.BYTES).getInt() == MAGIC);
        int count = next(Integer.BYTES).getInt();
        for (int i = 0; i < count; i++) {
            ByteBuffer header = next(3 * Integer.BYTES);
            int width = header.getInt();
            int rows = header.getInt();
            int columns = header.getInt();
            require((width == Float.BYTES || width == Double.BYTES) && rows >= 0 && columns >= 0);
            require((long) rows * columns <= (channel.size() - channel.position()) / width);
            Matrix matrix = Matrix.zeros(width == Float.BYTES ? Precision.SINGLE : Precision.DOUBLE, rows, columns);
            matrices.add(matrix);
            matrix.visitBytes(bytes -> {
                while (bytes.hasRemaining()) {
                    bytes.put(next(Math.min(BUFFER, bytes.remaining())));
                }
            });
        }
        int expected = (int) checksum.getValue();
        require(next(Integer.BYTES).getInt() == expected && channel.position() == channel.size());
    }

    private ByteBuffer next(int bytes) throws IOException {
        buffer.clear().limit(bytes);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new EOFException("it is cut short");
            }
        }
        checksum.update(buffer.array(), 0, bytes);
        return buffer.flip();
    }

    private static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("it is damaged");
        }
    }
}
