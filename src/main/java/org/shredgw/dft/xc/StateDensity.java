package org.shredgw.dft.xc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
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

/** Builds the density from the filled states, with the DFT code's own smearing. */
public final class StateDensity {
    /** The smearing used for a run that has none, so that degenerate states at the Fermi level are filled equally. */
    private static final double NARROWEST_WIDTH = 1e-5;

    private static final double EMPTY = 1e-10;
    private static final int BISECTIONS = 60;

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
                double[] all = Arrays.stream(bands.energies(spin, point))
                        .map(occupation(bands.filling(), level))
                        .toArray();
                int filled = all.length;
                while (filled > 0 && Math.abs(all[filled - 1]) < EMPTY) {
                    filled--;
                }
                double[] filling =
                        Arrays.stream(all, 0, filled).map(f -> f * share).toArray();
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

    /** With cold or Methfessel-Paxton smearing the count does not rise steadily, so the level is sought near the Gaussian's. */
    private double fermiLevel(int spin) {
        Filling own = bands.filling();
        Filling plain = new Filling(own.electrons(), own.moment(), own.smearing(), own.width());
        double level = bisect(plain, spin, -1e3, 1e3);
        return own.correction() == Filling.Correction.NONE || Math.abs(excess(own, spin, level)) < 1e-6
                ? level
                : bisect(own, spin, level - 2 * own.width(), level + 2 * own.width());
    }

    private double bisect(Filling filling, int spin, double lowest, double highest) {
        double low = lowest;
        double high = highest;
        for (int step = 0; step < BISECTIONS; step++) {
            double level = (low + high) / 2;
            if (excess(filling, spin, level) < -1e-9) {
                low = level;
            } else {
                high = level;
            }
        }
        return high;
    }

    /** The electrons below a level, minus those that the run has. Each channel counts alone where the moment is fixed. */
    private double excess(Filling filling, int spin, double level) {
        boolean separate = bands.spin() == Spin.COLLINEAR && filling.moment().isPresent();
        double wanted = separate
                ? (filling.electrons() + (1 - 2 * spin) * filling.moment().getAsDouble()) / 2
                : filling.electrons();
        DoubleUnaryOperator occupation = occupation(filling, level);
        double found = 0;
        for (int channel = 0; channel < bands.spin().channels(); channel++) {
            for (int point = 0; (!separate || channel == spin) && point < weights.length; point++) {
                for (double energy : bands.energies(channel, point)) {
                    found += weights[point] * occupation.applyAsDouble(energy);
                }
            }
        }
        return found * bands.spin().electronsPerState() - wanted;
    }

    private static DoubleUnaryOperator occupation(Filling filling, double level) {
        double width = Math.max(NARROWEST_WIDTH, filling.width());
        return energy -> filling.dftOccupation((energy - level) / width);
    }
}
