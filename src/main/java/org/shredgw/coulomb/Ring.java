package org.shredgw.coulomb;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * A circle of points that stands for q = 0 in a slab's W − v. The exact average subtracts the values at some points of the mesh,
 * so as a function of frequency it is no sum of poles with positive weights, and no pole model could follow it. A ring's is.
 *
 * @param weight of each point
 */
record Ring(List<Vector3> points, double weight) implements Serializable {
    private static final int DIRECTIONS = 12;
    private static final int BISECTIONS = 24;

    /** The second polarizability at which the ring is right, as a share of the static one. Z rests on the range between them. */
    private static final double WEAKER = 0.5;

    /** The most that 2παq may be there, at the nearest points of the mesh. It gives a metal a finite one. */
    private static final double STRONGEST = 20;

    /** Gives a ring to a sheet that does not screen. */
    private static final Matrix3 FAINT = Matrix3.IDENTITY.times(1e-6);

    /**
     * The ring that gives the exact W − v for a static tensor, and for a weaker one.
     *
     * @param exact what q = 0 must hold of an interaction
     */
    static Ring fitted(
            Sheet sheet, PlanarMesh mesh, Matrix3 tensor, ToDoubleFunction<ToDoubleFunction<Vector3>> exact) {
        Vector3 step = mesh.neighbours().get(0);
        Matrix3 full = tensor.plus(FAINT);
        double strength = sheet.bare(step) / sheet.screened(full, step) - 1;
        double share = Math.min(WEAKER, STRONGEST / strength);
        Matrix3 weaker = full.times(share).plus(Matrix3.IDENTITY.times(1 - share));
        ToDoubleFunction<Vector3> first = q -> sheet.induced(full, q);
        ToDoubleFunction<Vector3> second = q -> sheet.induced(weaker, q);
        double value = exact.applyAsDouble(first);
        double ratio = exact.applyAsDouble(second) / value;
        // The wider the ring, the nearer its screening is to saturation, and the ratio to 1.
        double low = 1e-3 * step.norm();
        double high = step.norm();
        for (int i = 0; i < BISECTIONS; i++) {
            Ring trial = new Ring(mesh.circle(Math.sqrt(low * high), DIRECTIONS), 1);
            if (trial.sum(second) / trial.sum(first) < ratio) {
                low = Math.sqrt(low * high);
            } else {
                high = Math.sqrt(low * high);
            }
        }
        List<Vector3> points = mesh.circle(low, DIRECTIONS);
        return new Ring(points, value / new Ring(points, 1).sum(first));
    }

    double sum(ToDoubleFunction<Vector3> interaction) {
        return weight * points.stream().mapToDouble(interaction).sum();
    }
}
