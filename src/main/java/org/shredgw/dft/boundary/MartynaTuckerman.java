package org.shredgw.dft.boundary;

import org.shredgw.crystal.Lattice;

/** pw.x's assume_isolated='mt': each charge feels only the nearest image of another, and the potential tends to zero. */
public record MartynaTuckerman() implements Boundary {
    /** The change to 4π/G² is damped by e^{−this G²}, in bohr². That shows only at the cell's boundary. */
    private static final double DAMPING = 0.09;

    @Override
    public double[] potential(Charge charge) {
        return within(charge.lattice(), charge);
    }

    /** The change to the periodic potential if the interaction ends at the Wigner-Seitz cell of a supercell. */
    static double[] within(Lattice supercell, Charge charge) {
        WignerSeitzCoulomb coulomb = new WignerSeitzCoulomb(supercell);
        return charge.potential(
                wave -> {
                    double square = wave.dot(wave);
                    // The damping moves the potential of the periodic sum's uniform background, which G = 0 makes up
                    // for.
                    return square == 0
                            ? coulomb.at(wave) + 4 * Math.PI * DAMPING
                            : (coulomb.at(wave) - 4 * Math.PI / square) * Math.exp(-DAMPING * square);
                },
                0);
    }
}
