package org.shredgw.hamiltonian.scf;

import java.util.Locale;
import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Resources;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.hamiltonian.SelfCheck;

/**
 * Finishes an scf that stopped early. The eigenvalues of such a run belong to the last cycle's input density, and the
 * stored density is the next one, so the two disagree. Magnets do that at pw.x's default conv_thr.
 */
public final class LooseScf {
    /** Without magnetism, an scf whose error is below this, in Hartree, is finished. An empty spin channel needs far less. */
    private static final double TIGHT = 1e-11;
    /** The total energy is of second order in the density's error, and eigenvalues of first: δε ≤ this × √δE, in Hartree. */
    private static final double SENSITIVITY = 20;

    private LooseScf() {}

    /** Has the missing states computed, after finishing the scf if that is needed. */
    public static GroundState complete(EmptyStates states, Resources resources) {
        Optional<GroundState> finished = states.runToDiagonalise().flatMap(run -> finish(run, resources));
        if (finished.isEmpty()) {
            return states.complete(resources.engine());
        }
        Wavefunctions own = finished.get().wavefunctions();
        boolean kept = false;
        try {
            GroundState whole = states.forRun(finished.get()).complete(resources.engine());
            kept = own.equals(whole.wavefunctions());
            return whole;
        } finally {
            if (!kept) {
                own.close();
            }
        }
    }

    /** How far a run's eigenvalues can be from those of its converged density, given where its scf stopped. */
    static double explainedMiss(GroundState run) {
        return SelfCheck.TOLERANCE + SENSITIVITY * Math.sqrt(run.source().scfError());
    }

    /** The run with a converged density and new states. Empty if the run needs no such help. */
    public static Optional<GroundState> finish(GroundState run, Resources resources) {
        double error = run.source().scfError();
        boolean mayBeLoose = error > 0
                && run.wholeIngredients()
                        .filter(found -> error > TIGHT || found.density().fieldCount() > 1)
                        .isPresent();
        if (!mayBeLoose) {
            return Optional.empty();
        }
        // The margin leaves room for the later check on the new eigenvalues.
        double miss = SelfCheck.onStoredStates(run, resources.threads());
        if (miss <= 0.9 * SelfCheck.TOLERANCE) {
            return Optional.empty();
        }
        SelfConsistency finished = SelfConsistency.of(run, run.kPoints(), resources);
        double moved =
                SelfCheck.onNewStates(run, run.kPoints(), finished.state().bands());
        if (!(moved <= explainedMiss(run))) {
            // A loose scf does not explain that much. The self-check will refuse the run, and list the other causes.
            finished.state().wavefunctions().close();
            return Optional.empty();
        }
        return Optional.of(finished.state()
                .withWarning(Optional.of(String.format(
                        Locale.ROOT,
                        "The run's scf stopped with eigenvalues %.0f meV from those of its density, so ShredGW finished it at cycle %d."
                                + " That moved the filled DFT levels by up to %.0f meV. A smaller conv_thr saves this step.",
                        1000 * Units.toEv(miss),
                        finished.cycles(),
                        1000 * Units.toEv(moved)))));
    }
}
