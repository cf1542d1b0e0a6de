package org.shredgw.dft.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.dft.IncompleteInputException;

/** A sequential unformatted Fortran file, in either byte order: each record stands between two copies of its length. */
public final class FortranFile implements AutoCloseable {
    private static final int MARKER = Integer.BYTES;

    private final BinaryFile file;
    private final ByteOrder order;
    private long position;

    private FortranFile(BinaryFile file, ByteOrder order) {
        this.file = file;
        this.order = order;
    }

    /** Opens a file. The format fixes the length of its first record, or a few choices for it, which tells the byte order. */
    public static FortranFile open(Path path, int... firstRecordBytes) {
        BinaryFile file = BinaryFile.open(path);
        return BinaryFile.closeOnFailure(
                file::close,
                () -> new FortranFile(
                        file,
                        byteOrder(file, firstRecordBytes)
                                .orElseThrow(() -> Damage.in(path, "it does not start as such a file does"))));
    }

    /** Empty if the file cannot start with a record of one of these lengths. */
    public static Optional<ByteOrder> byteOrder(BinaryFile file, int... firstRecordBytes) {
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .filter(order -> Arrays.stream(firstRecordBytes)
                        .anyMatch(length -> file.canStartWith(ByteBuffer.allocate(MARKER)
                                .order(order)
                                .putInt(length)
                                .array())))
                .findFirst();
    }

    /** The length that the next record claims. */
    public int nextLength() {
        return marker(position);
    }

    /** The room that a record takes in the file. */
    public static long span(long recordBytes) {
        return recordBytes + 2 * MARKER;
    }

    public Path path() {
        return file.path();
    }

    public long position() {
        return position;
    }

    public FortranFile seek(long recordStart) {
        position = recordStart;
        return this;
    }

    public void requireSize(long needed) {
        file.requireSize(needed);
    }

    /** The next record, which must have this length. */
    public ByteBuffer next(long bytes) {
        return file.read(enter(bytes), (int) bytes, order);
    }

    public void skip(long bytes) {
        enter(bytes);
    }

    public int[] nextInts(int count) {
        ByteBuffer record = next((long) Integer.BYTES * count);
        int[] values = new int[count];
        record.asIntBuffer().get(values);
        return values;
    }

    public double[] nextDoubles(int count) {
        long start = enter((long) Double.BYTES * count);
        double[] values = new double[count];
        file.readDoubles(start, order, values, 0, count);
        return values;
    }

    /** Reads {@code count} numbers from place {@code first} of the next record, which holds {@code length} numbers. */
    public void nextDoubles(int length, int first, double[] into, int offset, int count) {
        file.readDoubles(enter((long) Double.BYTES * length) + (long) Double.BYTES * first, order, into, offset, count);
    }

    @Override
    public void close() {
        file.close();
    }

    /** Steps over the next record, and returns where its content starts. */
    private long enter(long bytes) {
        requireMarker(position, bytes);
        requireMarker(position + MARKER + bytes, bytes);
        long start = position + MARKER;
        position += span(bytes);
        return start;
    }

    private void requireMarker(long at, long bytes) {
        int found = marker(at);
        if (found == 0 && bytes > 0 && marker(file.size() - MARKER) == 0) {
            // Some ways of copying make the file at its full size first.
            throw IncompleteInputException.cutShort(path(), "its end is not written yet");
        }
        if (found != bytes || bytes < 0) {
            throw Damage.in(
                    path(),
                    "the record at byte " + position + " has " + found + " bytes, where the header calls for " + bytes);
        }
    }

    private int marker(long at) {
        return file.read(at, MARKER, order).getInt();
    }
}
