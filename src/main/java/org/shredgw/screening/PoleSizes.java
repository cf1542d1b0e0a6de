package org.shredgw.screening;

import org.shredgw.quadrature.Spectrum;

/**
 * What the cost of Σc depends on.
 *
 * @param spectrum the poles' energies. Its states are the vectors that a pair density is projected on at one q.
 * @param count of the poles at one q
 * @param bytes of the poles at every q
 */
public record PoleSizes(Spectrum spectrum, double count, double bytes) {}
