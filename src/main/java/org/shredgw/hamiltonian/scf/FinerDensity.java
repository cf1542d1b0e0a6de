package org.shredgw.hamiltonian.scf;

import java.util.Locale;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.hamiltonian.SelfCheck;

/** Converges a run's density on a finer k mesh than its scf had. */
public final class FinerDensity {
    private FinerDensity() {}

    /** The run with that density, and its lowest states on that mesh. The caller closes them. */
    public static GroundState of(GroundState run, KMesh mesh, Resources resources) {
        // A term that the Hamiltonian lacks would otherwise vanish without a word.
        double miss = SelfCheck.onStoredStates(run, resources.threads());
        if (!(miss <= LooseScf.explainedMiss(run))) {
            throw new InputException(
                    run.source().path(),
                    String.format(
                            Locale.ROOT,
                            "the Hamiltonian rebuilt from its density and pseudopotentials misses its own eigenvalues by %.1f meV, so the density cannot be converged on a finer mesh",
                            1000 * Units.toEv(miss)),
                    "A pseudopotential that is not the run's, or a term such as an electric field, does that. Run scf on the mesh "
                            + mesh + ".");
        }
        Unfolding kPoints =
                Unfolding.reduce(mesh, run.ingredients().get().orElseThrow().group());
        return SelfConsistency.of(run, kPoints, resources).state();
    }
}
