package org.shredgw.hamiltonian;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/**
 * The orthonormal functions in which the Hamiltonian of one k point is a matrix. They are ordered by kinetic energy, so
 * the basis of a lower cutoff is the first few of them. A state is a row of coordinates.
 */
final class Basis implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double ROOT_TWO = Math.sqrt(2);

    /** What the functions are. */
    enum Form {
        /** The plane waves e^{i(k+G)·r}. */
        COMPLEX,
        /** The same times e^{−iG·origin}, for a centre of inversion. That makes the matrix real at every k. */
        CENTRED,
        /** At Γ: 1, and √2 cos G·r and −√2 sin G·r for one G of each pair. Their coordinates a and b give c(G) = (a + ib)/√2. */
        STANDING,
        /** Each plane wave with spin up and with spin down. */
        SPINOR
    }

    private final Form form;
    private final Vector3 k;
    private final Vector3 origin;
    private final GSphere waves;
    private final int[] slots;
    private final double[] kinetic;

    /**
     * @param waves in lexicographic order; for standing waves, G = 0 and the positive half
     * @param origin a reduced position; zero unless the form is centred
     */
    Basis(Form form, Lattice lattice, Vector3 k, GSphere waves, Vector3 origin) {
        this.form = form;
        this.k = k;
        this.origin = origin;
        this.waves = waves;
        double[] energies = new double[waves.size()];
        long[] byEnergy = new long[waves.size()];
        for (int i = 0; i < energies.length; i++) {
            energies[i] = lattice.kineticEnergy(k.plus(waves.vector(i)));
            // The bits of positive floats sort as the numbers do.
            byEnergy[i] = (long) Float.floatToIntBits((float) energies[i]) << Integer.SIZE | i;
        }
        Arrays.sort(byEnergy);
        int size = form == Form.STANDING ? 2 * waves.size() - 1 : components() * waves.size();
        this.slots = new int[size];
        this.kinetic = new double[size];
        int function = 0;
        for (long key : byEnergy) {
            int wave = (int) key;
            kinetic[function] = energies[wave];
            slots[function++] = 2 * wave;
            if (form == Form.SPINOR || (form == Form.STANDING && energies[wave] > 0)) {
                kinetic[function] = energies[wave];
                slots[function++] = form == Form.SPINOR ? 2 * (waves.size() + wave) : 2 * wave + 1;
            }
        }
    }

    Form form() {
        return form;
    }

    Vector3 k() {
        return k;
    }

    Vector3 origin() {
        return origin;
    }

    /** The G vectors on which states are stored. */
    GSphere waves() {
        return waves;
    }

    int size() {
        return slots.length;
    }

    int components() {
        return form == Form.SPINOR ? 2 : 1;
    }

    /** Whether the Hamiltonian is a real matrix. */
    boolean isReal() {
        return form == Form.CENTRED || form == Form.STANDING;
    }

    /** Where a function stands in a list of the real and imaginary parts of each wave, with spin down after all of spin up. */
    int slot(int function) {
        return slots[function];
    }

    /** As an index into {@link #waves}. */
    int wave(int function) {
        return slots[function] / 2 - component(function) * waves.size();
    }

    int component(int function) {
        return slots[function] < 2 * waves.size() ? 0 : 1;
    }

    boolean isSine(int function) {
        return slots[function] % 2 == 1;
    }

    /** A coordinate divided by the plane-wave coefficient that it gives. */
    double scale(int function) {
        return form == Form.STANDING && function > 0 ? ROOT_TWO : 1;
    }

    /** ½|k+G|². */
    double kinetic(int function) {
        return kinetic[function];
    }

    /** How many functions have at most that kinetic energy. A shell of equal energies is never cut. */
    int countUpTo(double energy) {
        float limit = (float) (energy * (1 + 1e-6));
        int count = 0;
        while (count < size() && (float) kinetic[count] <= limit) {
            count++;
        }
        return count;
    }

    /** Zeros in single precision, real if the Hamiltonian is. */
    ComplexMatrix newRows(int count) {
        return ComplexMatrix.zeros(Precision.SINGLE, count, size(), isReal());
    }

    /** The states that rows of coordinates stand for, in new memory. */
    BlochStates states(ComplexMatrix rows) {
        double[][] phases = phases();
        List<ComplexMatrix> components = Stream.generate(
                        () -> ComplexMatrix.zeros(Precision.DOUBLE, rows.rows(), waves.size(), false))
                .limit(components())
                .toList();
        double[][] coordinates = new double[2][size()];
        double[] listed = new double[2 * components() * waves.size()];
        double[][] coefficients = new double[2][waves.size()];
        for (int row = 0; row < rows.rows(); row++) {
            for (int part = 0; part < rows.parts().size(); part++) {
                rows.parts().get(part).readRow(row, coordinates[part]);
                scatter(coordinates[part], part, listed);
            }
            for (int s = 0; s < components(); s++) {
                turn(listed, 2 * s * waves.size(), phases, coefficients);
                components.get(s).re().writeRow(row, coefficients[0]);
                components.get(s).im().writeRow(row, coefficients[1]);
            }
        }
        return new BlochStates(k, waves, components, form == Form.STANDING);
    }

    /** The cosines and the sines of e^{−iG·origin}. */
    double[][] phases() {
        double[][] phases = new double[2][waves.size()];
        for (int i = 0; i < waves.size(); i++) {
            double angle = -2 * Math.PI * waves.vector(i).dot(origin);
            phases[0][i] = Math.cos(angle);
            phases[1][i] = Math.sin(angle);
        }
        return phases;
    }

    private void scatter(double[] coordinates, int part, double[] listed) {
        double factor = 1 / scale(1);
        for (int function = 0; function < slots.length; function++) {
            listed[slots[function] + part] = factor * coordinates[function];
        }
        listed[slots[0] + part] = coordinates[0];
    }

    private static void turn(double[] listed, int first, double[][] phases, double[][] into) {
        for (int i = 0; i < into[0].length; i++) {
            double re = listed[first + 2 * i];
            double im = listed[first + 2 * i + 1];
            into[0][i] = phases[0][i] * re - phases[1][i] * im;
            into[1][i] = phases[1][i] * re + phases[0][i] * im;
        }
    }
}
