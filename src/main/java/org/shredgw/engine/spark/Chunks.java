package org.shredgw.engine.spark;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.shredgw.math.Blas;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;

/** A list of matrices, seen as one run of numbers that is cut into chunks of equal length. */
record Chunks(List<Matrix> matrices, int length) {
    long numbers() {
        return matrices.stream().mapToLong(m -> (long) m.rows() * m.columns()).sum();
    }

    int count() {
        return Math.toIntExact((numbers() + length - 1) / length);
    }

    Precision precision() {
        return matrices.stream().allMatch(m -> m.precision() == Precision.SINGLE) ? Precision.SINGLE : Precision.DOUBLE;
    }

    /** As bytes, which Java serializes in bulk. */
    byte[] read(int chunk) {
        try (Matrix row = Matrix.zeros(precision(), 1, lengthOf(chunk))) {
            visit(chunk, row, (part, place) -> place.copyFrom(part));
            return bytesOf(row);
        }
    }

    /** Safe from many threads, each with a chunk of its own. */
    void add(int chunk, Matrix row) {
        if (row.columns() != lengthOf(chunk)) {
            throw new IllegalStateException("An executor's total has another shape than the driver's");
        }
        visit(chunk, row, (part, place) -> Blas.axpy(1, place, part));
    }

    static byte[] bytesOf(Matrix row) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(row.bytes()));
        row.visitBytes(bytes::put);
        return bytes.array();
    }

    static Matrix rowOf(byte[] bytes, Precision precision) {
        Matrix row = Matrix.zeros(precision, 1, bytes.length / precision.bytes());
        row.visitBytes(memory -> memory.put(bytes));
        return row;
    }

    static boolean isZero(byte[] chunk) {
        return chunk[0] == 0 && Arrays.equals(chunk, 0, chunk.length - 1, chunk, 1, chunk.length);
    }

    private int lengthOf(int chunk) {
        return (int) Math.min(length, numbers() - (long) chunk * length);
    }

    /** Pairs each part of a matrix's row that lies in the chunk with its place in {@code row}. */
    private void visit(int chunk, Matrix row, BiConsumer<Matrix, Matrix> visitor) {
        long skipped = (long) chunk * length;
        int offset = 0;
        for (Matrix matrix : matrices) {
            long size = (long) matrix.rows() * matrix.columns();
            while (skipped < size && offset < length) {
                int column = (int) (skipped % matrix.columns());
                int count = Math.min(matrix.columns() - column, length - offset);
                visitor.accept(
                        matrix.rowRange((int) (skipped / matrix.columns()), 1).columnRange(column, count),
                        row.columnRange(offset, count));
                skipped += count;
                offset += count;
            }
            skipped = Math.max(0, skipped - size);
        }
    }
}
