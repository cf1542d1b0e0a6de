package org.shredgw.math;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.javacpp.BytePointer;

/** One off-heap array, seen through pages because a buffer holds at most 2 GB. */
abstract sealed class Storage permits FloatStorage, DoubleStorage {
    static final int PAGE_BITS = 27;
    static final int PAGE = 1 << PAGE_BITS;
    /** Element-wise loops copy this many numbers into Java arrays, where the compiler vectorises them. */
    static final int CHUNK = 1024;

    private final Precision precision;
    private final long length;
    private final NativeHeap.Allocation allocation;
    private boolean freed;

    Storage(Precision precision, long length) {
        this.precision = precision;
        this.length = length;
        this.allocation = NativeHeap.allocate(this, length * precision.bytes());
    }

    static Storage of(Precision precision, long length) {
        return precision == Precision.SINGLE ? new FloatStorage(length) : new DoubleStorage(length);
    }

    final Precision precision() {
        return precision;
    }

    final long address(long index) {
        requireLive();
        return allocation.address() + index * precision.bytes();
    }

    final void free() {
        freed = true;
        allocation.release().clean();
    }

    final int pageCount() {
        return (int) (length >> PAGE_BITS) + 1;
    }

    final int pageOf(long index) {
        requireLive();
        return (int) (index >> PAGE_BITS);
    }

    static int inPage(long index) {
        return (int) (index & (PAGE - 1));
    }

    final ByteBuffer mapPage(int page) {
        long first = (long) page << PAGE_BITS;
        return map(first, Math.min(PAGE, length - first));
    }

    final ByteBuffer map(long first, long count) {
        long bytes = count * precision.bytes();
        return bytes == 0
                ? ByteBuffer.allocate(0)
                : new Window(address(first), bytes).asByteBuffer().order(ByteOrder.nativeOrder());
    }

    private void requireLive() {
        if (freed) {
            throw new IllegalStateException("A matrix was used after it was closed");
        }
    }

    abstract double get(long index);

    abstract void set(long index, double value);

    abstract void read(long index, double[] into, int count);

    abstract void write(long index, double[] from, int count);

    /** The arithmetic of {@link Matrix} on runs of numbers; operands have this storage's precision. */
    abstract void combine(Combination how, Runs out, Runs left, Runs right, int rows, int length);

    /** out[i][j] = a[i] left[i][j] + b[i] right[i][j]. */
    abstract void mixRows(Runs out, double[] a, Runs left, double[] b, Runs right, int rows, int length);

    /** out[i][j] = factors[j] in[i][j]. */
    abstract void scaleColumns(Runs out, Runs in, double[] factors, int rows, int length);

    abstract void copy(Runs out, Runs in, int rows, int length);

    enum Combination {
        PRODUCT,
        ADD_PRODUCT
    }

    /** Rows that start {@code stride} apart. */
    record Runs(Storage storage, long start, long stride) {
        long at(int row) {
            return start + row * stride;
        }
    }

    private static final class Window extends BytePointer {
        Window(long start, long bytes) {
            address = start;
            limit = bytes;
            capacity = bytes;
        }
    }
}
