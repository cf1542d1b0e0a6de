package org.shredgw.dft.boundary;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.FieldTransform;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * The electrons and the ions of one cell.
 *
 * @param valences of each atom
 * @param ions Σ Z e^{−iG·τ}/Ω on the density's waves, with real and imaginary parts in turn
 */
@SuppressWarnings("ArrayRecordComponent")
public record Charge(Crystal crystal, List<Double> valences, Density density, double[] ions) {
    public Lattice lattice() {
        return crystal.lattice();
    }

    /** The electrons less the ions. */
    public double excess() {
        return density.electrons() - valences.stream().mapToDouble(z -> z).sum();
    }

    /**
     * The energy of an electron in the field of this charge, for some interaction.
     *
     * @param kernel of a Cartesian G
     * @param blur the ions are Gaussians with the form factor e^{−blur G²}
     */
    double[] potential(ToDoubleFunction<Vector3> kernel, double blur) {
        double[] potential = density.coefficients(0);
        for (int i = 0; i < density.waves().size(); i++) {
            Vector3 wave = lattice().waveVector(density.waves().vector(i));
            double v = kernel.applyAsDouble(wave);
            double form = Math.exp(-blur * wave.dot(wave));
            potential[2 * i] = v * (potential[2 * i] - form * ions[2 * i]);
            potential[2 * i + 1] = v * (potential[2 * i + 1] - form * ions[2 * i + 1]);
        }
        return potential;
    }

    /** The sum of a function of one reduced coordinate over the electrons less the ions, on the density's grid. */
    double moment(int axis, DoubleUnaryOperator function) {
        Shape grid = density.grid();
        double[] along = IntStream.range(0, grid.extent(axis))
                .mapToDouble(i -> function.applyAsDouble(i / (double) grid.extent(axis)))
                .toArray();
        double[] values = new FieldTransform(lattice(), grid, density.waves()).toGrid(density.coefficients(0));
        double sum = 0;
        for (int point = 0; point < values.length; point++) {
            sum += values[point] * along[grid.coordinate(point, axis)];
        }
        sum *= lattice().volume() / values.length;
        for (int atom = 0; atom < valences.size(); atom++) {
            sum -= valences.get(atom)
                    * function.applyAsDouble(
                            crystal.atoms().get(atom).position().get(axis));
        }
        return sum;
    }

    /** The mean of a potential over the electrons. */
    double mean(double[] potential) {
        double[] electrons = density.coefficients(0);
        return IntStream.range(0, electrons.length)
                        .mapToDouble(i -> electrons[i] * potential[i])
                        .sum()
                * lattice().volume()
                / density.electrons();
    }
}
