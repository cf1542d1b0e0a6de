package org.shredgw.hamiltonian;

import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;

/** Solves the Kohn-Sham Hamiltonian that a ground state's ingredients define, without checking it against the run. */
public final class Eigenstates {
    private Eigenstates() {}

    /**
     * The ground state with the lowest eigenstates at other points in place of its own. The states that it holds at the
     * same k start the search, so a self-consistent loop passes its last result with the new density. The caller closes
     * the new wavefunctions.
     *
     * @param run with its ingredients
     * @param bands exactly this many, or the whole of the smallest basis
     */
    public static GroundState lowest(GroundState run, Unfolding kPoints, int bands, Resources resources) {
        Sizing sizing = new Sizing(Hamiltonian.of(run).orElseThrow(), kPoints, resources);
        int count = Math.min(bands, sizing.smallestBasis());
        return new Diagonalisation(sizing, new ExactBands(count, count)).run(resources.engine(), run.warnings());
    }

    /** Whether the whole of a run's Hamiltonian can be rebuilt. */
    public static boolean areAvailable(GroundState run) {
        return run.wholeIngredients().isPresent() && Hamiltonian.of(run).isPresent();
    }
}
