package org.shredgw.grid;

import java.util.List;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Op;

/**
 * The Bloch functions ψ(r), e^{ik·r} included, of one k point and spin channel.
 *
 * @param components one matrix, or two for spinors: a row for each grid point and a column for each band
 * @param conjugated whether the states are the conjugates of these values, which are those of −k
 */
public record GridBands(List<ComplexMatrix> components, boolean conjugated) implements AutoCloseable {
    private static final int LOEWDIN_STEPS = 3;

    public int bands() {
        return components.get(0).columns();
    }

    public boolean isReal() {
        return components.get(0).isReal();
    }

    public GridBands conjugate() {
        return new GridBands(components, !conjugated);
    }

    public GridBands bandRange(int first, int count) {
        return new GridBands(
                components.stream().map(c -> c.columnRange(first, count)).toList(), conjugated);
    }

    /**
     * Makes the lowest {@code filled} states orthonormal on the grid, and the others orthogonal to them, as they are in the
     * continuum. Aliasing then leaves no pair density between the two at q + G = 0.
     *
     * @param weight of each point in an average over the cell
     */
    void orthonormalise(int filled, double weight) {
        GridBands low = bandRange(0, filled);
        for (int step = 0; step < LOEWDIN_STEPS; step++) {
            // Newton's iteration for ψ S^(−1/2): ψ ← ψ − ψ (S − 1)/2.
            try (ComplexMatrix excess = low.overlaps(low, weight);
                    GridBands before = new GridBands(
                            low.components.stream()
                                    .map(c -> c.copy(c.precision()))
                                    .toList(),
                            conjugated)) {
                excess.addToDiagonal(-1);
                low.subtract(0.5, before, excess);
            }
        }
        GridBands high = bandRange(filled, bands() - filled);
        try (ComplexMatrix overlaps = low.overlaps(high, weight)) {
            high.subtract(1, low, overlaps);
        }
    }

    private ComplexMatrix overlaps(GridBands kets, double weight) {
        ComplexMatrix first = components.get(0);
        ComplexMatrix sum = ComplexMatrix.zeros(first.precision(), bands(), kets.bands(), isReal());
        for (int s = 0; s < components.size(); s++) {
            sum.gemm(weight, components.get(s), Op.ADJOINT, kets.components.get(s), Op.PLAIN, 1);
        }
        return sum;
    }

    private void subtract(double factor, GridBands states, ComplexMatrix mix) {
        for (int s = 0; s < components.size(); s++) {
            components.get(s).gemm(-factor, states.components.get(s), Op.PLAIN, mix, Op.PLAIN, 1);
        }
    }

    @Override
    public void close() {
        components.forEach(ComplexMatrix::close);
    }
}
