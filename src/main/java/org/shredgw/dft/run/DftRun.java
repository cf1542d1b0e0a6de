package org.shredgw.dft.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.Bands;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.dft.boundary.Boundary;
import org.shredgw.dft.pseudo.Pseudopotential;
import org.shredgw.dft.xc.Density;

/**
 * A DFT run as its files state it, before {@link GroundStates} checks it. A reader makes one from headers and sizes
 * alone, and refuses whatever those show to be missing, cut short or unsupported. It keeps no file open.
 *
 * @param cutoff of the wavefunctions, in Hartree
 * @param densities reads the stored densities that may be this run's: usually one, and none if the run kept none
 * @param nonlocalVelocity gives nothing where the input has no projectors
 * @param pseudopotentials gives nothing unless the input has a whole pseudopotential for every species
 * @param omittedTerms see {@link org.shredgw.dft.Ingredients#omittedTerms}
 */
public record DftRun(
        GroundState.Source source,
        Crystal crystal,
        double cutoff,
        Sampling sampling,
        Bands bands,
        StateReader states,
        Supplier<List<StoredDensity>> densities,
        XcSource xc,
        Supplier<Optional<NonlocalVelocity>> nonlocalVelocity,
        Supplier<Optional<Map<String, Pseudopotential>>> pseudopotentials,
        OptionalFiles optionalFiles,
        List<Boundary> boundaries,
        List<String> omittedTerms,
        List<String> warnings) {

    /** Opens the coefficients of one spin channel and stored k point. Safe from many threads. */
    @FunctionalInterface
    public interface StateReader {
        StateBlock open(int spin, int point);
    }

    /** A density, and the file that it came from. */
    public record StoredDensity(Path file, Density density) {}
}
