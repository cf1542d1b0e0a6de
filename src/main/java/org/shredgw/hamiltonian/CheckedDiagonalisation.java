package org.shredgw.hamiltonian;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Engine;

/**
 * Computes a run's states anew, and refuses the run if the rebuilt Hamiltonian is not its own.
 *
 * @param asked the user's own band count, if there is one
 */
record CheckedDiagonalisation(Sizing sizing, BandSet set, Optional<Integer> asked) {
    /** With fewer plane waves than this for each filled band, a gap is off by more than 0.1 eV. */
    private static final int SMALL_BASIS_PER_FILLED = 30;

    /** A term that the Hamiltonian lacks shows at every k. */
    private static final int POINTS_CHECKED = 3;

    /** How the warnings begin that concern only the run's own states. */
    private static final List<String> OF_STORED_STATES = List.of(
            "The empty states may be loosely converged",
            "The empty states are loosely converged",
            "ABINIT's form factors lack",
            "The files do not tell nbdbuf");

    double seconds() {
        return sizing.demand(set).seconds();
    }

    /** The run with free electrons in place of the new states. */
    GroundState preview() {
        int count = set.count(sizing.hamiltonian(), sizing.bases().get(0));
        return FreeElectronPreview.of(sizing.hamiltonian().run(), sizing.kPoints(), set, count, sizing.demand(set));
    }

    GroundState run(Engine engine) {
        GroundState run = sizing.hamiltonian().run();
        requireSmall(SelfCheck.onStoredStates(
                sizing.hamiltonian(), POINTS_CHECKED, sizing.resources().threads()));
        List<String> warnings = new ArrayList<>(run.warnings());
        warnings.removeIf(warning -> OF_STORED_STATES.stream().anyMatch(warning::startsWith));
        if (asked.orElse(SMALL_BASIS_PER_FILLED * SelfCheck.filledBands(run)) > sizing.smallestBasis()) {
            warnings.add(
                    "The wavefunction cutoff allows only " + sizing.smallestBasis()
                            + " bands, the size of the smallest plane-wave basis, so the sums end there. For more, raise ecutwfc.");
        }
        boolean sameBasis = SelfCheck.hasSphericalBasis(run);
        if (!sameBasis) {
            warnings.add(
                    "The run's plane waves are those of another cell, as after a vc-relax without its final scf. The states"
                            + " were computed with the final cell's, but the density is the run's. Run scf on the final structure to remove that error.");
        }
        GroundState solved = new Diagonalisation(sizing, set).run(engine, warnings);
        try {
            requireSmall(sameBasis ? SelfCheck.onNewStates(run, sizing.kPoints(), solved.bands()) : 0);
        } catch (InputException refusal) {
            solved.wavefunctions().close();
            throw refusal;
        }
        return solved;
    }

    private void requireSmall(double difference) {
        if (!(difference <= SelfCheck.TOLERANCE)) {
            GroundState run = sizing.hamiltonian().run();
            throw new InputException(
                    run.source().path(),
                    String.format(
                            Locale.ROOT,
                            "the Hamiltonian rebuilt from its density and pseudopotentials misses its own eigenvalues by %.1f meV, where %.0f meV is allowed, so no states are computed",
                            1000 * Units.toEv(difference),
                            1000 * Units.toEv(SelfCheck.TOLERANCE)),
                    "A loose conv_thr (use 1e-8 or less), a pseudopotential that is not the run's, or a term such as a gate or assume_isolated='esm' does that. "
                            + NscfAdvice.of(
                                    run,
                                    sizing.kPoints().mesh(),
                                    set.count(
                                            sizing.hamiltonian(), sizing.bases().get(0))));
        }
    }
}
