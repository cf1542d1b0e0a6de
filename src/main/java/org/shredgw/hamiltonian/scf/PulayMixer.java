package org.shredgw.hamiltonian.scf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.shredgw.dft.xc.Density;

/**
 * Chooses the next input density of a self-consistent cycle. Pulay's method (Chem. Phys. Lett. 73, 393 (1980)) takes the
 * combination of earlier inputs whose residual, n_out − n_in, is least. That residual is then added, with its long waves of
 * charge damped by Kerker's factor G²/(G² + q²) (Phys. Rev. B 23, 3082 (1981)), since the electrons overreact to them.
 */
final class PulayMixer {
    private static final int HISTORY = 8;
    private static final double STEP = 0.7;
    /** Kerker's q², in 1/bohr². */
    private static final double SCREENING = 0.6;
    /** Insulators and vacuum screen long waves only finitely, so the damping has a floor. */
    private static final double LEAST_DAMPING = 0.1;

    private final Density like;
    private final int length;
    /** For each number of a flattened density: its weight in the energy of a residual, and its share of a step. */
    private final double[] metric;

    private final double[] steps;
    private final List<double[]> inputs = new ArrayList<>();
    private final List<double[]> residuals = new ArrayList<>();

    /** Every density that follows has the waves and the fields of this one. */
    PulayMixer(Density like) {
        this.like = like;
        this.length = 2 * like.waves().size();
        this.metric = new double[like.fieldCount() * length];
        this.steps = new double[metric.length];
        double volume = like.lattice().volume();
        for (int i = 0; i < metric.length; i++) {
            double g2 = 2 * like.lattice().kineticEnergy(like.waves().vector(i % length / 2));
            boolean charge = i < length;
            // The charge has its Hartree energy. The magnetisation has no long-range force, and is weighted as at G =
            // 2π/bohr.
            metric[i] = 2 * Math.PI * volume * (!charge ? 1 / (4 * Math.PI * Math.PI) : g2 > 0 ? 1 / g2 : 0);
            steps[i] = STEP * (charge ? Math.max(LEAST_DAMPING, g2 / (g2 + SCREENING)) : 1);
        }
    }

    /** Records one cycle. Returns the energy of its residual, in Hartree, which estimates the error of the total energy. */
    double add(Density input, Density output) {
        double[] in = flatten(input);
        double[] residual = flatten(output);
        Arrays.setAll(residual, i -> residual[i] - in[i]);
        if (inputs.size() == HISTORY) {
            inputs.remove(0);
            residuals.remove(0);
        }
        inputs.add(in);
        residuals.add(residual);
        return product(residual, residual);
    }

    Density next() {
        double[] shares = shares();
        List<double[]> fields = new ArrayList<>();
        for (int first = 0; first < metric.length; first += length) {
            double[] field = new double[length];
            for (int cycle = 0; cycle < shares.length; cycle++) {
                double[] in = inputs.get(cycle);
                double[] residual = residuals.get(cycle);
                for (int i = 0; i < length; i++) {
                    field[i] += shares[cycle] * (in[first + i] + steps[first + i] * residual[first + i]);
                }
            }
            fields.add(field);
        }
        return new Density(like.lattice(), like.grid(), like.waves(), fields);
    }

    /** The c that minimise |Σ c_i R_i|² with Σ c_i = 1 are proportional to A⁻¹ 1, where A_ij = ⟨R_i|R_j⟩. */
    private double[] shares() {
        int size = residuals.size();
        double[][] overlaps = new double[size][size];
        double[] scales = residuals.stream()
                .mapToDouble(r -> 1 / Math.sqrt(product(r, r)))
                .toArray();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                // The residuals are normalised, and the diagonal is raised a little, in case they are nearly dependent.
                overlaps[i][j] =
                        i == j ? 1 + 1e-9 : scales[i] * scales[j] * product(residuals.get(i), residuals.get(j));
                overlaps[j][i] = overlaps[i][j];
            }
        }
        RealVector weights = new ArrayRealVector(scales);
        RealVector shares = new LUDecomposition(new Array2DRowRealMatrix(overlaps), 0)
                .getSolver()
                .solve(weights)
                .ebeMultiply(weights);
        return shares.mapDivide(Arrays.stream(shares.toArray()).sum()).toArray();
    }

    private double product(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += metric[i] * a[i] * b[i];
        }
        return sum;
    }

    private static double[] flatten(Density density) {
        return IntStream.range(0, density.fieldCount())
                .mapToObj(density::coefficients)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
