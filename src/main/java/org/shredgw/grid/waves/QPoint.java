package org.shredgw.grid.waves;

import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Vector3;

/**
 * The basis of one momentum transfer q: the waves e^{i(q+G)·r}, in lexicographic order of G.
 *
 * @param real whether q = 0 and the basis is √2 cos G·r and −√2 sin G·r in turn, for the positive half of the sphere, in
 *     which P is a real matrix. G = 0 gives the function 1 and an unused place.
 */
public record QPoint(Vector3 q, GSphere waves, boolean real) {
    public int size() {
        return real ? 2 * waves.size() : waves.size();
    }

    /** The place of q + G = 0, or −1. */
    public int head() {
        return q.norm() < 1e-9 ? waves.indexOf(Vector3.ZERO) : -1;
    }

    /** √(4π)/|q+G| for each function, and 0 where q + G = 0. */
    public double[] coulombRoots(Lattice lattice) {
        double[] roots = new double[size()];
        for (int i = 0; i < roots.length; i++) {
            double energy = lattice.kineticEnergy(q.plus(waves.vector(real ? i / 2 : i)));
            roots[i] = energy < 1e-16 ? 0 : Math.sqrt(2 * Math.PI / energy);
        }
        return roots;
    }
}
