package org.shredgw.bands;

import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import java.util.Arrays;
import java.util.List;
import org.bytedeco.openblas.global.openblas;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.Levels;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/** The k·p Hamiltonian at one stored point k₀: H(k₀ + κ) = E + κ·v + ½κ², in the basis of that point's own states. The velocity v has its nonlocal term where the input allows. */
final class KdotPHamiltonian {
    /** The basis extends below and above the wanted bands by four states per filled band, within these limits. Spinors double the first. */
    private static final int LEAST_MARGIN = 28;

    private static final int MOST_MARGIN = 80;
    private static final int MARGIN_PER_FILLED = 4;

    private static final double DEGENERATE = 1e-5;

    private final BandRange wanted;
    private final int first;
    private final double[] energies;
    /** The upper triangle of v along x, y and z, row by row, with real and imaginary parts in turn. */
    private final double[][] velocity;

    KdotPHamiltonian(GroundState run, Levels levels, int channel, int point, BandRange wanted) {
        double[] all = levels.atStored(channel, point);
        int margin = Math.max(
                LEAST_MARGIN * levels.spin().components(),
                Math.min(MOST_MARGIN, MARGIN_PER_FILLED * BandRange.filled(levels, channel)));
        int end = cut(all, Math.min(all.length, wanted.end() + margin), 1);
        this.wanted = wanted;
        this.first = cut(all, Math.max(0, wanted.first() - margin), -1);
        this.energies = Arrays.copyOfRange(all, first, end);
        this.velocity = new double[3][2 * energies.length * energies.length];
        try (BlochStates loaded = run.wavefunctions().load(channel, point, end)) {
            BlochStates states = loaded.bandRange(first, energies.length);
            double[][] waves = new double[3][states.waves().size()];
            for (int g = 0; g < waves[0].length; g++) {
                Vector3 wave = run.crystal()
                        .lattice()
                        .waveVector(states.k().plus(states.waves().vector(g)));
                waves[0][g] = wave.x();
                waves[1][g] = wave.y();
                waves[2][g] = wave.z();
            }
            for (int axis = 0; axis < 3; axis++) {
                for (ComplexMatrix component : states.components()) {
                    try (ComplexMatrix scaled = component.copy(Precision.DOUBLE)) {
                        scaled.scaleColumns(waves[axis]);
                        add(ComplexMatrix.product(scaled, Op.PLAIN, component, Op.ADJOINT), -1, velocity[axis]);
                    }
                }
            }
            List<ComplexMatrix> nonlocal = run.nonlocalVelocity()
                    .map(term -> term.elements(channel, point, states, states))
                    .orElse(List.of());
            for (int axis = 0; axis < nonlocal.size(); axis++) {
                add(nonlocal.get(axis), 1, velocity[axis]);
            }
        }
    }

    /** The wanted energies at a Cartesian offset. */
    double[] at(Vector3 offset) {
        int n = energies.length;
        double[] hamiltonian = new double[2 * n * n];
        for (int row = 0; row < n; row++) {
            fill(hamiltonian, 2 * row * (n + 1), 2 * (row + 1) * n, offset);
            hamiltonian[2 * row * (n + 1)] += energies[row] + offset.dot(offset) / 2;
        }
        double[] values = new double[n];
        int status = openblas.LAPACKE_zheev(LAPACK_COL_MAJOR, (byte) 'N', (byte) 'L', n, hamiltonian, n, values);
        if (status != 0) {
            throw new ArithmeticException("The k·p eigenproblem failed with LAPACK status " + status);
        }
        return Arrays.copyOfRange(values, wanted.first() - first, wanted.end() - first);
    }

    /** Moves the basis's end outward until it splits no degenerate set, which would break the symmetry. */
    private static int cut(double[] energies, int start, int outward) {
        int cut = start;
        while (cut > 0 && cut < energies.length && energies[cut] - energies[cut - 1] < DEGENERATE) {
            cut += outward;
        }
        return cut;
    }

    private void fill(double[] hamiltonian, int from, int to, Vector3 offset) {
        double x = offset.x();
        double y = offset.y();
        double z = offset.z();
        for (int i = from; i < to; i++) {
            hamiltonian[i] = x * velocity[0][i] + y * velocity[1][i] + z * velocity[2][i];
        }
    }

    /** Adds a matrix, or with a sign of −1 its conjugate, and frees it. */
    private static void add(ComplexMatrix term, int sign, double[] sum) {
        try (term) {
            int n = term.rows();
            for (int row = 0; row < n; row++) {
                double[] re = term.re().row(row);
                double[] im = term.im().row(row);
                for (int column = row; column < n; column++) {
                    sum[2 * (row * n + column)] += re[column];
                    sum[2 * (row * n + column) + 1] += sign * im[column];
                }
            }
        }
    }
}
