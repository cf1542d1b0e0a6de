package org.shredgw.dft.io;

/** Splits a rectangular part of a row-major array into contiguous runs, each of which one read can fetch. */
final class Hyperslab {
    private Hyperslab() {}

    @FunctionalInterface
    interface RunReader {
        /** Reads {@code length} numbers from place {@code first} of the array to place {@code offset} of the box. */
        void read(long first, int offset, int length);
    }

    static void forEachRun(int[] shape, int[] start, int[] count, RunReader reader) {
        int total = (int) ArrayFile.size(count);
        int length = 1;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            length *= count[axis];
            if (count[axis] != shape[axis]) {
                break;
            }
        }
        for (int offset = 0; offset < total; offset += length) {
            long first = 0;
            long stride = 1;
            int rest = offset;
            for (int axis = shape.length - 1; axis >= 0; axis--) {
                first += (start[axis] + rest % count[axis]) * stride;
                rest /= count[axis];
                stride *= shape[axis];
            }
            reader.read(first, offset, length);
        }
    }
}
