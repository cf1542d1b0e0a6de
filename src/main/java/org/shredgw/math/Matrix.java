package org.shredgw.math;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.bytedeco.javacpp.Pointer;

/**
 * A real, row-major, off-heap matrix, or a view of part of one.
 *
 * <p>Whoever makes a matrix owns it, and frees it for every view with {@link #close()}. The garbage collector frees one
 * that was forgotten, but only when it happens to run. A matrix is serializable only within an engine's parcel, which
 * sends its numbers through a file.
 */
public final class Matrix implements AutoCloseable, Serializable {
    private static final long serialVersionUID = 1L;
    private static final int TRANSPOSE_TILE = 32;

    private final Storage storage;
    private final long start;
    private final int rows;
    private final int columns;
    private final int stride;

    private Matrix(Storage storage, long start, int rows, int columns, int stride) {
        this.storage = storage;
        this.start = start;
        this.rows = rows;
        this.columns = columns;
        this.stride = stride;
    }

    public static Matrix zeros(Precision precision, int rows, int columns) {
        if (rows < 0 || columns < 0) {
            throw new IllegalArgumentException("A matrix cannot be " + rows + " x " + columns);
        }
        return new Matrix(Storage.of(precision, (long) rows * columns), 0, rows, columns, columns);
    }

    /** A double-precision matrix with the given rows, which have one length. */
    public static Matrix of(double[]... values) {
        Matrix matrix = zeros(Precision.DOUBLE, values.length, values.length == 0 ? 0 : values[0].length);
        for (int row = 0; row < values.length; row++) {
            matrix.writeRow(row, values[row]);
        }
        return matrix;
    }

    public Precision precision() {
        return storage.precision();
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public long bytes() {
        return (long) rows * columns * precision().bytes();
    }

    public double get(int row, int column) {
        return storage.get(index(row, column));
    }

    public void set(int row, int column, double value) {
        storage.set(index(row, column), value);
    }

    public void add(int row, int column, double value) {
        long index = index(row, column);
        storage.set(index, storage.get(index) + value);
    }

    /** Fills the first {@link #columns()} places of {@code into}. */
    public void readRow(int row, double[] into) {
        storage.read(rowStart(row), into, columns);
        Addresses.keepAlive(storage);
    }

    public double[] row(int row) {
        double[] values = new double[columns];
        readRow(row, values);
        return values;
    }

    public double[] column(int column) {
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            values[row] = get(row, column);
        }
        return values;
    }

    public void writeRow(int row, double[] from) {
        storage.write(rowStart(row), from, columns);
        Addresses.keepAlive(storage);
    }

    public Matrix rowRange(int first, int count) {
        Objects.checkFromIndexSize(first, count, rows);
        return new Matrix(storage, start + (long) first * stride, count, columns, stride);
    }

    public Matrix columnRange(int first, int count) {
        Objects.checkFromIndexSize(first, count, columns);
        return new Matrix(storage, start + first, rows, count, stride);
    }

    /** A view of rows {@code first}, {@code first + step} and so on. */
    public Matrix everyNthRow(int first, int step) {
        Objects.checkIndex(first, rows);
        int count = (rows - first + step - 1) / step;
        return new Matrix(storage, start + (long) first * stride, count, columns, Math.multiplyExact(stride, step));
    }

    /** The leading numbers of a contiguous matrix, seen in another shape. */
    public Matrix reshape(int newRows, int newColumns) {
        if (!isContiguous() || newRows < 0 || newColumns < 0 || (long) newRows * newColumns > (long) rows * columns) {
            throw new IllegalArgumentException("Cannot see " + this + " as " + newRows + " x " + newColumns);
        }
        return new Matrix(storage, start, newRows, newColumns, newColumns);
    }

    public void clear() {
        if (isContiguous()) {
            Pointer.memset(Addresses.of(address()), 0, bytes());
        } else {
            double[] zeros = new double[columns];
            for (int row = 0; row < rows; row++) {
                writeRow(row, zeros);
            }
        }
        Addresses.keepAlive(storage);
    }

    /** Copies {@code source}, which may have another precision. */
    public void copyFrom(Matrix source) {
        requireShape(source.rows, source.columns);
        if (source.precision() != precision()) {
            double[] values = new double[columns];
            for (int row = 0; row < rows; row++) {
                source.readRow(row, values);
                writeRow(row, values);
            }
        } else if (isContiguous() && source.isContiguous()) {
            Pointer.memmove(Addresses.of(address()), Addresses.of(source.address()), bytes());
        } else {
            storage.copy(runs(), source.runs(), rows, columns);
        }
        keepAlive(source);
    }

    /** Row i becomes the source's row {@code chosen[i]}. */
    public void gatherRows(Matrix source, int[] chosen) {
        requireShape(chosen.length, source.columns);
        for (int row = 0; row < rows; row++) {
            storage.copy(
                    new Storage.Runs(storage, rowStart(row), 0),
                    new Storage.Runs(source.storage, source.rowStart(chosen[row]), 0),
                    1,
                    columns);
        }
        keepAlive(source);
    }

    /** Some rows, in new memory. */
    public Matrix copyRows(int[] chosen) {
        Matrix copy = zeros(precision(), chosen.length, columns);
        copy.gatherRows(this, chosen);
        return copy;
    }

    /** A contiguous copy. */
    public Matrix copy(Precision precision) {
        Matrix copy = zeros(precision, rows, columns);
        copy.copyFrom(this);
        return copy;
    }

    /** Copies a multiple of the transpose of {@code source}, which may have another precision. */
    public void copyTransposed(Matrix source, double factor) {
        requireShape(source.columns, source.rows);
        double[][] strip = new double[Math.min(TRANSPOSE_TILE, columns)][rows];
        double[] values = new double[strip.length];
        for (int first = 0; first < columns; first += TRANSPOSE_TILE) {
            int count = Math.min(TRANSPOSE_TILE, columns - first);
            for (int i = 0; i < count; i++) {
                source.readRow(first + i, strip[i]);
            }
            for (int row = 0; row < rows; row++) {
                for (int i = 0; i < count; i++) {
                    values[i] = factor * strip[i][row];
                }
                storage.write(rowStart(row) + first, values, count);
            }
        }
        keepAlive(source);
    }

    /** this = left ∘ right, element by element. */
    public void setProduct(Matrix left, Matrix right) {
        combine(Storage.Combination.PRODUCT, left, right);
    }

    /** this += left ∘ right, element by element. */
    public void addProduct(Matrix left, Matrix right) {
        combine(Storage.Combination.ADD_PRODUCT, left, right);
    }

    /** Row i becomes a[i] × left's row + b[i] × right's row. */
    public void setRowMix(double[] a, Matrix left, double[] b, Matrix right) {
        requireLike(left);
        requireLike(right);
        storage.mixRows(runs(), a, left.runs(), b, right.runs(), rows, columns);
        keepAlive(left);
        keepAlive(right);
    }

    /** Row i becomes factors[i] × the source's row. */
    public void setScaledRows(double[] factors, Matrix source) {
        setRowMix(factors, source, new double[rows], source);
    }

    /** Column j becomes factors[j] × the source's column. */
    public void setScaledColumns(double[] factors, Matrix source) {
        requireLike(source);
        storage.scaleColumns(runs(), source.runs(), factors, rows, columns);
        keepAlive(source);
    }

    /** Shows {@code visitor} the memory of the numbers, in order and in the machine's own form, to read or to write. */
    public <E extends Exception> void visitBytes(ByteVisitor<E> visitor) throws E {
        long run = isContiguous() ? (long) rows * columns : columns;
        for (int row = 0; row < (isContiguous() ? 1 : rows); row++) {
            for (long first = 0; first < run; first += Storage.PAGE) {
                visitor.visit(storage.map(start + (long) row * stride + first, Math.min(Storage.PAGE, run - first)));
            }
        }
        Addresses.keepAlive(storage);
    }

    /** Takes one stretch of memory after another, and keeps none. */
    @FunctionalInterface
    public interface ByteVisitor<E extends Exception> {
        void visit(ByteBuffer bytes) throws E;
    }

    @Override
    public void close() {
        storage.free();
    }

    @Override
    public String toString() {
        return rows + " x " + columns + " " + precision() + " matrix";
    }

    boolean isContiguous() {
        return stride == columns || rows <= 1;
    }

    /** BLAS wants at least 1, even for an empty matrix. */
    int leadingDimension() {
        return Math.max(1, stride);
    }

    long address() {
        return storage.address(start);
    }

    void requireLike(Matrix other) {
        requireShape(other.rows, other.columns);
        if (other.precision() != precision()) {
            throw new IllegalArgumentException("Cannot mix " + this + " and " + other);
        }
    }

    void requireShape(int wantedRows, int wantedColumns) {
        if (rows != wantedRows || columns != wantedColumns) {
            throw new IllegalArgumentException(this + " is not " + wantedRows + " x " + wantedColumns);
        }
    }

    private void combine(Storage.Combination how, Matrix left, Matrix right) {
        requireLike(left);
        requireLike(right);
        long size = (long) rows * columns;
        boolean flat = isContiguous() && left.isContiguous() && right.isContiguous() && size < Storage.PAGE;
        storage.combine(how, runs(), left.runs(), right.runs(), flat ? 1 : rows, flat ? (int) size : columns);
        keepAlive(left);
        keepAlive(right);
    }

    private void keepAlive(Matrix other) {
        Addresses.keepAlive(storage);
        Addresses.keepAlive(other.storage);
    }

    private Storage.Runs runs() {
        return new Storage.Runs(storage, start, stride);
    }

    private long rowStart(int row) {
        return start + (long) Objects.checkIndex(row, rows) * stride;
    }

    private long index(int row, int column) {
        return rowStart(row) + Objects.checkIndex(column, columns);
    }
}
