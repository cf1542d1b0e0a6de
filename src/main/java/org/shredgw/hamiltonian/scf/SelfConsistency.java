package org.shredgw.hamiltonian.scf;

import java.util.Arrays;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.Filling;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Ingredients;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.DensitySymmetry;
import org.shredgw.dft.xc.StateDensity;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.hamiltonian.Eigenstates;
import org.shredgw.hamiltonian.SelfCheck;

/**
 * A converged Kohn-Sham ground state.
 *
 * @param state with the converged density, its V_xc, and its lowest eigenstates, which the caller closes
 * @param cycles how many times the density was rebuilt
 */
public record SelfConsistency(GroundState state, int cycles) {
    /** For the energy of the residual, in Hartree for each electron. Eigenvalues are then within about a meV. */
    private static final double TOLERANCE = 1e-10;

    private static final int MOST_CYCLES = 80;
    /** Beyond this many smearing widths above the Fermi level, a state is empty. */
    private static final double SMEARING_REACH = 14;

    private static final int SPARE_BANDS = 2;

    /**
     * Converges a run's density on any k mesh, starting from its own.
     *
     * @param run with its ingredients
     * @throws InputException if the cycle does not converge
     */
    public static SelfConsistency of(GroundState run, Unfolding kPoints, Resources resources) {
        // A caching engine would take each cycle's states for those of the cycle before.
        Resources local = Resources.local(resources.threads().count(), resources.memoryBytes());
        Ingredients ingredients = run.ingredients().get().orElseThrow();
        int bands = bands(run);
        Density input = ingredients.density();
        PulayMixer mixer = new PulayMixer(input);
        GroundState state = Eigenstates.lowest(run, kPoints, bands, local);
        try {
            for (int cycle = 1; cycle <= MOST_CYCLES; cycle++) {
                Density output = density(state, ingredients, resources.threads());
                boolean converged = mixer.add(input, output) < TOLERANCE * run.electrons();
                // The last density is the states' own. A mixed one has noise where a spin channel is empty, and V_xc,
                // as its cube root, magnifies that.
                input = converged ? output : mixer.next();
                GroundState previous = state;
                state = Eigenstates.lowest(
                        previous.withIngredients(ingredients.withDensity(input)), kPoints, bands, local);
                previous.wavefunctions().close();
                if (converged) {
                    return new SelfConsistency(state.withSource(run.source().withScfMesh(kPoints.mesh())), cycle);
                }
            }
            throw new InputException(
                    run.source().path(),
                    "its density does not converge here in " + MOST_CYCLES + " cycles on the mesh " + kPoints.mesh(),
                    "Run scf on that mesh with conv_thr=1e-10.");
        } catch (RuntimeException | Error failure) {
            state.wavefunctions().close();
            throw failure;
        }
    }

    /** The density of the filled states, with the symmetry, the waves and the grid of the run's own. */
    private static Density density(GroundState state, Ingredients ingredients, Threads threads) {
        Density like = ingredients.density();
        boolean magneticSpinors = like.fieldCount() == 4;
        Density sum = new StateDensity(like.lattice(), state.kPoints(), state.bands())
                .sum(state.wavefunctions(), state.cutoff(), magneticSpinors, threads)
                .on(like.grid(), like.waves());
        return new DensitySymmetry(sum)
                .averagedOver(ingredients.group().stream()
                        .filter(operation -> magneticSpinors || !operation.timeReversal())
                        .toList());
    }

    /** As many as hold electrons at any of the run's points, and a few more in case the levels move. */
    private static int bands(GroundState run) {
        Filling filling = run.bands().filling();
        double top = SelfCheck.highestFilled(run) + SMEARING_REACH * filling.width();
        long reached = Arrays.stream(run.energies())
                .flatMap(Arrays::stream)
                .mapToLong(energies ->
                        Arrays.stream(energies).filter(energy -> energy <= top).count())
                .max()
                .orElse(0);
        double majority = (filling.electrons() + Math.abs(filling.moment().orElse(0))) * run.spinorComponents() / 2;
        return (int) Math.ceil(Math.max((double) reached, majority - 1e-6)) + SPARE_BANDS * run.spinorComponents();
    }
}
