package org.shredgw.dft.boundary;

import java.util.Arrays;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.xc.FieldTransform;
import org.shredgw.math.Shape;

/**
 * pw.x's tefield: a potential that rises across the cell and falls back within a narrow layer. With dipfield it also cancels
 * the field of the images' dipoles (Bengtsson, Phys. Rev. B 59, 12301).
 *
 * @param top the reduced coordinate at which the fall begins
 * @param fall the reduced thickness of that layer
 * @param field the applied slope, in Hartree for each bohr
 */
public record Sawtooth(int axis, double top, double fall, double field, boolean isolates) implements Boundary {
    @Override
    public double[] potential(Charge charge) {
        Lattice lattice = charge.lattice();
        double height = 2 * Math.PI / lattice.reciprocal().row(axis).norm();
        double dipole = isolates ? height * charge.moment(axis, this::tooth) : 0;
        double slope = field + 4 * Math.PI * dipole / lattice.volume();
        Shape grid = charge.density().grid();
        double[] values = new double[grid.size()];
        Arrays.setAll(
                values, point -> slope * height * tooth(grid.position(point).get(axis)));
        return new FieldTransform(lattice, grid, charge.density().waves()).toWaves(values);
    }

    @Override
    public boolean appliesField() {
        return field != 0;
    }

    /** It has the mean zero, and the slope 1 where it rises. */
    private double tooth(double coordinate) {
        double past = coordinate - top - Math.floor(coordinate - top);
        return past < fall ? (0.5 - past / fall) * (1 - fall) : past - (1 + fall) / 2;
    }
}
