package org.shredgw.polarizability;

import java.io.Serializable;
import org.shredgw.core.PublicApi;
import org.shredgw.quadrature.Broadened;
import org.shredgw.quadrature.Denominator;

/**
 * One sample of the polarizability. Every sample is a Hermitian matrix.
 *
 * @param omega in Hartree
 * @param broadening of each transition at a real frequency, in Hartree; 0 at an imaginary one
 */
@PublicApi
public record Frequency(Kind kind, double omega, double broadening) implements Serializable {
    /** What is sampled. */
    public enum Kind {
        /** P(iω). */
        IMAGINARY,
        /** The derivative of P(iω) with respect to ω². */
        IMAGINARY_SLOPE,
        /** P' in P(ω) = P' + iP'', at a real frequency. Only optics asks for it, and only at q = 0. */
        DISPERSIVE,
        /** P'' in P(ω) = P' + iP'', at a real frequency. */
        ABSORPTIVE
    }

    public static Frequency imaginary(double omega) {
        return new Frequency(Kind.IMAGINARY, omega, 0);
    }

    public boolean isReal() {
        return kind == Kind.DISPERSIVE || kind == Kind.ABSORPTIVE;
    }

    /** The factor D(Δ) of a transition in this sample. */
    Denominator denominator() {
        Broadened line = new Broadened(broadening, Broadened.Shape.HERMITE);
        return switch (kind) {
            case IMAGINARY -> new Denominator.Imaginary(omega * omega);
            case IMAGINARY_SLOPE -> new Denominator.Slope(omega * omega);
            case DISPERSIVE -> delta -> (line.real(delta - omega) + line.real(delta + omega)) / 2;
            case ABSORPTIVE -> delta -> (line.imaginary(delta - omega) - line.imaginary(delta + omega)) / 2;
        };
    }
}
