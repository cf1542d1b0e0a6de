package org.shredgw.dft;

import java.util.List;
import java.util.Map;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.boundary.Boundary;
import org.shredgw.dft.pseudo.Pseudopotential;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.Functional;

/**
 * What a run's Hamiltonian is made of.
 *
 * @param species the pseudopotential of each, as the DFT code used it
 * @param group every symmetry of the Hamiltonian, whether or not it keeps the run's k mesh
 * @param boundaries what the run adds to the periodic electrostatics
 * @param omittedTerms the DFT code's names for further terms that it had, such as a gate. They do not affect
 *     GW on the stored states, but a Hamiltonian that is rebuilt here lacks them.
 */
public record Ingredients(
        Functional functional,
        Density density,
        Map<String, Pseudopotential> species,
        List<Symmetry> group,
        List<Boundary> boundaries,
        List<String> omittedTerms) {

    public Ingredients(
            Functional functional, Density density, Map<String, Pseudopotential> species, List<Symmetry> group) {
        this(functional, density, species, group, List.of(), List.of());
    }

    public Ingredients withDensity(Density other) {
        return new Ingredients(functional, other, species, group, boundaries, omittedTerms);
    }
}
