package org.shredgw.hamiltonian;

import java.util.List;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Resident;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;

/**
 * States in memory, in the form in which their band set stores them.
 *
 * @param bases by stored k point
 * @param solved by stored k point, and then by spin
 */
record SolvedStates(BandSet set, List<Basis> bases, List<List<Matrix>> solved) implements Wavefunctions, Resident {
    @Override
    public BlochStates load(int spin, int point, int bands) {
        int channels = solved.size() / bases.size();
        try (ComplexMatrix rows = set.rows(bases.get(point), solved.get(point * channels + spin), bands)) {
            return bases.get(point).states(rows);
        }
    }

    @Override
    public boolean real() {
        return bases.get(0).form() == Basis.Form.STANDING;
    }

    @Override
    public long residentBytes() {
        return solved.stream().flatMap(List::stream).mapToLong(Matrix::bytes).sum();
    }

    @Override
    public void close() {
        solved.forEach(matrices -> matrices.forEach(Matrix::close));
    }
}
