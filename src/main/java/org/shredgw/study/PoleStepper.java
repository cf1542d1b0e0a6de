package org.shredgw.study;

import org.shredgw.core.Units;

/**
 * Finds the root of one state's residual r(x) beside a pole of Σc, where Z says little about the slope. The step is g r with
 * g > 0, so it leads away from the false root on the pole itself. The gain g follows the secant of the last two residuals.
 * When r changes sign, the step therefore lands between the last two points, and the state cannot oscillate.
 */
final class PoleStepper {
    private static final double LONGEST_STEP = Units.fromEv(2);
    private static final double USUAL_Z = 0.7;
    private static final double MOST_GAIN = 4;

    private double gain;
    private double shift = Double.NaN;
    private double residual;

    PoleStepper(double z) {
        this.gain = z > 0 && z <= 1 ? Math.max(z, USUAL_Z / 2) : USUAL_Z;
    }

    void add(double x, double r) {
        if (!Double.isNaN(shift)) {
            double secant = (x - shift) / (residual - r);
            gain = Math.min(MOST_GAIN, secant > 0 ? Math.min(secant, 2 * gain) : 2 * gain);
        }
        shift = x;
        residual = r;
    }

    double step() {
        return Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, gain * residual));
    }
}
