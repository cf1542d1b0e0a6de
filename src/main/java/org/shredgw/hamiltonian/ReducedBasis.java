package org.shredgw.hamiltonian;

import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;

/**
 * A small part of the basis in which the Hamiltonian can be diagonalised: the plane waves of a sphere, and some
 * orthonormal combinations of those outside it. A vector in it has coordinates on the former and then on the latter.
 *
 * @param inner how many of the basis's functions are inside the sphere
 * @param outer the combinations, as rows over the functions outside, in single precision
 */
record ReducedBasis(int inner, ComplexMatrix outer) {
    int size() {
        return inner + outer.rows();
    }

    /** The coordinates here of rows in the whole basis, in new memory. The rows may end before its last function. */
    ComplexMatrix reduce(ComplexMatrix rows) {
        ComplexMatrix reduced = ComplexMatrix.zeros(Precision.SINGLE, rows.rows(), size(), outer.isReal());
        reduced.columnRange(0, inner).copyFrom(rows.columnRange(0, inner));
        if (outer.rows() > 0) {
            reduced.columnRange(inner, outer.rows())
                    .gemm(1, outside(rows), Op.PLAIN, outer.columnRange(0, rows.columns() - inner), Op.ADJOINT, 0);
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

    private ComplexMatrix outside(ComplexMatrix rows) {
        return rows.columnRange(inner, rows.columns() - inner);
    }
}
