package org.shredgw.dft.xc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.Bands;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.Filling;
import org.shredgw.dft.Spin;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Threads;
import org.shredgw.math.Blas;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Shape;

/** Rebuilds the density from the filled states, for a run that stored none. */
public final class StateDensity {
    /** The smearing used for a run that has none, so that degenerate states at the Fermi level are filled equally. */
    private static final double NARROWEST_WIDTH = 1e-5;

    private static final double EMPTY = 1e-10;
    private static final int BISECTIONS = 80;

    private final Lattice lattice;
    private final Bands bands;
    private final double[] weights;

    public StateDensity(Lattice lattice, Unfolding kPoints, Bands bands) {
        this.lattice = lattice;
        this.bands = bands;
        this.weights = kPoints.weights();
    }

    /**
     * The sum over the stored points with their weights, which is still to be averaged over the group.
     *
     * @param cutoff of the wavefunctions
     * @param magneticSpinors whether to build a noncollinear magnetisation too
     */
    public Density sum(Wavefunctions wavefunctions, double cutoff, boolean magneticSpinors, Threads threads) {
        Shape grid = grid(cutoff);
        int channels = bands.spin().channels();
        List<double[]> fields = new ArrayList<>();
        for (int field = 0; field < (magneticSpinors ? 4 : channels); field++) {
            fields.add(new double[grid.size()]);
        }
        for (int channel = 0; channel < channels; channel++) {
            int spin = channel;
            double level = fermiLevel(spin);
            threads.forEach(weights.length, point -> {
                double share = weights[point] * bands.spin().electronsPerState() / lattice.volume();
                double[] filling = Arrays.stream(bands.energies(spin, point))
                        .map(occupation(level))
                        .filter(f -> f > EMPTY)
                        .map(f -> f * share)
                        .toArray();
                if (filling.length > 0 && share > 0) {
                    try (BlochStates states = wavefunctions.load(spin, point, filling.length)) {
                        add(states, filling, spin, grid, fields);
                    }
                }
            });
        }
        return Density.fromGrid(lattice, grid, 4 * cutoff, fields);
    }

    private void add(BlochStates states, double[] filling, int spin, Shape grid, List<double[]> fields) {
        boolean collinear = bands.spin() == Spin.COLLINEAR;
        try (Matrix factors = Matrix.of(filling);
                Matrix sums = Matrix.zeros(Precision.DOUBLE, collinear ? 1 : fields.size(), grid.size())) {
            BandDensities.forEachDensity(
                    states,
                    grid,
                    fields.size() == 4,
                    (field, first, densities) -> Blas.gemm(
                            1,
                            factors.columnRange(first, densities.columns()),
                            Op.PLAIN,
                            densities,
                            Op.TRANSPOSE,
                            1,
                            sums.rowRange(field, 1)));
            synchronized (this) {
                for (int field = 0; field < fields.size(); field++) {
                    double[] values = sums.row(collinear ? 0 : field);
                    double sign = collinear && field == 1 && spin == 1 ? -1 : 1;
                    double[] total = fields.get(field);
                    Arrays.setAll(total, i -> total[i] + sign * values[i]);
                }
            }
        }
    }

    /** A grid that holds the density's waves, up to twice the wavefunctions' largest |G|, without aliasing. */
    private Shape grid(double cutoff) {
        int[] n = new int[3];
        Arrays.setAll(
                n,
                axis -> 2
                                * (int) (Math.sqrt(2 * cutoff)
                                        * lattice.vectors().row(axis).norm()
                                        / Math.PI)
                        + 2);
        return new Shape(n[0], n[1], n[2]);
    }

    /** Each channel has its own level where the moment is fixed. */
    private double fermiLevel(int spin) {
        Filling filling = bands.filling();
        boolean separate = bands.spin() == Spin.COLLINEAR && filling.moment().isPresent();
        double wanted = separate
                ? (filling.electrons() + (1 - 2 * spin) * filling.moment().getAsDouble()) / 2
                : filling.electrons();
        double low = -1e3;
        double high = 1e3;
        for (int step = 0; step < BISECTIONS; step++) {
            double level = (low + high) / 2;
            double found = 0;
            for (int channel = 0; channel < bands.spin().channels(); channel++) {
                for (int point = 0; (!separate || channel == spin) && point < weights.length; point++) {
                    found += weights[point]
                            * Arrays.stream(bands.energies(channel, point))
                                    .map(occupation(level))
                                    .sum();
                }
            }
            if (found * bands.spin().electronsPerState() < wanted - 1e-9) {
                low = level;
            } else {
                high = level;
            }
        }
        return high;
    }

    private DoubleUnaryOperator occupation(double level) {
        double width = Math.max(NARROWEST_WIDTH, bands.filling().width());
        if (bands.filling().smearing() == Filling.Smearing.GAUSSIAN) {
            return energy -> Erf.erfc(Math.max(-41, Math.min(41, (energy - level) / width))) / 2;
        }
        return energy -> 1 / (1 + Math.exp((energy - level) / width));
    }
}
