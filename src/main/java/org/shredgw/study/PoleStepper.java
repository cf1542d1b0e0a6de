package org.shredgw.study;

import org.shredgw.core.Units;

/**
 * Finds the root of one state's residual r(x) beside a pole of Σc, where Z says little about the slope. The step is g r with
 * g > 0, so it leads away from the false root on the pole itself. The gain g follows the secant of the last two residuals.
 * Once r has changed sign, the steps stay inside that bracket, so the state cannot oscillate.
 */
final class PoleStepper {
    private static final double LONGEST_STEP = Units.fromEv(2);
    private static final double USUAL_Z = 0.7;
    private static final double MOST_GAIN = 4;

    /** The other states move the root too, and can feign a steep secant. */
    private static final double LEAST_GAIN = 0.02;

    private static final double LEAST_Z = 0.2;

    /** Every step takes at most this share of the way to the bracket's other end. */
    private static final double MOST_OF_BRACKET = 0.7;

    /** After so many steps towards one end, the root may have moved past it. */
    private static final int BRACKET_AGE = 4;

    private double otherEnd;
    private int age = BRACKET_AGE;
    private double gain;
    private double shift = Double.NaN;
    private double residual;

    PoleStepper(double z) {
        this.gain = z > 0 && z <= 1 ? Math.max(z, USUAL_Z / 2) : USUAL_Z;
    }

    void add(double x, double r) {
        if (!Double.isNaN(shift)) {
            double secant = (x - shift) / (residual - r);
            gain = Math.max(LEAST_GAIN, Math.min(Math.min(MOST_GAIN, 2 * gain), secant > 0 ? secant : MOST_GAIN));
            otherEnd = r * residual < 0 ? shift : otherEnd;
            age = r * residual < 0 ? 0 : age + 1;
        }
        shift = x;
        residual = r;
    }

    /** How far the root may be. A small gain alone must not pass for convergence. */
    double distance() {
        return Math.max(Math.abs(step()), LEAST_Z * Math.abs(residual));
    }

    double step() {
        double room = MOST_OF_BRACKET * (otherEnd - shift) / residual;
        double kept = age < BRACKET_AGE && room > LEAST_GAIN ? Math.min(gain, room) : gain;
        return Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, kept * residual));
    }
}
