package org.shredgw.dft.berkeleygw;

import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranFile;

/** A list over G vectors takes three records: the number of parts, which every exporter sets to 1; its length; its data. */
final class GVectorList {
    private GVectorList() {}

    /** The room that a list takes in the file. */
    static long span(long dataBytes) {
        return 2 * FortranFile.span(Integer.BYTES) + FortranFile.span(dataBytes);
    }

    /** Steps over the two records before the data. */
    static FortranFile enter(FortranFile file, int length) {
        Damage.requireRange(file.path(), "the number of records in a list", file.nextInts(1)[0], 1, 1);
        Damage.requireRange(file.path(), "the length of a list", file.nextInts(1)[0], length, length);
        return file;
    }
}
