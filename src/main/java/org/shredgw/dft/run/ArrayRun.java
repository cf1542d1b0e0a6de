package org.shredgw.dft.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.Bands;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.dft.XcPotential;

/** What {@link GroundStateBuilder} collected, presented as a reader presents a run's files. */
record ArrayRun(
        GroundState.Source source,
        Crystal crystal,
        double cutoff,
        Sampling sampling,
        Bands bands,
        ArrayStates wavefunctions,
        XcSource xc,
        List<String> warnings)
        implements DftRun {

    @Override
    public StateBlock openStates(int spin, int point) {
        return wavefunctions.open(source.path(), spin, point);
    }

    @Override
    public List<StoredDensity> densities() {
        return List.of();
    }

    @Override
    public Optional<NonlocalVelocity> nonlocalVelocity() {
        return source.pseudopotentials().isEmpty() ? Optional.empty() : Optional.of(wavefunctions);
    }

    /** V_xc from given values, as [spin channel][k point][band]. A point may have values for its lowest bands only. */
    static XcPotential givenVxc(Path source, double[][][] values) {
        return new XcPotential() {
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
        };
    }
}
