package org.shredgw.hamiltonian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.shredgw.crystal.Crystal;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Vector3;

/**
 * Functions for the short waves that states have near the nuclei. About an atom at τ they are x^n e^{−x} Y_lm(K) e^{−iK·τ}
 * outside a sphere of plane waves, and zero inside it; x is the distance of K = k + G from the sphere, in 1/bohr. Every
 * atom has every m, so their span has the crystal's symmetry.
 */
final class PartialWaves {
    /** If the basis ends within this many 1/bohr of the sphere, the atoms count as soft. */
    private static final double LEAST_RANGE = 2;

    private final Crystal crystal;
    private final Basis basis;
    private final int inner;
    private final int radialFunctions;
    private final ToIntFunction<String> highestL;

    /**
     * @param inner how many of the basis's functions are inside the sphere
     * @param radialFunctions how many values n takes
     * @param highestL of each species for n = 0; it is one less for each further n
     */
    PartialWaves(Crystal crystal, Basis basis, int inner, int radialFunctions, ToIntFunction<String> highestL) {
        this.crystal = crystal;
        this.basis = basis;
        this.inner = inner;
        this.radialFunctions = radialFunctions;
        this.highestL = highestL;
    }

    /** Whether the basis reaches only a little beyond its first {@code inner} functions. */
    static boolean isSoft(Basis basis, int inner) {
        return radius(basis, basis.size() - 1) - radius(basis, inner - 1) < LEAST_RANGE;
    }

    int count() {
        return basis.components()
                * crystal.atoms().stream().mapToInt(this::count).sum();
    }

    /** In new memory. They are neither orthogonal nor normalised. */
    ComplexMatrix rows() {
        ComplexMatrix rows = basis.newRows(count());
        if (count() == 0) {
            return rows;
        }
        Shell shell = new Shell();
        List<Vector3> done = new ArrayList<>();
        int first = 0;
        for (Crystal.Atom atom : crystal.atoms()) {
            Vector3 position = atom.position().minus(basis.origin());
            int highest = highestL.applyAsInt(atom.species());
            if (basis.form() != Basis.Form.CENTRED) {
                first = shell.write(position, highest, rows, first, 0);
            } else if (done.stream().noneMatch(other -> isImage(other, position))) {
                // Inversion conjugates a row, so the real and imaginary parts serve an atom and its image.
                first = shell.write(position, highest, rows, first, 0);
                first = isImage(position, position) ? first : shell.write(position, highest, rows, first, Math.PI / 2);
                done.add(position);
            }
        }
        return rows;
    }

    private static boolean isImage(Vector3 first, Vector3 second) {
        return first.plus(second).isIntegral(1e-3);
    }

    private int count(Crystal.Atom atom) {
        int highest = highestL.applyAsInt(atom.species());
        return IntStream.range(0, radialFunctions)
                .map(n -> (highest - n + 1) * (highest - n + 1))
                .sum();
    }

    private static double radius(Basis basis, int function) {
        return Math.sqrt(2 * basis.kinetic(function));
    }

    /** The functions of the basis outside the sphere. */
    private final class Shell {
        private final int size = basis.size() - inner;
        private final double[][] radial = new double[radialFunctions][size];
        private final List<List<double[]>> harmonics;

        Shell() {
            double[][] directions = new double[3][size];
            for (int i = 0; i < size; i++) {
                Vector3 wave = crystal.lattice().waveVector(basis.k().plus(vector(i)));
                double x = wave.norm() - radius(basis, inner - 1);
                for (int axis = 0; axis < 3; axis++) {
                    directions[axis][i] = wave.get(axis) / wave.norm();
                }
                for (int n = 0; n < radial.length; n++) {
                    radial[n][i] = n == 0 ? Math.exp(-x) : x * radial[n - 1][i];
                }
            }
            this.harmonics = harmonics(
                    crystal.atoms().stream()
                            .map(Crystal.Atom::species)
                            .mapToInt(highestL)
                            .max()
                            .orElse(0),
                    directions);
        }

        /** Writes the rows of one atom, times e^{i turn}, and returns the row after them. */
        int write(Vector3 position, int highest, ComplexMatrix rows, int first, double turn) {
            // The phase of a row is e^{−iG·τ} for even l. For odd l a standing wave needs i times that, to be real.
            double[][][] phases = new double[2][2][size];
            for (int i = 0; i < size; i++) {
                double angle =
                        turn - 2 * Math.PI * vector(i).dot(position) - (basis.isSine(inner + i) ? Math.PI / 2 : 0);
                phases[0][0][i] = Math.cos(angle);
                phases[0][1][i] = Math.sin(angle);
                phases[1][0][i] = -phases[0][1][i];
            }
            List<Matrix> parts = rows.columnRange(inner, size).parts();
            double[] values = new double[size];
            int row = first;
            for (int n = 0; n < radialFunctions; n++) {
                for (int l = 0; l <= highest - n; l++) {
                    double[][] phase = phases[basis.form() == Basis.Form.STANDING ? l % 2 : 0];
                    for (double[] harmonic : harmonics.get(l)) {
                        for (int s = 0; s < basis.components(); s++, row++) {
                            for (int part = 0; part < parts.size(); part++) {
                                multiply(radial[n], harmonic, phase[part], s, values);
                                parts.get(part).writeRow(row, values);
                            }
                        }
                    }
                }
            }
            return row;
        }

        private void multiply(double[] a, double[] b, double[] c, int component, double[] into) {
            for (int i = 0; i < size; i++) {
                into[i] = a[i] * b[i] * c[i];
            }
            for (int i = 1 - component; basis.components() > 1 && i < size; i += 2) {
                into[i] = 0;
            }
        }

        private Vector3 vector(int i) {
            return basis.waves().vector(basis.wave(inner + i));
        }
    }

    /** By l, the real harmonics of unit vectors up to a factor: Re and Im (x + iy)^m, times the m-th derivative of P_l(z). */
    private static List<List<double[]>> harmonics(int highest, double[][] directions) {
        int size = directions[0].length;
        double[][][] values = new double[highest + 1][][];
        Arrays.setAll(values, l -> new double[2 * l + 1][size]);
        for (int i = 0; i < size; i++) {
            double cos = 1;
            double sin = 0;
            for (int m = 0; m <= highest; m++) {
                double below = 0;
                double legendre = 1;
                for (int l = m; l <= highest; l++) {
                    values[l][l - m][i] = legendre * sin;
                    values[l][l + m][i] = legendre * cos;
                    double above = ((2 * l + 1) * directions[2][i] * legendre - (l + m) * below) / (l - m + 1);
                    below = legendre;
                    legendre = above;
                }
                double next = cos * directions[0][i] - sin * directions[1][i];
                sin = cos * directions[1][i] + sin * directions[0][i];
                cos = next;
            }
        }
        return Arrays.stream(values).map(List::of).toList();
    }
}
