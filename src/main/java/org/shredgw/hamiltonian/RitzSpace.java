package org.shredgw.hamiltonian;

import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Hermitian;
import org.shredgw.math.Lapack;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Rows;

/** A reduced basis that is being built, with the Hamiltonian's matrix in it. For one thread. */
final class RitzSpace implements AutoCloseable {
    /** What a set of unit vectors holds with a smaller norm is rounding. */
    private static final double WEAKEST = 1e-5;

    private final BlochHamiltonian hamiltonian;
    private final int inner;

    /** The combinations of the waves outside the sphere, as rows in the whole basis. */
    private final ComplexMatrix outer;

    /** Its upper triangle. */
    private final ComplexMatrix matrix;

    private int count;

    /**
     * @param inner how many of the basis's functions are inside the sphere
     * @param room how many rows may be added
     */
    RitzSpace(BlochHamiltonian hamiltonian, int inner, int room) {
        this.hamiltonian = hamiltonian;
        this.inner = inner;
        this.outer = hamiltonian.basis().newRows(room);
        this.matrix = ComplexMatrix.zeros(Precision.DOUBLE, inner + room, inner + room, outer.isReal());
        hamiltonian.fill(0, matrix.rowRange(0, inner).columnRange(0, inner));
    }

    /** Extends the space so that it holds these rows. */
    void add(ComplexMatrix rows) {
        if (inner == hamiltonian.size()) {
            return;
        }
        ComplexMatrix candidates = outside(outer.rowRange(count, rows.rows()));
        candidates.copyFrom(outside(rows));
        Rows.normalise(candidates);
        int first = count;
        int added = Rows.extend(outside(outer.rowRange(0, first)), candidates, WEAKEST);
        count += added;
        try (ComplexMatrix applied = hamiltonian.basis().newRows(added)) {
            hamiltonian.apply(outer.rowRange(first, added), applied);
            try (ComplexMatrix reduced = basis().reduce(applied);
                    ComplexMatrix columns = reduced.apply(Op.TRANSPOSE)) {
                matrix.rowRange(0, inner + count)
                        .columnRange(inner + first, added)
                        .copyFrom(columns);
            }
        }
    }

    /** A view of the space as it is now. */
    ReducedBasis basis() {
        return new ReducedBasis(inner, outside(outer.rowRange(0, count)));
    }

    /** The Rayleigh-Ritz step. The vectors are in single precision, whichever it is done in. */
    Lapack.Eigensystem diagonalise(Precision precision) {
        ComplexMatrix used = matrix.rowRange(0, inner + count).columnRange(0, inner + count);
        Hermitian.fillFromUpper(used);
        Lapack.Eigensystem ritz = Lapack.eigen(used, precision);
        return new Lapack.Eigensystem(ritz.values(), ritz.vectors().into(Precision.SINGLE));
    }

    @Override
    public void close() {
        outer.close();
        matrix.close();
    }

    private ComplexMatrix outside(ComplexMatrix rows) {
        return rows.columnRange(inner, hamiltonian.size() - inner);
    }
}
