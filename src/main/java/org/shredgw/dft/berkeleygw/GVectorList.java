package org.shredgw.dft.berkeleygw;

import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranFile;
import org.shredgw.dft.run.Limits;

/**
 * Reads a list over G vectors. Its first record gives the number of parts. Each part then has a record with its length, and
 * one with its data: all of the first spin channel or spinor component, and then all of the second.
 */
final class GVectorList {
    private GVectorList() {}

    @FunctionalInterface
    private interface PartReader {
        /** Reads the next record, which holds the waves from {@code first} on. */
        void read(int first, int count);
    }

    static void skip(FortranFile file, int waves, long bytesPerWave) {
        forEachPart(file, waves, (first, count) -> file.skip(bytesPerWave * count));
    }

    static int[] readMiller(FortranFile file, int waves) {
        int[] miller = new int[3 * waves];
        forEachPart(
                file,
                waves,
                (first, count) -> System.arraycopy(file.nextInts(3 * count), 0, miller, 3 * first, 3 * count));
        return miller;
    }

    /**
     * Reads one column: a spin channel or a spinor component.
     *
     * @param flavour the numbers in one coefficient
     */
    static void readColumn(
            FortranFile file, int waves, int flavour, int columns, int column, double[] into, int offset) {
        forEachPart(file, waves, (first, count) -> {
            int length = flavour * count;
            file.nextDoubles(columns * length, column * length, into, offset + flavour * first, length);
        });
    }

    private static void forEachPart(FortranFile file, int waves, PartReader reader) {
        int parts = Damage.requireRange(
                file.path(), "the number of records in a list", file.nextInts(1)[0], 1, Limits.WAVES);
        for (int first = 0; parts > 0; parts--) {
            int left = waves - first;
            int count = Damage.requireRange(
                    file.path(), "the length of a list's record", file.nextInts(1)[0], parts == 1 ? left : 0, left);
            reader.read(first, count);
            first += count;
        }
    }
}
