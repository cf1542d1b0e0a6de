package org.shredgw.bands;

import java.util.function.ToDoubleFunction;
import org.shredgw.core.Units;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Walks downhill in k space. It needs no derivative, so it also finds the tip of a cone. */
final class CompassSearch {
    /** In units of the mesh's steps. */
    private static final double FIRST_STEP = 1.0 / 12;

    private static final double LEAST_GAIN = Units.fromEv(1e-4);

    private CompassSearch() {}

    /** Tries sums of two mesh steps, which in cubic lattices are the cube's axes, and halves them when none gains. */
    static Vector3 minimum(ToDoubleFunction<Vector3> energy, Vector3 start, Matrix3 meshSteps, double lastStep) {
        Matrix3 directions = Matrix3.of(0, 1, 1, 1, 0, 1, 1, 1, 0).times(meshSteps);
        Vector3 best = start;
        double least = energy.applyAsDouble(start);
        for (double step = FIRST_STEP; step > lastStep; ) {
            boolean gained = false;
            for (int turn = 0; turn < 6 && !gained; turn++) {
                Vector3 trial = best.plus(directions.row(turn / 2).times(turn % 2 == 0 ? step : -step));
                double value = energy.applyAsDouble(trial);
                gained = value < least - LEAST_GAIN;
                best = gained ? trial : best;
                least = gained ? value : least;
            }
            step /= gained ? 1 : 2;
        }
        return best;
    }
}
