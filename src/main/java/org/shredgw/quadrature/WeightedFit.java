package org.shredgw.quadrature;

import java.util.Arrays;
import org.shredgw.math.LeastSquares;

/** The weighted linear fit of one denominator by exponentials of given times. */
final class WeightedFit {
    private final double[] points;
    private final double[] inverseScales;
    private final double[] relativeValues;
    private final double[] emphasis;
    private final double ridge;

    WeightedFit(Target target, Denominator denominator, double[] points) {
        this.points = points;
        this.ridge = target.ridge();
        this.inverseScales =
                Arrays.stream(points).map(delta -> 1 / denominator.scale(delta)).toArray();
        this.relativeValues = Arrays.stream(points)
                .map(delta -> denominator.at(delta) / denominator.scale(delta))
                .toArray();
        this.emphasis = new double[points.length];
        Arrays.fill(emphasis, 1);
    }

    /** The least-squares weights for given times, with what is needed for their derivatives. */
    final class Solution {
        private final double[] times;
        private final double[][] columns;
        private final LeastSquares solver;
        private final double[] weights;
        private final double[] residual;

        private Solution(double[] times, double[][] decays) {
            int count = points.length;
            this.times = times;
            this.columns = new double[times.length][count + times.length];
            for (int node = 0; node < times.length; node++) {
                double squares = Double.MIN_NORMAL;
                for (int i = 0; i < count; i++) {
                    columns[node][i] = emphasis[i] * inverseScales[i] * decays[node][i];
                    squares += columns[node][i] * columns[node][i];
                }
                columns[node][count + node] = ridge * Math.sqrt(squares);
            }
            this.solver = new LeastSquares(columns);
            this.residual = new double[count + times.length];
            for (int i = 0; i < count; i++) {
                residual[i] = emphasis[i] * relativeValues[i];
            }
            this.weights = solver.solveLeavingResidual(residual);
        }

        double[] weights() {
            return weights;
        }

        double[] residual() {
            return residual;
        }

        /** Kaufman's derivative of the fitted function with respect to ln τ, with the weights kept at their best. */
        double[] sensitivity(int node) {
            double[] change = new double[residual.length];
            for (int i = 0; i < points.length; i++) {
                change[i] = -times[node] * points[i] * weights[node] * columns[node][i];
            }
            solver.solveLeavingResidual(change);
            return change;
        }

        double error(int point) {
            return Math.abs(residual[point]) / emphasis[point];
        }

        double worstError() {
            double worst = 0;
            for (int i = 0; i < points.length; i++) {
                worst = Math.max(worst, error(i));
            }
            return worst;
        }
    }

    Solution solve(double[] times) {
        return solve(times, decays(times, points));
    }

    Solution solve(double[] times, double[][] decays) {
        return new Solution(times, decays);
    }

    /** Lawson's step towards the minimax fit: gives more weight to the points of largest error. */
    void stress(Solution solution, double worst) {
        for (int i = 0; i < points.length; i++) {
            emphasis[i] *= Math.sqrt(0.1 + solution.error(i) / worst);
        }
    }

    double largestEmphasis() {
        return Arrays.stream(emphasis).max().orElse(1);
    }

    void rescale(double factor) {
        Arrays.setAll(emphasis, i -> Math.max(0.02, factor * emphasis[i]));
    }

    static double[][] decays(double[] times, double[] points) {
        double[][] decays = new double[times.length][points.length];
        for (int node = 0; node < times.length; node++) {
            for (int i = 0; i < points.length; i++) {
                decays[node][i] = Math.exp(-times[node] * points[i]);
            }
        }
        return decays;
    }
}
