package org.shredgw.selfenergy;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.shredgw.math.Chebyshev;
import org.shredgw.quadrature.Broadened;
import org.shredgw.quadrature.Weight;

/** The sum over the poles p that the direct sum of Σ takes for each pair of states, given the strengths M†B^p M. */
interface PoleSum extends Serializable {
    /** How many numbers it gives for each state. */
    int outputs();

    /** Whether empty states m contribute. */
    boolean needsEmptyStates();

    /**
     * Adds the share of one state m.
     *
     * @param distance E_n − E_m
     * @param filled f_m
     */
    void add(double distance, double filled, double[] poles, double[] strengths, double[] sums);

    /** f_m Σ_p weight(ω_p) M†B^p M. */
    record Static(Weight weight) implements PoleSum {
        @Override
        public int outputs() {
            return 1;
        }

        @Override
        public boolean needsEmptyStates() {
            return false;
        }

        @Override
        public void add(double distance, double filled, double[] poles, double[] strengths, double[] sums) {
            for (int p = 0; p < poles.length; p++) {
                sums[0] += filled * weight.at(poles[p]) * strengths[p];
            }
        }
    }

    /**
     * Σ_p M†B^p M [f_m/(E − E_m + ω_p) + (1 − f_m)/(E − E_m − ω_p)] at E = E_n + each offset: the real parts, and then the
     * retarded imaginary ones.
     *
     * @param nodes with which distant states are left to {@link DistantPartners}; 0 if they are not
     */
    record Dynamic(double[] offsets, Broadened broadened, boolean withImaginary, int nodes) implements PoleSum {
        /** With no pole within {@link #CLEAR} times a spectrum's range, so many samples hold it to a part in a million. */
        static final int SAMPLES = 10;

        private static final double CLEAR = 2.5;

        @Override
        public int outputs() {
            return 2 * offsets.length;
        }

        @Override
        public boolean needsEmptyStates() {
            return true;
        }

        @Override
        public void add(double distance, double filled, double[] poles, double[] strengths, double[] sums) {
            if (filled > 1e-12) {
                addSide(distance, 1, filled, poles, strengths, sums);
            }
            if (1 - filled > 1e-12) {
                addSide(distance, -1, 1 - filled, poles, strengths, sums);
            }
        }

        private void addSide(
                double distance, int sign, double share, double[] poles, double[] strengths, double[] sums) {
            boolean smooth = offsets.length > SAMPLES && isClear(distance, sign, poles);
            double[] real = atOffsets(offset -> realSum(distance + offset, sign, poles, strengths), smooth);
            for (int e = 0; e < offsets.length; e++) {
                sums[e] += share * real[e];
            }
            if (withImaginary) {
                double[] imaginary =
                        atOffsets(offset -> imaginarySum(distance + offset, sign, poles, strengths), smooth);
                for (int e = 0; e < offsets.length; e++) {
                    sums[offsets.length + e] -= share * imaginary[e];
                }
            }
        }

        private boolean isClear(double distance, int sign, double[] poles) {
            double least = CLEAR * reach() + broadened.margin(1e-8);
            for (double pole : poles) {
                if (Math.abs(distance + sign * pole) < least) {
                    return false;
                }
            }
            return true;
        }

        private double[] atOffsets(DoubleUnaryOperator sum, boolean smooth) {
            if (smooth) {
                return Chebyshev.interpolate(sum, reach(), SAMPLES, offsets);
            }
            double[] values = new double[offsets.length];
            Arrays.setAll(values, e -> sum.applyAsDouble(offsets[e]));
            return values;
        }

        /** The spectrum's offsets ascend, and follow those for Z. */
        private double reach() {
            return Math.max(SelfEnergySettings.SLOPE_STEP, offsets[offsets.length - 1]);
        }

        private double realSum(double x, double sign, double[] poles, double[] strengths) {
            double sum = 0;
            for (int p = 0; p < poles.length; p++) {
                sum += strengths[p] * broadened.real(x + sign * poles[p]);
            }
            return sum;
        }

        private double imaginarySum(double x, double sign, double[] poles, double[] strengths) {
            double sum = 0;
            for (int p = 0; p < poles.length; p++) {
                sum += strengths[p] * broadened.imaginary(x + sign * poles[p]);
            }
            return sum;
        }
    }
}
