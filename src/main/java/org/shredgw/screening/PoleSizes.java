package org.shredgw.screening;

import org.shredgw.quadrature.Spectrum;

/**
 * What the cost of Σc depends on.
 *
 * @param spectrum the poles' energies. Its states are the vectors that a pair density is projected on at one q.
 * @param count of the poles at one q
 * @param bytes of the poles at every q
 * @param elementwise whether each element of ε⁻¹ has a pole of its own
 */
public record PoleSizes(Spectrum spectrum, double count, double bytes, boolean elementwise) {}
