package org.shredgw.dft.espresso;

import java.nio.file.Path;
import org.shredgw.dft.run.RunFolders;
import org.shredgw.dft.run.StateBlock;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** One wfc file, in either format. */
interface WfcFile extends StateBlock {
    /** What the file says of itself. Its k is Cartesian, in 1/bohr. */
    record Header(Vector3 k, int spin, boolean gammaOnly, int waves, int components, int bands, Matrix3 reciprocal) {}

    Header header();

    @Override
    default boolean half() {
        return header().gammaOnly();
    }

    /** Reads the header, and checks that the file can hold what it announces. */
    static WfcFile open(Path file) {
        return RunFolders.name(file).endsWith(".hdf5") ? Hdf5Wfc.open(file) : FortranWfc.open(file);
    }
}
