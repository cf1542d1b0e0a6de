package org.shredgw.hamiltonian;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.Ingredients;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.FieldTransform;
import org.shredgw.dft.xc.XcField;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * The ions' local potential, plus the Hartree potential, plus V_xc of valence and core. It is built on the run's own
 * grid, as the DFT code does, and kept as the Fourier coefficients that couple two waves of the basis.
 */
final class LocalPotential implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The checks, the solver and the band path each build a Hamiltonian from one density. An entry lives as long as its density. */
    private static final Map<Density, LocalPotential> BUILT = Collections.synchronizedMap(new WeakHashMap<>());

    private final Lattice lattice;
    private final transient List<Object> madeFrom;

    private final GSphere differences;

    /** v alone; v and b_z; or v, b_x, b_y and b_z. Real and imaginary parts stand in turn. */
    private final double[][] fields;

    /**
     * The potential that one spin channel feels, measured from some origin.
     *
     * @param onGrid v alone, or v, b_x, b_y and b_z
     * @param mean of v over the cell
     */
    record Channel(Couplings couplings, Shape grid, List<double[]> onGrid, double mean) {}

    /**
     * @param cutoff of the wavefunctions
     * @param zeroMean see {@link Electrostatics}
     */
    static LocalPotential of(Crystal crystal, Ingredients ingredients, double cutoff, boolean zeroMean) {
        List<Object> madeFrom = List.of(
                crystal, ingredients.functional(), ingredients.species(), ingredients.boundaries(), cutoff, zeroMean);
        LocalPotential potential = BUILT.get(ingredients.density());
        if (potential == null || !potential.madeFrom.equals(madeFrom)) {
            potential = new LocalPotential(crystal, ingredients, cutoff, zeroMean, madeFrom);
            BUILT.put(ingredients.density(), potential);
        }
        return potential;
    }

    private LocalPotential(
            Crystal crystal, Ingredients ingredients, double cutoff, boolean zeroMean, List<Object> madeFrom) {
        this.madeFrom = madeFrom;
        this.lattice = crystal.lattice();

        this.differences = GSphere.around(lattice, Vector3.ZERO, 4 * cutoff * (1 + 1e-6));
        Density density = ingredients.density();
        FieldTransform transform = new FieldTransform(lattice, density.grid(), differences);
        this.fields = onRunGrid(crystal, ingredients, zeroMean).stream()
                .map(transform::toWaves)
                .toArray(double[][]::new);
    }

    /**
     * The coarsest grid of the cell's proportions on which V acts exactly. Two waves of the basis differ by up to 2 G_w
     * and V reaches as far, so no vector that aliases to zero may be shorter than 4 G_w. In a cell with oblique axes this
     * takes half the points of the DFT code's grid, which holds the whole sphere of V in a box.
     */
    static Shape exactGrid(Lattice lattice, double cutoff) {
        double reach = 4 * Math.sqrt(2 * cutoff) * (1 + 1e-6);
        for (double share = 0.5; ; share += 0.01) {
            int[] n = new int[3];
            for (int axis = 0; axis < 3; axis++) {
                n[axis] = (int) (share * reach * lattice.vectors().row(axis).norm() / (2 * Math.PI)) + 1;
            }
            Lattice steps = new Lattice(
                    Matrix3.diagonal(1.0 / n[0], 1.0 / n[1], 1.0 / n[2]).times(lattice.vectors()));
            if (GSphere.around(steps, Vector3.ZERO, reach * reach / 2).size() == 1) {
                return new Shape(n[0], n[1], n[2]);
            }
        }
    }

    /** As seen in that basis. A centred one needs real coefficients, so what rounding left of the other part is dropped. */
    Channel channel(int spin, Basis basis, Shape grid) {
        boolean real = basis.form() == Basis.Form.CENTRED;
        List<double[]> felt = Arrays.stream(fields)
                .map(field -> moved(field, basis.origin(), real))
                .toList();
        if (felt.size() == 2) {
            double[] v = felt.get(0);
            double[] b = felt.get(1);
            Arrays.setAll(v, i -> v[i] + (spin == 0 ? b[i] : -b[i]));
            felt = List.of(v);
        }

        FieldTransform transform = new FieldTransform(lattice, grid, differences);
        return new Channel(
                new Couplings(differences, felt),
                grid,
                felt.stream().map(transform::toGrid).toList(),
                felt.get(0)[2 * differences.indexOf(Vector3.ZERO)]);
    }

    private double[] moved(double[] field, Vector3 origin, boolean real) {
        double[] moved = new double[field.length];
        for (int i = 0; i < differences.size(); i++) {
            double angle = 2 * Math.PI * differences.vector(i).dot(origin);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            moved[2 * i] = cos * field[2 * i] - sin * field[2 * i + 1];
            moved[2 * i + 1] = real ? 0 : sin * field[2 * i] + cos * field[2 * i + 1];
        }
        return moved;
    }

    private static List<double[]> onRunGrid(Crystal crystal, Ingredients ingredients, boolean zeroMean) {
        Lattice lattice = crystal.lattice();
        Density density = ingredients.density();
        GSphere waves = density.waves();
        Electrostatics electrostatics = new Electrostatics(crystal, ingredients, zeroMean);
        List<double[]> withCore = IntStream.range(0, density.fieldCount())
                .mapToObj(density::coefficients)
                .toList();
        double[] charge = withCore.get(0);
        double[] core = electrostatics.ions().core();
        Arrays.setAll(charge, i -> charge[i] + core[i]);
        List<double[]> fields =
                XcField.of(ingredients.functional(), new Density(lattice, density.grid(), waves, withCore));
        double[] onGrid = new FieldTransform(lattice, density.grid(), waves).toGrid(electrostatics.potential());
        Arrays.setAll(fields.get(0), i -> fields.get(0)[i] + onGrid[i]);
        return fields;
    }
}
