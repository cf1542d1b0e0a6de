package org.shredgw.grid.waves;

import java.io.Serializable;
import org.shredgw.crystal.GSphere;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/**
 * One momentum transfer q with its basis: the waves e^{i(q+G)·r}, in lexicographic order of G.
 *
 * @param real whether q = 0 and the basis is √2 cos G·r and −√2 sin G·r in turn, for the positive half of the sphere, in
 *     which P is a real matrix. G = 0 gives the function 1 and an unused place.
 */
public record QPoint(Vector3 q, GSphere waves, boolean real) implements Serializable {
    public int size() {
        return real ? 2 * waves.size() : waves.size();
    }

    /** The place of q + G = 0, or −1. */
    public int head() {
        return q.norm() < 1e-9 ? waves.indexOf(Vector3.ZERO) : -1;
    }

    /** The reduced q + G of a basis function. */
    public Vector3 wave(int function) {
        return q.plus(waves.vector(real ? function / 2 : function));
    }

    /** The memory of one matrix in this basis. */
    public double matrixBytes(Precision precision) {
        return (real ? 1.0 : 2.0) * size() * size() * precision.bytes();
    }
}
