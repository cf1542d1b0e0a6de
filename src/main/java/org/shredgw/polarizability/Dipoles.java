package org.shredgw.polarizability;

import java.util.List;
import java.util.Optional;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridBands;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.Multiplets;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Op;
import org.shredgw.math.Vector3;
import org.shredgw.propagator.Transitions;
import org.shredgw.quadrature.Denominator;

/**
 * The dipoles d = ⟨v|v|c⟩/Δ of the vertical transitions at one stored k point, and their weighted sums. A dipole is a property
 * of the wavefunctions, so its Δ is always that of the DFT run.
 */
final class Dipoles implements AutoCloseable {
    private static final int POINTS_AT_ONCE = 1024;

    private final double[] levels;
    private final double[] dft;
    private final int firstHole;
    private final int holes;
    private final int firstElectron;
    private final int electrons;
    private final Threads threads;
    private final double[][] strengths;
    private final List<ComplexMatrix> velocities;
    /** K d, with K the transition's factor in P: a row for each axis and hole. */
    private final ComplexMatrix weighted;

    /** The holes are cut into equal shares, and this holds the dipoles of one of them. */
    Dipoles(
            MeshStates sampled,
            Optional<NonlocalVelocity> nonlocal,
            int channel,
            int point,
            int share,
            int shares,
            Threads threads) {
        Levels all = sampled.levels();
        Transitions transitions = new Transitions(all, channel);
        this.threads = threads;
        this.levels = all.atStored(channel, point);
        this.dft = sampled.dftLevels().atStored(channel, point);
        long everyHole = all.holes(channel, levels, Transitions.NEGLIGIBLE);
        this.firstHole = (int) (everyHole * share / shares);
        this.holes = (int) (everyHole * (share + 1) / shares) - firstHole;
        this.firstElectron = all.firstElectron(channel, levels, Transitions.NEGLIGIBLE);
        this.electrons = levels.length - firstElectron;
        this.strengths = new double[holes][electrons];
        for (int v = 0; v < holes; v++) {
            for (int c = 0; c < electrons; c++) {
                strengths[v][c] = transitions.strength(levels[firstHole + v], levels[firstElectron + c]);
            }
        }
        try (BlochStates states = sampled.wavefunctions().load(channel, point, levels.length)) {
            this.velocities = Blas.withThreads(
                    threads.count(),
                    () -> Velocities.of(
                            all.lattice(),
                            channel,
                            point,
                            states.bandRange(firstHole, holes),
                            states.bandRange(firstElectron, electrons),
                            nonlocal));
        }
        this.weighted = ComplexMatrix.zeros(sampled.precision(), 3 * holes, electrons, false);
    }

    /** Chooses the sample that {@link #addField} is for, and returns its Re Σ K d d†. */
    Matrix3 weigh(Denominator denominator) {
        double[] head = new double[9];
        double[] factors = new double[electrons];
        double[] scaled = new double[electrons];
        double[][] rows = new double[3][electrons];
        double[] inverseEnergies = new double[electrons];
        for (int v = 0; v < holes; v++) {
            for (int c = 0; c < electrons; c++) {
                double delta = Transitions.energy(levels[firstHole + v], levels[firstElectron + c]);
                double dftDelta = dft[firstElectron + c] - dft[firstHole + v];
                // Two bands that have changed places keep their negative Δ.
                inverseEnergies[c] =
                        1 / (dftDelta < -Multiplets.DEGENERATE ? dftDelta : Transitions.energy(0, dftDelta));
                factors[c] = strengths[v][c] * denominator.at(delta) * inverseEnergies[c];
            }
            for (int part = 0; part < 2; part++) {
                for (int a = 0; a < 3; a++) {
                    velocities.get(a).parts().get(part).readRow(v, rows[a]);
                }
                for (int a = 0; a < 3; a++) {
                    for (int c = 0; c < electrons; c++) {
                        scaled[c] = factors[c] * rows[a][c];
                        for (int b = 0; b < 3; b++) {
                            head[3 * a + b] += scaled[c] * rows[b][c] * inverseEnergies[c];
                        }
                    }
                    weighted.parts().get(part).writeRow(a * holes + v, scaled);
                }
            }
        }
        return Matrix3.of(head);
    }

    /**
     * Adds the vector field Im Σ K d* ψ*_v(r) ψ_c(r) for an image of these states, summing over c first. Its real part
     * cancels against the time-reversed transitions.
     *
     * @param reversed whether the image was made with time reversal, which turns d into −d*
     * @param rotation of the image, times its weight
     */
    void addField(GridBands image, boolean reversed, Matrix3 rotation, Matrix field) {
        for (ComplexMatrix values : image.components()) {
            threads.forEach((values.rows() + POINTS_AT_ONCE - 1) / POINTS_AT_ONCE, chunk -> {
                int first = chunk * POINTS_AT_ONCE;
                int count = Math.min(POINTS_AT_ONCE, values.rows() - first);
                addField(values.rowRange(first, count), reversed, rotation, field.rowRange(first, count));
            });
        }
    }

    private void addField(ComplexMatrix values, boolean reversed, Matrix3 rotation, Matrix field) {
        double[][] psi = new double[2][holes];
        double[][] phi = new double[2][3 * holes];
        double[] sums = new double[3];
        ComplexMatrix filled = values.columnRange(firstHole, holes);
        try (ComplexMatrix mix = mixElectrons(values.columnRange(firstElectron, electrons), reversed)) {
            for (int row = 0; row < values.rows(); row++) {
                filled.re().readRow(row, psi[0]);
                mix.im().readRow(row, phi[1]);
                if (!values.isReal()) {
                    filled.im().readRow(row, psi[1]);
                    mix.re().readRow(row, phi[0]);
                }
                field.readRow(row, sums);
                Vector3 added = rotation.times(new Vector3(
                        imaginaryOverlap(psi, phi, 0),
                        imaginaryOverlap(psi, phi, holes),
                        imaginaryOverlap(psi, phi, 2 * holes)));
                field.writeRow(row, Vector3.of(sums).plus(added).toArray());
            }
        }
    }

    @Override
    public void close() {
        velocities.forEach(ComplexMatrix::close);
        weighted.close();
    }

    /** Σ_c K d* ψ_c. Real states need its imaginary part alone. */
    private ComplexMatrix mixElectrons(ComplexMatrix empty, boolean reversed) {
        ComplexMatrix mix = ComplexMatrix.zeros(empty.precision(), empty.rows(), 3 * holes, false);
        if (empty.isReal()) {
            Blas.gemm(-1, empty.re(), Op.PLAIN, weighted.im(), Op.TRANSPOSE, 0, mix.im());
        } else {
            mix.gemm(reversed ? -1 : 1, empty, Op.PLAIN, weighted, reversed ? Op.TRANSPOSE : Op.ADJOINT, 0);
        }
        return mix;
    }

    private static double imaginaryOverlap(double[][] psi, double[][] phi, int offset) {
        double sum = 0;
        for (int v = 0; v < psi[0].length; v++) {
            sum += psi[0][v] * phi[1][offset + v] - psi[1][v] * phi[0][offset + v];
        }
        return sum;
    }
}
