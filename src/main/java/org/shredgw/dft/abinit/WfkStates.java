package org.shredgw.dft.abinit;

import java.nio.file.Path;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.BinaryFile;
import org.shredgw.dft.io.NetcdfFile;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.StateBlock;

/**
 * How a WFK.nc stores the states of one k point.
 *
 * @param half whether istwfk is above 1, so that only one wave of each pair ±(k+G) is stored
 */
record WfkStates(int point, int waves, int components, boolean half) {
    /** Its indices are spin, k point, band, spinor component, wave, and real or imaginary part. */
    static final String STATES = "coefficients_of_wavefunctions";

    GSphere readWaves(ArrayFile file) {
        double[] miller =
                file.read("reduced_coordinates_of_plane_waves", new int[] {point, 0, 0}, new int[] {1, waves, 3});
        return Limits.waves(file.path(), ArrayFile.toInts(miller));
    }

    StateBlock open(Path path, int spin) {
        ArrayFile file = NetcdfFile.open(path);
        StateBlock.BandReader reader = (band, into) -> file.read(
                STATES, new int[] {spin, point, band, 0, 0, 0}, new int[] {1, 1, 1, components, waves, 2}, into);
        return BinaryFile.closeOnFailure(
                file::close, () -> new StateBlock(path, readWaves(file), half, reader, file::close));
    }
}
