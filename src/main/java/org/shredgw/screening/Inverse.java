package org.shredgw.screening;

import java.util.List;
import org.shredgw.math.ComplexMatrix;

/**
 * F = 1 − ε⁻¹ at one q and one frequency.
 *
 * @param slope dF/dω², if that is sampled
 * @param macroscopic the dielectric constant or polarizability at q → 0, with local fields; 0 at any other q, and for a static metal
 */
record Inverse(ComplexMatrix value, List<ComplexMatrix> slope, double macroscopic) implements AutoCloseable {
    @Override
    public void close() {
        value.close();
        slope.forEach(ComplexMatrix::close);
    }
}
