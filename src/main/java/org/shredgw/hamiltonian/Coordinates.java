package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.List;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/** Finds the coordinates ⟨f|ψ⟩ in a basis, of functions ψ that are given by their coefficients on some plane waves. */
final class Coordinates {
    private final Basis basis;
    private final int count;

    /** For each wave of the basis, where c(G) and c(−G) are found. A missing one points at a zero past the end. */
    private final int[] direct;

    private final int[] mirrored;
    private final double[][] phases;

    /**
     * @param waves in any order; those that the basis lacks are ignored
     * @param half whether only one of each pair ±G is given, and c(−G) = c(G)*
     */
    Coordinates(Basis basis, GSphere waves, boolean half) {
        this.basis = basis;
        this.count = waves.size();
        this.direct = new int[basis.waves().size()];
        this.mirrored = new int[direct.length];
        this.phases = basis.phases();
        Arrays.fill(direct, 2 * count);
        Arrays.fill(mirrored, 2 * count);
        for (int i = 0; i < count; i++) {
            place(waves.vector(i), i);
            if (half) {
                place(waves.vector(i).times(-1), count + i);
            }
        }
    }

    /** The coordinates of states at the basis's k, in new memory. They are complex even if the basis is real. */
    static ComplexMatrix of(Basis basis, BlochStates states) {
        ComplexMatrix rows = ComplexMatrix.zeros(Precision.SINGLE, states.bands(), basis.size(), false);
        Coordinates coordinates = new Coordinates(basis, states.waves(), states.real());
        for (int s = 0; s < basis.components(); s++) {
            coordinates.write(states.components().get(s), s, rows);
        }
        return rows;
    }

    /**
     * Sets the coordinates of one spinor component.
     *
     * @param into may hold only the first functions, and keeps the real part alone if it is real
     */
    void write(ComplexMatrix coefficients, int component, ComplexMatrix into) {
        // The coefficients, then their conjugates, then a zero.
        double[] re = new double[2 * count + 1];
        double[] im = new double[2 * count + 1];
        double[][] row = new double[2][into.columns()];
        List<Matrix> parts = into.parts();
        for (int state = 0; state < coefficients.rows(); state++) {
            coefficients.re().readRow(state, re);
            coefficients.im().readRow(state, im);
            System.arraycopy(re, 0, re, count, count);
            for (int i = 0; i < count; i++) {
                im[count + i] = -im[i];
            }
            if (basis.form() == Basis.Form.STANDING) {
                standing(re, im, row);
            } else {
                for (int part = 0; basis.components() > 1 && part < parts.size(); part++) {
                    parts.get(part).readRow(state, row[part]);
                }
                travelling(re, im, component, row);
            }
            for (int part = 0; part < parts.size(); part++) {
                parts.get(part).writeRow(state, row[part]);
            }
        }
    }

    private void travelling(double[] re, double[] im, int component, double[][] row) {
        for (int f = component; f < row[0].length; f += basis.components()) {
            int wave = basis.wave(f);
            int i = direct[wave];
            row[0][f] = phases[0][wave] * re[i] + phases[1][wave] * im[i];
            row[1][f] = phases[0][wave] * im[i] - phases[1][wave] * re[i];
        }
    }

    /** A cosine has (c(G) + c(−G))/√2, and a sine −i (c(G) − c(−G))/√2. */
    private void standing(double[] re, double[] im, double[][] row) {
        for (int f = 0; f < row[0].length; f++) {
            int plus = direct[basis.wave(f)];
            int minus = mirrored[basis.wave(f)];
            double factor = basis.scale(f) / 2;
            row[0][f] = factor * (basis.isSine(f) ? im[plus] - im[minus] : re[plus] + re[minus]);
            row[1][f] = factor * (basis.isSine(f) ? re[minus] - re[plus] : im[plus] + im[minus]);
        }
    }

    private void place(Vector3 g, int source) {
        int wave = basis.waves().indexOf(g);
        if (wave >= 0) {
            direct[wave] = source;
        }
        int opposite = basis.form() == Basis.Form.STANDING ? basis.waves().indexOf(g.times(-1)) : -1;
        if (opposite >= 0) {
            mirrored[opposite] = source;
        }
    }
}
