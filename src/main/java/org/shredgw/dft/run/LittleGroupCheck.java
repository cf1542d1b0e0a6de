package org.shredgw.dft.run;

import java.util.ArrayList;
import java.util.List;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.Vector3;

/**
 * Checks that the lowest states at k have the symmetry of the crystal. An operation that keeps k maps a set of states with
 * a gap above it onto itself. States from another structure in the same cell fail this, although their header looks right.
 */
final class LittleGroupCheck {
    /** The smallest gap above the set, in Hartree. Across a smaller one, imperfectly converged states mix. */
    private static final double ISOLATION = 0.02;

    private static final double MAX_LEAK = 2e-3;
    private static final int MAX_BANDS = 8;
    private static final int MAX_OPERATIONS = 6;

    private final Vector3 k;
    private final GSphere waves;
    private final int[] order;
    private final List<double[]> states = new ArrayList<>();

    private LittleGroupCheck(StateBlock block, Vector3 k, int bands) {
        this.k = k;
        this.order = block.waves().lexicographicOrder();
        this.waves = block.waves().select(order);
        for (int band = 0; band < bands; band++) {
            double[] state = new double[2 * order.length];
            block.reader().read(band, state);
            states.add(state);
        }
    }

    /** For scalar states on the whole sphere. It also passes where no operation keeps k, or no small set has a gap. */
    static boolean passes(StateBlock block, Vector3 k, double[] energies, List<Symmetry> group) {
        List<Symmetry> little = group.stream()
                .skip(1)
                .filter(operation -> operation.moveWave(k).minus(k).isIntegral(1e-7))
                .toList();
        int bands = 1;
        while (bands < energies.length && energies[bands] - energies[bands - 1] < ISOLATION) {
            bands++;
        }
        if (little.isEmpty() || bands > MAX_BANDS || bands == energies.length) {
            return true;
        }
        LittleGroupCheck check = new LittleGroupCheck(block, k, bands);
        for (int i = 0; i < little.size(); i += 1 + little.size() / MAX_OPERATIONS) {
            if (check.leak(little.get(i)) > MAX_LEAK) {
                return false;
            }
        }
        return true;
    }

    /** The share of the lowest state's image that lies outside the set. */
    private double leak(Symmetry operation) {
        double[] lowest = states.get(0);
        double[][] overlaps = new double[states.size()][2];
        double matched = 0;
        for (int i = 0; i < order.length; i++) {
            Vector3 moved = operation.moveWave(k.plus(waves.vector(i)));
            int target = waves.indexOf(moved.minus(k));
            if (target < 0) {
                continue;
            }
            double a = lowest[2 * order[i]];
            double b = lowest[2 * order[i] + 1] * (operation.timeReversal() ? -1 : 1);
            double angle = operation.phase(moved);
            double re = a * Math.cos(angle) - b * Math.sin(angle);
            double im = a * Math.sin(angle) + b * Math.cos(angle);
            matched += a * a + b * b;
            for (int band = 0; band < overlaps.length; band++) {
                double[] state = states.get(band);
                overlaps[band][0] += state[2 * order[target]] * re + state[2 * order[target] + 1] * im;
                overlaps[band][1] += state[2 * order[target]] * im - state[2 * order[target] + 1] * re;
            }
        }
        for (double[] overlap : overlaps) {
            matched -= overlap[0] * overlap[0] + overlap[1] * overlap[1];
        }
        return matched;
    }
}
