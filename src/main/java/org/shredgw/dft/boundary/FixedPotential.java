package org.shredgw.dft.boundary;

import java.util.Optional;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.dft.xc.Density;

/**
 * What gives a working cell the electrostatic potential of the run that it was cut from.
 *
 * @param field its one field is the potential
 * @param open those of the run, since a tight cell does not show them
 * @param level that of the run, where the run's own cell gives it better
 */
public record FixedPotential(
        Density field, OpenAxes open, boolean isolates, boolean appliesField, Optional<VacuumLevel> level)
        implements Boundary {
    @Override
    public double[] potential(Charge charge) {
        return field.on(charge.density().grid(), charge.density().waves()).coefficients(0);
    }
}
