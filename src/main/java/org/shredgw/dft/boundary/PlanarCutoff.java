package org.shredgw.dft.boundary;

import org.shredgw.math.Vector3;

/**
 * pw.x's assume_isolated='2D' (Sohier, Calandra and Mauri, Phys. Rev. B 96, 075448): the interaction ends at half the cell
 * along z. It cuts the part erf(r)/r of the ions' potentials, and leaves that whole part out at G = 0.
 */
public record PlanarCutoff() implements Boundary {
    private static final double BLUR = 0.25;

    @Override
    public double[] potential(Charge charge) {
        double reach = charge.lattice().vectors().get(2, 2) / 2;
        double[] potential = charge.potential(
                g -> g.norm() == 0
                        ? 0
                        : -4
                                * Math.PI
                                / g.dot(g)
                                * Math.exp(-Math.hypot(g.x(), g.y()) * reach)
                                * Math.cos(g.z() * reach),
                BLUR);
        int origin = 2 * charge.density().waves().indexOf(Vector3.ZERO);
        potential[origin] = -4 * Math.PI * BLUR * charge.ions()[origin];
        return potential;
    }
}
