package org.shredgw.dft.boundary;

import org.apache.commons.math3.special.Erf;
import org.shredgw.crystal.Lattice;

/** pw.x's assume_isolated='mt': each charge feels only the nearest image of another, and the potential tends to zero. */
public record MartynaTuckerman() implements Boundary {

    @Override
    public double[] potential(Charge charge) {
        return within(charge.lattice(), charge);
    }

    /** The change to the periodic potential if the interaction ends at the Wigner-Seitz cell of a supercell. */
    static double[] within(Lattice supercell, Charge charge) {
        WignerSeitzCoulomb coulomb = new WignerSeitzCoulomb(supercell);
        double damping = damping(charge.density().cutoff());
        return charge.potential(
                wave -> {
                    double square = wave.dot(wave);
                    // The damping moves the potential of the periodic sum's uniform background, which G = 0 makes up
                    // for.
                    return square == 0
                            ? coulomb.at(wave) + 4 * Math.PI * damping
                            : (coulomb.at(wave) - 4 * Math.PI / square) * Math.exp(-damping * square);
                },
                0);
    }

    /**
     * pw.x damps the change by e^{−G²/4α}, which shows only at the cell's boundary. α is in tenths, and as large as leaves the
     * density's waves an error of 1e-7 Ry.
     */
    private static double damping(double cutoff) {
        double alpha = 2.8;
        while (alpha > 0.15 && 2 * Math.sqrt(alpha / Math.PI) * Erf.erfc(Math.sqrt(cutoff / (2 * alpha))) > 1e-7) {
            alpha -= 0.1;
        }
        return 1 / (4 * alpha);
    }
}
