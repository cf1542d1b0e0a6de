package org.shredgw.dft.xc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * The valence density as Fourier coefficients, n(r) = Σ_G n_G e^{iG·r}, in electrons per bohr³.
 *
 * <p>Its fields are n alone; n and m_z for collinear spin; or n, m_x, m_y and m_z.
 */
public final class Density {
    private final Lattice lattice;
    private final Shape grid;
    private final GSphere waves;
    private final List<double[]> fields = new ArrayList<>();

    /**
     * @param grid the DFT run's own Fourier grid
     * @param waves distinct, in any order, with both G and −G
     * @param fields for each, the real and imaginary part of every coefficient
     */
    public Density(Lattice lattice, Shape grid, GSphere waves, List<double[]> fields) {
        this.lattice = lattice;
        this.grid = grid;
        int[] order = waves.lexicographicOrder();
        this.waves = waves.select(order);
        for (double[] field : fields) {
            double[] sorted = new double[2 * order.length];
            for (int i = 0; i < order.length; i++) {
                sorted[2 * i] = field[2 * order[i]];
                sorted[2 * i + 1] = field[2 * order[i] + 1];
            }
            this.fields.add(sorted);
        }
    }

    /** From values on a grid, of which the waves up to a cutoff are kept. */
    public static Density fromGrid(Lattice lattice, Shape grid, double cutoff, List<double[]> values) {
        FieldTransform transform = FieldTransform.within(lattice, grid, cutoff);
        return new Density(
                lattice,
                grid,
                transform.waves(),
                values.stream().map(transform::toWaves).toList());
    }

    public Lattice lattice() {
        return lattice;
    }

    public Shape grid() {
        return grid;
    }

    /** In lexicographic order. */
    public GSphere waves() {
        return waves;
    }

    /** The largest ½G² of its waves. */
    public double cutoff() {
        return IntStream.range(0, waves.size())
                .mapToDouble(i -> lattice.kineticEnergy(waves.vector(i)))
                .max()
                .orElse(0);
    }

    public int fieldCount() {
        return fields.size();
    }

    /** The real and imaginary part of every coefficient of one field. */
    public double[] coefficients(int field) {
        return fields.get(field).clone();
    }

    /** The same density on other waves and another grid. A wave that it lacks gets 0. */
    public Density on(Shape otherGrid, GSphere others) {
        int[] matches = IntStream.range(0, others.size())
                .map(i -> waves.indexOf(others.vector(i)))
                .toArray();
        List<double[]> moved = new ArrayList<>();
        for (double[] field : fields) {
            double[] values = new double[2 * matches.length];
            Arrays.setAll(values, i -> matches[i / 2] < 0 ? 0 : field[2 * matches[i / 2] + i % 2]);
            moved.add(values);
        }
        return new Density(lattice, otherGrid, others, moved);
    }

    /** Every field's values on the grid. */
    public List<double[]> onGrid() {
        FieldTransform transform = new FieldTransform(lattice, grid, waves);
        return fields.stream().map(transform::toGrid).toList();
    }

    /** Whether every wave has its opposite, with the conjugate coefficient. */
    public boolean isReal() {
        int last = waves.size() - 1;
        for (int i = 0; i < 3 * waves.size(); i++) {
            if (waves.miller(i / 3, i % 3) != -waves.miller(last - i / 3, i % 3)) {
                return false;
            }
        }
        double mismatch = 0;
        for (double[] field : fields) {
            for (int i = 0; i <= last; i++) {
                double re = field[2 * i] - field[2 * (last - i)];
                double im = field[2 * i + 1] + field[2 * (last - i) + 1];
                mismatch += re * re + im * im;
            }
        }
        return Double.isFinite(mismatch) && mismatch <= 1e-10 * meanSquare(0);
    }

    /** The electrons in one cell. */
    public double electrons() {
        int origin = waves.indexOf(Vector3.ZERO);
        return origin < 0 ? 0 : fields.get(0)[2 * origin] * lattice.volume();
    }

    /** ½ Ω Σ 4π|n_G|²/G², over G ≠ 0. */
    public double hartreeEnergy() {
        double[] n = fields.get(0);
        double sum = 0;
        for (int i = 0; i < waves.size(); i++) {
            double kinetic = lattice.kineticEnergy(waves.vector(i));
            sum += kinetic > 0 ? (n[2 * i] * n[2 * i] + n[2 * i + 1] * n[2 * i + 1]) / kinetic : 0;
        }
        return Math.PI * lattice.volume() * sum;
    }

    /** The root mean square of the magnetisation, relative to that of the density. */
    public double polarisation() {
        return Math.sqrt(
                IntStream.range(1, fields.size()).mapToDouble(this::meanSquare).sum() / meanSquare(0));
    }

    /** The root mean square of the difference in n, over this density's waves, relative to that of n. */
    public double distanceTo(Density other) {
        double sum = 0;
        for (int i = 0; i < waves.size(); i++) {
            int match = other.waves.indexOf(waves.vector(i));
            for (int part = 0; part < 2; part++) {
                double difference = fields.get(0)[2 * i + part]
                        - (match < 0 ? 0 : other.fields.get(0)[2 * match + part]);
                sum += difference * difference;
            }
        }
        return Math.sqrt(sum / meanSquare(0));
    }

    private double meanSquare(int field) {
        double sum = 0;
        for (double part : fields.get(field)) {
            sum += part * part;
        }
        return sum;
    }
}
