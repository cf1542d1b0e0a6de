package org.shredgw.selfenergy;

import java.io.Serializable;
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
     * @param interpolated whether distant states are left to {@link DistantPartners}
     */
    record Dynamic(double[] offsets, Broadened broadened, boolean withImaginary, boolean interpolated)
            implements PoleSum {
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
            for (int sign = -1; sign <= 1; sign += 2) {
                double share = sign > 0 ? filled : 1 - filled;
                for (int e = 0; e < offsets.length && share > 1e-12; e++) {
                    sums[e] += share * realSum(distance + offsets[e], sign, poles, strengths);
                    if (withImaginary) {
                        sums[offsets.length + e] -= share * imaginarySum(distance + offsets[e], sign, poles, strengths);
                    }
                }
            }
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
