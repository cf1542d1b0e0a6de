package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Ingredients;
import org.shredgw.dft.boundary.Boundary;
import org.shredgw.dft.boundary.Charge;
import org.shredgw.dft.boundary.FixedPotential;
import org.shredgw.dft.boundary.VacuumLevel;
import org.shredgw.dft.xc.Density;
import org.shredgw.math.Vector3;

/** The ions' local potential, the Hartree potential and whatever the run adds to them at the cell's boundary. */
public final class Electrostatics {
    private final Ingredients ingredients;
    private final IonFields ions;
    private final Charge charge;

    /** What is added to every energy of pw.x's convention. */
    private final double shift;

    /**
     * @param zeroMean whether the potential has the mean zero, as in ABINIT. In pw.x its mean is that of the ions'
     *     potentials less their Coulomb tails.
     */
    Electrostatics(Crystal crystal, Ingredients ingredients, boolean zeroMean) {
        Density density = ingredients.density();
        this.ingredients = ingredients;
        this.ions = new IonFields(crystal, ingredients.species(), density.waves());
        List<Double> valences = crystal.atoms().stream()
                .map(atom -> Objects.requireNonNull(ingredients.species().get(atom.species()))
                        .valence())
                .toList();
        this.charge = new Charge(crystal, valences, density, ions.charges());
        this.shift = zeroMean ? -ions.potential()[2 * density.waves().indexOf(Vector3.ZERO)] : 0;
    }

    /** Empty if there is none, or if the run's potential cannot be rebuilt. */
    public static Optional<VacuumLevel> vacuumLevel(GroundState run, OpenAxes open) {
        return Optional.of(run)
                .filter(unused -> open.count() > 0)
                .flatMap(GroundState::wholeIngredients)
                .flatMap(found -> run.workingCell()
                        .flatMap(FixedPotential::level)
                        .or(() ->
                                new Electrostatics(run.crystal(), found, Hamiltonian.isAbinit(run)).vacuumLevel(open)));
    }

    Optional<VacuumLevel> vacuumLevel(OpenAxes open) {
        return VacuumLevel.of(charge, open, ingredients.boundaries(), shift);
    }

    IonFields ions() {
        return ions;
    }

    /** On the density's waves, with real and imaginary parts in turn. */
    double[] potential() {
        GSphere waves = charge.density().waves();
        double[] electrons = charge.density().coefficients(0);
        double[] potential = ions.potential();
        for (int i = 0; i < potential.length; i++) {
            double kinetic = charge.lattice().kineticEnergy(waves.vector(i / 2));
            potential[i] += kinetic > 0 ? 2 * Math.PI * electrons[i] / kinetic : i % 2 == 0 ? shift : 0;
        }
        for (Boundary term : ingredients.boundaries()) {
            double[] more = term.potential(charge);
            Arrays.setAll(potential, i -> potential[i] + more[i]);
        }
        return potential;
    }
}
