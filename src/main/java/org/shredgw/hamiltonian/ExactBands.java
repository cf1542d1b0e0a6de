package org.shredgw.hamiltonian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.shredgw.dft.Bands;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.Matrix;

/**
 * A number of eigenstates.
 *
 * @param exact the bands that may be used
 * @param computed those and the spare ones above, which show whether the last usable band ends its degenerate set
 */
record ExactBands(int exact, int computed) implements BandSet {
    private static final int SPARE_BANDS = 12;

    /** That many bands with some spare ones, as far as the basis allows. */
    static ExactBands upTo(int bands, int smallestBasis) {
        return new ExactBands(
                Math.min(bands, smallestBasis), (int) Math.min(smallestBasis, (long) bands + SPARE_BANDS));
    }

    @Override
    public int count(Hamiltonian hamiltonian, Basis basis) {
        return exact;
    }

    @Override
    public List<Matrix> solve(
            Hamiltonian hamiltonian, BlochHamiltonian operator, Supplier<Optional<BlochStates>> known) {
        Lapack.Eigensystem found = new Eigensolver(hamiltonian, operator.basis(), computed).solve(operator, known);
        List<Matrix> solved = new ArrayList<>(List.of(Matrix.of(Arrays.copyOf(found.values(), computed))));
        solved.addAll(found.vectors().parts());
        return solved;
    }

    @Override
    public ComplexMatrix rows(Basis basis, List<Matrix> solved, int bands) {
        ComplexMatrix vectors = ComplexMatrix.ofParts(solved.subList(1, solved.size()));
        return vectors.rowRange(0, bands).copy(vectors.precision());
    }

    @Override
    public Bands bands(Bands run, double[][][] energies) {
        return new Bands(run.spin(), energies, run.filling(), exact);
    }

    @Override
    public Cost cost(Hamiltonian hamiltonian, Basis basis) {
        Eigensolver solver = new Eigensolver(hamiltonian, basis, computed);
        boolean dense = solver.isDense();
        return new Cost(
                exact + (dense ? " bands by diagonalising" : " bands by Davidson's method on"),
                solver.seconds(),
                solver.bytes(),
                solver.rowBytes(dense ? 2.0 * computed : computed));
    }
}
