package org.shredgw.dft.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.Bands;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.dft.pseudo.Pseudopotential;
import org.shredgw.dft.xc.Density;

/**
 * A DFT run as its files state it: what a reader implements. Opening one reads headers and sizes alone, and refuses
 * whatever those show to be missing, cut short or unsupported. It keeps no file open.
 */
public interface DftRun {
    GroundState.Source source();

    Crystal crystal();

    /** Of the wavefunctions, in Hartree. */
    double cutoff();

    Sampling sampling();

    /** Whether the DFT code may have dropped some of the crystal's symmetry unasked, so that it is to be searched for. */
    default boolean mayHaveUnlistedSymmetry() {
        return false;
    }

    /** Whether the density is known to have been converged on the run's own k points. */
    default boolean selfConsistent() {
        return false;
    }

    Bands bands();

    default Wavefunctions wavefunctions() {
        return new StoredWavefunctions(this);
    }

    /** Opens the coefficients of one spin channel and stored k point. Safe from many threads. */
    StateBlock openStates(int spin, int point);

    /** Reads the stored densities that may be this run's: usually one, and none if the run kept none. */
    List<StoredDensity> densities();

    XcSource xc();

    /** Empty where the input has no projectors. */
    Optional<NonlocalVelocity> nonlocalVelocity();

    /** Empty unless the input has a whole pseudopotential for every species. */
    default Optional<Map<String, Pseudopotential>> pseudopotentials() {
        return Optional.empty();
    }

    List<String> warnings();

    /** A density, and the file that it came from. */
    record StoredDensity(Path file, Density density) {}
}
