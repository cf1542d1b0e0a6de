package org.shredgw.dft;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.xc.VxcTable;
import org.shredgw.math.Vector3;

/**
 * V_xc from a user's table. Any equivalent of a stored k point may stand for it there.
 *
 * @param nonlocalTerm what the run has beyond a local potential, such as "DFT+U", which the table must include
 * @param reference the run's Hamiltonian with a known functional in place of its own, if it can be rebuilt. It serves to
 *     check the table against the eigenvalues.
 */
public record TabulatedXc(
        VxcTable table,
        List<Vector3> stored,
        List<Symmetry> group,
        Optional<String> nonlocalTerm,
        Optional<Ingredients> reference)
        implements XcPotential {

    /** Empty if the table has no value for that state. */
    public OptionalDouble find(int spin, int point, int band) {
        return table.find(stored.get(point), group, spin, band);
    }

    @Override
    public double[] expectation(int spin, int point, int firstBand, BlochStates states) {
        return table.values(stored.get(point), group, spin, firstBand, states.bands());
    }

    @Override
    public void requireBands(int spin, int point, int firstBand, int count) {
        table.values(stored.get(point), group, spin, firstBand, count);
    }
}
