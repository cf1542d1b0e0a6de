package org.shredgw.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.shredgw.selfenergy.QuasiparticleState;

/**
 * Chooses the shifts x = E − eDft of the next iteration from the residuals r = Σx + Σc(E) − V_xc − x of the earlier ones.
 * Where Σc is smooth it uses DIIS (Pulay, Chem. Phys. Lett. 73, 393 (1980)): the combination of earlier x whose r is least,
 * plus a Newton step for that r. Beside a pole r is far from linear, so such a state is left out of the combination and
 * finds its own root with a {@link PoleStepper}.
 */
final class EnergyMixer {
    private static final int HISTORY = 3;

    /** DIIS may add this many times the plain step. More comes from noise, or from the jumps of a state beside a pole. */
    private static final double TRUST = 2;

    /** Typical shares of the slope of Σc, from five sp and d crystals. They set the speed of convergence, and not the result. */
    private static final double OWN_BAND = 0.35;

    private static final double OWN_SIDE = 0.55;
    private static final double OTHER_SIDE = 0.1;
    private static final int SWEEPS = 12;

    /** Shifts are multiples of this, so that rounding errors do not change an iteration's key in the cache. */
    private static final double GRAIN = 0x1p-26;

    private final double[] weights;
    private final double tolerance;
    private final List<double[]> inputs = new ArrayList<>();
    private final List<double[]> residuals = new ArrayList<>();
    private final Map<Integer, PoleStepper> nearPole = new HashMap<>();
    private List<QuasiparticleState> states = List.of();
    private double[] shifts;

    /**
     * What one iteration gives.
     *
     * @param worst the state with the largest change
     */
    record Estimate(double[] shifts, double largestChange, int worst) {}

    /** @param weights the share of the k mesh that each state stands for */
    EnergyMixer(double[] weights, double tolerance) {
        this.weights = weights;
        this.tolerance = tolerance;
        this.shifts = new double[weights.length];
    }

    /**
     * Takes Σ at the latest shifts, which are zero at first.
     *
     * @param counts the states among which the largest change is sought
     */
    Estimate add(List<QuasiparticleState> found, Predicate<QuasiparticleState> counts) {
        states = found;
        double[] residual = each(i ->
                found.get(i).sigmaX() + found.get(i).sigmaC() - found.get(i).vxc() - shifts[i]);
        double largest = largest(residual);
        for (int i = 0; i < shifts.length; i++) {
            boolean stalls = residuals.size() > 2
                    && Math.abs(residual[i]) > Math.max(tolerance, largest / 3)
                    && Math.abs(residual[i]) > Math.abs(residuals.get(residuals.size() - 1)[i]) / 2;
            double z = found.get(i).z();
            if (stalls || !(z > 0 && z <= 1) || found.get(i).flags().contains(QuasiparticleState.Flag.NEAR_POLE)) {
                nearPole.putIfAbsent(i, new PoleStepper(z));
            }
            if (nearPole.containsKey(i)) {
                nearPole.get(i).add(shifts[i], residual[i]);
            }
        }
        double[] changes = inputs.isEmpty()
                ? each(i -> found.get(i).eQp() - found.get(i).eDft())
                : each(i -> nearPole.containsKey(i)
                        ? nearPole.get(i).step()
                        : found.get(i).z() * residual[i]);
        double[] sizes = each(i ->
                nearPole.containsKey(i) && !inputs.isEmpty() ? nearPole.get(i).distance() : Math.abs(changes[i]));
        int worst = IntStream.range(0, sizes.length)
                .filter(i -> counts.test(found.get(i)))
                .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
                .orElse(0);
        inputs.add(shifts);
        residuals.add(residual);
        return new Estimate(each(i -> shifts[i] + changes[i]), sizes[worst], worst);
    }

    /** The shifts at which Σ is to be computed next. */
    double[] next() {
        double[] latest = shifts;
        double[] plain = newtonStep(residuals.get(residuals.size() - 1));
        double[] shares = shares();
        double[] start = combine(inputs, shares);
        double[] step = newtonStep(combine(residuals, shares));
        double[] extra = each(i -> start[i] + step[i] - latest[i] - plain[i]);
        double trusted = Math.min(1, TRUST * largest(plain) / (largest(extra) + Double.MIN_NORMAL));
        shifts = each(i -> {
            double change = nearPole.containsKey(i) ? nearPole.get(i).step() : plain[i] + trusted * extra[i];
            return GRAIN * Math.rint((latest[i] + change) / GRAIN);
        });
        return shifts;
    }

    /** The c_j that minimise |r − Σ_j c_j (r − r_j)|, where r is the latest residual and r_j the j-th before it. */
    private double[] shares() {
        int last = residuals.size() - 1;
        int[] rows = smooth().toArray();
        int count = Math.min(HISTORY, last);
        if (count == 0 || rows.length == 0) {
            return new double[0];
        }
        RealMatrix differences = new Array2DRowRealMatrix(rows.length, count);
        RealVector latest = new ArrayRealVector(rows.length);
        for (int row = 0; row < rows.length; row++) {
            double root = Math.sqrt(weights[rows[row]]);
            latest.setEntry(row, root * residuals.get(last)[rows[row]]);
            for (int j = 0; j < count; j++) {
                differences.setEntry(
                        row, j, latest.getEntry(row) - root * residuals.get(last - 1 - j)[rows[row]]);
            }
        }
        return new SingularValueDecomposition(differences)
                .getSolver()
                .solve(latest)
                .toArray();
    }

    private double[] combine(List<double[]> history, double[] shares) {
        int last = history.size() - 1;
        return each(i -> history.get(last)[i]
                - IntStream.range(0, shares.length)
                        .mapToDouble(j -> shares[j] * (history.get(last)[i] - history.get(last - 1 - j)[i]))
                        .sum());
    }

    /**
     * Σc depends on E − E_m alone, so a state follows the mean step of its partners m: s = Z r + (1 − Z) ⟨s_m⟩. Those lie in
     * its own band, elsewhere on its side of the gap, and across it.
     */
    private double[] newtonStep(double[] residual) {
        double[] step = new double[shifts.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] own = step;
            double filled = mean(step, true);
            double empty = mean(step, false);
            step = each(i -> {
                QuasiparticleState state = states.get(i);
                double sides = state.isFilled()
                        ? OWN_SIDE * filled + OTHER_SIDE * empty
                        : OWN_SIDE * empty + OTHER_SIDE * filled;
                return state.z() * residual[i] + (1 - state.z()) * (OWN_BAND * own[i] + sides);
            });
        }
        return step;
    }

    private double mean(double[] values, boolean filled) {
        int[] side = smooth().filter(i -> states.get(i).isFilled() == filled).toArray();
        return side.length == 0
                ? 0
                : IntStream.of(side).mapToDouble(i -> weights[i] * values[i]).sum()
                        / IntStream.of(side).mapToDouble(i -> weights[i]).sum();
    }

    private double largest(double[] values) {
        return smooth().mapToDouble(i -> Math.abs(values[i])).max().orElse(0);
    }

    private IntStream smooth() {
        return IntStream.range(0, weights.length).filter(i -> !nearPole.containsKey(i));
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, weights.length).mapToDouble(value).toArray();
    }
}
