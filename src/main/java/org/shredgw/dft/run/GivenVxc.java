package org.shredgw.dft.run;

import java.nio.file.Path;
import java.util.Arrays;
import org.shredgw.core.InputException;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.XcPotential;

/**
 * V_xc from expectation values that were given as arrays.
 *
 * @param values as [spin channel][k point][band]; a point may have values for its lowest bands only
 */
@SuppressWarnings("ArrayRecordComponent")
record GivenVxc(Path source, double[][][] values) implements XcPotential {
    @Override
    public double[] expectation(int spin, int point, int firstBand, BlochStates states) {
        requireBands(spin, point, firstBand, states.bands());
        return Arrays.copyOfRange(values[spin][point], firstBand, firstBand + states.bands());
    }

    @Override
    public void requireBands(int spin, int point, int firstBand, int count) {
        if (firstBand + count > values[spin][point].length) {
            throw new InputException(
                    source,
                    "it has no V_xc for band " + (firstBand + count) + " at k point " + (point + 1),
                    "Give values for more bands, or choose lower ones with states.bands.");
        }
    }
}
