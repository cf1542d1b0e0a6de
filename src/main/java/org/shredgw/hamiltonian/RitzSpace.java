package org.shredgw.hamiltonian;

import java.util.Arrays;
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

    private static final int STRIP = 256;

    private final BlochHamiltonian hamiltonian;
    private final int inner;

    /** The combinations of the waves outside the sphere, as rows in the whole basis. */
    private final ComplexMatrix outer;

    /** H times them. */
    private final ComplexMatrix applied;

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
        this.applied = hamiltonian.basis().newRows(room);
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
        hamiltonian.apply(outer.rowRange(first, added), applied.rowRange(first, added));
        try (ComplexMatrix reduced = basis().reduce(applied.rowRange(first, added));
                ComplexMatrix columns = reduced.apply(Op.TRANSPOSE)) {
            matrix.rowRange(0, inner + count).columnRange(inner + first, added).copyFrom(columns);
        }
    }

    /**
     * The coordinates here of H z, in new memory.
     *
     * @param z rows that are zero inside the sphere, and may end before the last function
     */
    ComplexMatrix reduceImage(ComplexMatrix z) {
        int reach = z.columns();
        ComplexMatrix image = ComplexMatrix.zeros(Precision.SINGLE, z.rows(), inner + count, z.isReal());
        image.columnRange(inner, count)
                .gemm(1, z, Op.PLAIN, applied.rowRange(0, count).columnRange(0, reach), Op.ADJOINT, 0);
        try (ComplexMatrix precise = z.columnRange(inner, reach - inner).copy(Precision.DOUBLE);
                ComplexMatrix space =
                        ComplexMatrix.zeros(Precision.DOUBLE, Math.min(STRIP, inner), reach, z.isReal())) {
            for (int first = 0; first < inner; first += STRIP) {
                ComplexMatrix strip = space.rowRange(0, Math.min(STRIP, inner - first));
                hamiltonian.fill(first, strip.columnRange(first, reach - first));
                try (ComplexMatrix part = ComplexMatrix.product(
                        precise, Op.PLAIN, strip.columnRange(inner, reach - inner), Op.TRANSPOSE)) {
                    image.columnRange(first, strip.rows()).copyFrom(part);
                }
            }
        }
        return image;
    }

    /** A view of the space as it is now. */
    ReducedBasis basis() {
        return new ReducedBasis(inner, outside(outer.rowRange(0, count)));
    }

    /**
     * The Rayleigh-Ritz step, in single precision. Rounding there is in proportion to the highest energy, so the lowest
     * states are then diagonalised among themselves in double precision.
     */
    Lapack.Eigensystem diagonalise(int precise) {
        ComplexMatrix used = matrix.rowRange(0, inner + count).columnRange(0, inner + count);
        Hermitian.fillFromUpper(used);
        Lapack.Eigensystem ritz = Lapack.eigen(used, Precision.SINGLE);
        if (precise > 0) {
            ComplexMatrix lowest = ritz.vectors().rowRange(0, Math.min(precise, used.rows()));
            try (ComplexMatrix rows = lowest.copy(Precision.DOUBLE);
                    ComplexMatrix images = ComplexMatrix.product(rows, Op.PLAIN, used, Op.TRANSPOSE);
                    ComplexMatrix projected = Rows.overlaps(rows, images)) {
                Lapack.Eigensystem refined = Rows.diagonalise(rows, projected);
                lowest.copyFrom(refined.vectors());
                refined.vectors().close();
                System.arraycopy(refined.values(), 0, ritz.values(), 0, lowest.rows());
            }
            // Only levels that agree within rounding can have changed places.
            Arrays.sort(ritz.values());
        }
        return ritz;
    }

    @Override
    public void close() {
        outer.close();
        applied.close();
        matrix.close();
    }

    private ComplexMatrix outside(ComplexMatrix rows) {
        return rows.columnRange(inner, hamiltonian.size() - inner);
    }
}
