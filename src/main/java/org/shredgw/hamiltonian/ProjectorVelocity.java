package org.shredgw.hamiltonian;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.dft.pseudo.FormFactors;
import org.shredgw.dft.pseudo.KleinmanBylander;
import org.shredgw.dft.pseudo.Pseudopotential;
import org.shredgw.dft.pseudo.RadialTransforms;
import org.shredgw.math.ComplexMatrix;

/** The velocity's nonlocal term from the pseudopotentials. Unlike form factors that a run has stored, they serve any k. */
final class ProjectorVelocity implements NonlocalVelocity, Serializable {
    private static final long serialVersionUID = 1L;

    private final Crystal crystal;
    private final Map<String, Pseudopotential> species;
    private transient @Nullable FormFactors formFactors;

    ProjectorVelocity(Crystal crystal, Map<String, Pseudopotential> species) {
        this.crystal = crystal;
        this.species = Map.copyOf(species);
    }

    Pseudopotential pseudopotential(String name) {
        return Objects.requireNonNull(species.get(name), name);
    }

    synchronized FormFactors formFactors() {
        if (formFactors == null) {
            formFactors = new RadialTransforms(species, crystal.lattice().volume());
        }
        return formFactors;
    }

    @Override
    public List<ComplexMatrix> elements(int spin, int point, BlochStates bras, BlochStates kets) {
        return new KleinmanBylander(crystal, formFactors()).elements(spin, point, bras, kets);
    }
}
