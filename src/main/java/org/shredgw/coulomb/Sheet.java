package org.shredgw.coulomb;

import java.io.Serializable;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * A slab as it screens at small q. Two charges that are spread across it feel W = 2π/(q + d q² + 2π q·α·q), with the 2D
 * polarizability α = L (T − 1)/4π. Wave vectors are Cartesian, and lie in the plane.
 *
 * @param height L, of the cell
 * @param depth d, the mean distance across the slab between two places that polarise
 */
record Sheet(double height, double depth) implements Serializable {
    double screened(Matrix3 tensor, Vector3 q) {
        return 2 * Math.PI / (q.norm() + depth * q.dot(q) + height / 2 * (q.dot(tensor.times(q)) - q.dot(q)));
    }

    double bare(Vector3 q) {
        return screened(Matrix3.IDENTITY, q);
    }

    /** W − v. */
    double induced(Matrix3 tensor, Vector3 q) {
        return screened(tensor, q) - bare(q);
    }

    /** The derivative of W, given that of T. */
    double slope(Matrix3 tensor, Matrix3 slope, Vector3 q) {
        return -Math.pow(screened(tensor, q), 2) * q.dot(slope.times(q)) * height / (4 * Math.PI);
    }
}
