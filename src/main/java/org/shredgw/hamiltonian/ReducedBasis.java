package org.shredgw.hamiltonian;

import java.util.List;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Hermitian;
import org.shredgw.math.Lapack;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Rows;

/**
 * A small part of the basis in which the Hamiltonian can be diagonalised: the plane waves of a sphere, and some
 * orthonormal combinations of those outside it. A vector in it has coordinates on the former and then on the latter.
 *
 * @param inner how many of the basis's functions are inside the sphere
 * @param outer the combinations, as rows over the functions outside, in single precision
 */
record ReducedBasis(int inner, ComplexMatrix outer) implements AutoCloseable {
    /** What a set of unit vectors holds with a smaller norm is rounding. */
    private static final double WEAKEST = 1e-5;

    /** The sphere, with the parts outside it of each set of rows. The rows are overwritten. */
    static ReducedBasis spanning(Basis basis, int inner, List<ComplexMatrix> sets) {
        int outside = basis.size() - inner;
        int most =
                outside == 0 ? 0 : sets.stream().mapToInt(ComplexMatrix::rows).sum();
        ComplexMatrix outer = ComplexMatrix.zeros(Precision.SINGLE, most, outside, basis.isReal());
        int count = 0;
        for (ComplexMatrix set : outside == 0 ? List.<ComplexMatrix>of() : sets) {
            ComplexMatrix candidates = outer.rowRange(count, set.rows());
            candidates.copyFrom(set.columnRange(inner, outside));
            Rows.normalise(candidates);
            count += Rows.extend(outer.rowRange(0, count), candidates, WEAKEST);
        }
        return new ReducedBasis(inner, outer.rowRange(0, count));
    }

    int size() {
        return inner + outer.rows();
    }

    /** The Rayleigh-Ritz step. The vectors are in single precision. */
    Lapack.Eigensystem diagonalise(BlochHamiltonian hamiltonian) {
        int count = outer.rows();
        try (ComplexMatrix matrix = ComplexMatrix.zeros(Precision.DOUBLE, size(), size(), outer.isReal());
                ComplexMatrix rows = hamiltonian.basis().newRows(count);
                ComplexMatrix applied = hamiltonian.basis().newRows(count)) {
            hamiltonian.fill(0, matrix.rowRange(0, inner).columnRange(0, inner));
            if (count > 0) {
                outside(rows).copyFrom(outer);
                hamiltonian.apply(rows, applied);
                try (ComplexMatrix reduced = reduce(applied);
                        ComplexMatrix columns = reduced.apply(Op.TRANSPOSE)) {
                    matrix.columnRange(inner, count).copyFrom(columns);
                }
                Hermitian.fillFromUpper(matrix);
            }
            Lapack.Eigensystem ritz = Lapack.eigen(matrix);
            return new Lapack.Eigensystem(ritz.values(), ritz.vectors().into(Precision.SINGLE));
        }
    }

    /** The coordinates here of rows in the whole basis, in new memory. */
    ComplexMatrix reduce(ComplexMatrix rows) {
        ComplexMatrix reduced = ComplexMatrix.zeros(Precision.SINGLE, rows.rows(), size(), outer.isReal());
        reduced.columnRange(0, inner).copyFrom(rows.columnRange(0, inner));
        if (outer.rows() > 0) {
            reduced.columnRange(inner, outer.rows()).gemm(1, outside(rows), Op.PLAIN, outer, Op.ADJOINT, 0);
        }
        return reduced;
    }

    /** Adds a multiple of the vectors that coordinates stand for to rows in the whole basis. */
    void expand(double factor, ComplexMatrix reduced, ComplexMatrix rows) {
        rows.columnRange(0, inner).add(factor, reduced.columnRange(0, inner));
        if (outer.rows() > 0) {
            outside(rows).gemm(factor, reduced.columnRange(inner, outer.rows()), Op.PLAIN, outer, Op.PLAIN, 1);
        }
    }

    @Override
    public void close() {
        outer.close();
    }

    private ComplexMatrix outside(ComplexMatrix rows) {
        return rows.columnRange(inner, outer.columns());
    }
}
