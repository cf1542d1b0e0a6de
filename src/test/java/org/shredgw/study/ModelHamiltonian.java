package org.shredgw.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/**
 * Plane waves in an empirical local potential like silicon's, so that tests can make any crystal without a DFT program. An
 * atom's species is the number that scales its potential.
 *
 * @param spinOrbit the strength of the coupling σ·(∇V × p), for spinors
 * @param field a Zeeman field along z, for spinors
 */
record ModelHamiltonian(Crystal crystal, double cutoff, double spinOrbit, double field) {
    /** Energies and states of one k point. */
    record Solution(double[] energies, BlochStates states) {}

    Solution solve(Vector3 k, int components, int bands) {
        GSphere waves = GSphere.around(crystal.lattice(), k, cutoff);
        Lapack.Eigensystem system = Lapack.eigen(matrix(k, waves, components));
        List<ComplexMatrix> parts = new ArrayList<>();
        for (int s = 0; s < components; s++) {
            parts.add(system.vectors().rowRange(0, bands).columnRange(s * waves.size(), waves.size()));
        }
        return new Solution(Arrays.copyOf(system.values(), bands), new BlochStates(k, waves, parts, false));
    }

    /** Real states at Γ, from the real Hamiltonian in the basis of cosines and sines. */
    Solution solveReal(int bands) {
        GSphere waves = GSphere.around(crystal.lattice(), Vector3.ZERO, cutoff);
        int n = waves.size();
        int middle = n / 2;
        ComplexMatrix basis = ComplexMatrix.zeros(Precision.DOUBLE, n, n, false);
        basis.set(middle, middle, 1, 0);
        for (int i = middle + 1; i < n; i++) {
            int mirror = n - 1 - i;
            basis.set(i, i, Math.sqrt(0.5), 0);
            basis.set(mirror, i, Math.sqrt(0.5), 0);
            basis.set(i, mirror, 0, Math.sqrt(0.5));
            basis.set(mirror, mirror, 0, -Math.sqrt(0.5));
        }
        ComplexMatrix half = ComplexMatrix.product(matrix(Vector3.ZERO, waves, 1), Op.PLAIN, basis, Op.PLAIN);
        Lapack.Eigensystem system = Lapack.eigen(ComplexMatrix.real(
                ComplexMatrix.product(basis, Op.ADJOINT, half, Op.PLAIN).re()));
        ComplexMatrix coefficients =
                ComplexMatrix.product(system.vectors().rowRange(0, bands), Op.PLAIN, basis, Op.TRANSPOSE);
        BlochStates states = new BlochStates(
                Vector3.ZERO, waves.positiveHalf(), List.of(coefficients.columnRange(middle, n - middle)), true);
        return new Solution(Arrays.copyOf(system.values(), bands), states);
    }

    private ComplexMatrix matrix(Vector3 k, GSphere waves, int components) {
        int n = waves.size();
        ComplexMatrix h = ComplexMatrix.zeros(Precision.DOUBLE, components * n, components * n, false);
        for (int i = 0; i < n; i++) {
            Vector3 left = crystal.lattice().waveVector(k.plus(waves.vector(i)));
            for (int j = 0; j < n; j++) {
                Complex potential = potential(waves.vector(i).minus(waves.vector(j)));
                Complex scalar = i == j ? new Complex(left.dot(left) / 2) : potential;
                if (components == 1) {
                    set(h, i, j, scalar);
                    continue;
                }
                Vector3 axis = left.cross(crystal.lattice().waveVector(k.plus(waves.vector(j))));
                Complex coupling = potential.multiply(new Complex(0, spinOrbit));
                Complex along = coupling.multiply(axis.z()).add(i == j ? field : 0);
                set(h, i, j, scalar.add(along));
                set(h, n + i, n + j, scalar.subtract(along));
                set(h, i, n + j, coupling.multiply(new Complex(axis.x(), -axis.y())));
                set(h, n + i, j, coupling.multiply(new Complex(axis.x(), axis.y())));
            }
        }
        return h;
    }

    private Complex potential(Vector3 g) {
        double square = 2 * crystal.lattice().kineticEnergy(g);
        double form =
                135 / crystal.lattice().volume() * 0.17 * (square - 2.22) / (Math.exp(0.86 * (square - 1.54)) + 1);
        Complex sum = Complex.ZERO;
        for (Crystal.Atom atom : crystal.atoms()) {
            sum = sum.add(new Complex(0, -2 * Math.PI * g.dot(atom.position()))
                    .exp()
                    .multiply(Double.parseDouble(atom.species()) * form));
        }
        return sum;
    }

    private static void set(ComplexMatrix matrix, int row, int column, Complex value) {
        matrix.set(row, column, value.getReal(), value.getImaginary());
    }
}
