package org.shredgw.hamiltonian;

import java.util.List;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Resident;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;

/**
 * Eigenvectors in memory.
 *
 * @param bases by stored k point
 * @param vectors by stored k point, and then by spin
 */
record SolvedStates(List<Basis> bases, List<ComplexMatrix> vectors) implements Wavefunctions, Resident {
    @Override
    public void close() {
        vectors.forEach(ComplexMatrix::close);
    }

    @Override
    public BlochStates load(int spin, int point, int bands) {
        int channels = vectors.size() / bases.size();
        return bases.get(point).states(vectors.get(point * channels + spin).rowRange(0, bands));
    }

    @Override
    public boolean real() {
        return bases.get(0) instanceof StandingWaves;
    }

    @Override
    public long residentBytes() {
        return vectors.stream()
                .flatMap(rows -> rows.parts().stream())
                .mapToLong(Matrix::bytes)
                .sum();
    }
}
