package org.shredgw.dft;

import java.util.OptionalDouble;
import org.apache.commons.math3.special.Erf;

/**
 * What decides the occupations.
 *
 * @param electrons valence electrons in one cell
 * @param moment up minus down electrons, where the run held that fixed
 * @param width of the smearing, in Hartree; 0 with none
 * @param correction what the DFT code added to a Gaussian. Only the density uses it, since GW needs occupations from 0 to 1.
 */
public record Filling(double electrons, OptionalDouble moment, Smearing smearing, double width, Correction correction) {

    public Filling(double electrons, OptionalDouble moment, Smearing smearing, double width) {
        this(electrons, moment, smearing, width, Correction.NONE);
    }

    /** An insulator with no fixed moment. */
    public static Filling fixed(double electrons) {
        return new Filling(electrons, OptionalDouble.empty(), Smearing.NONE, 0);
    }

    /** The occupation that the DFT code gave to a state at x = (E − μ)/width. */
    public double dftOccupation(double x) {
        if (Math.abs(x) > 40) {
            return x < 0 ? 1 : 0;
        }
        double shifted = x + Math.sqrt(0.5);
        return switch (correction) {
            case NONE -> smearing == Smearing.GAUSSIAN ? Erf.erfc(x) / 2 : 1 / (1 + Math.exp(x));
            case METHFESSEL_PAXTON -> Erf.erfc(x) / 2 - x * Math.exp(-x * x) / (2 * Math.sqrt(Math.PI));
            case COLD -> Erf.erfc(shifted) / 2 + Math.exp(-shifted * shifted) / Math.sqrt(2 * Math.PI);
        };
    }

    /** Cold and Methfessel-Paxton smearing count as Gaussian, and tetrahedra as none. */
    public enum Smearing {
        NONE,
        /** f = 1/(1 + e^x), with x = (E − μ)/width. */
        FERMI_DIRAC,
        /** f = erfc(x)/2. */
        GAUSSIAN
    }

    /** The smearings that refine a Gaussian. */
    public enum Correction {
        NONE,
        METHFESSEL_PAXTON,
        COLD
    }
}
