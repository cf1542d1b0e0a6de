package org.shredgw.propagator;

import java.io.Serializable;
import java.util.Set;
import org.shredgw.grid.Grid;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.PairElements;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.grid.waves.WaveTransform;
import org.shredgw.math.Precision;

/** Where pair densities live: the states on a real-space grid, and the waves q + G that their products are expanded in. */
public record PairSpace(Grid grid, MeshStates states, QMesh waves) implements Serializable {
    /** Cells in the supercell of the k mesh. */
    public int cells() {
        return states.levels().mesh().size();
    }

    public Precision precision() {
        return states.precision();
    }

    /** A copy that samples the states only at the given points of the k mesh. */
    public PairSpace only(Set<Integer> places) {
        return new PairSpace(grid, states.only(places), waves);
    }

    /** The q points at which rows of P are taken to the basis. Irreducible rows need every point of each star. */
    public int transformedPoints() {
        return grid.group().isEmpty() ? waves.size() : waves.half().size();
    }

    /** The memory of a function of a grid row and a wave, at a number of q points. */
    public double rowTableBytes(int points) {
        QPoint largest = waves.largest();
        return (largest.real() ? 1.0 : 2.0)
                * points
                * grid.rowCount()
                * largest.size()
                * precision().bytes();
    }

    /** A thread's memory for the pair densities of a direct sum, on the grid and in the basis. */
    public double directWorkerBytes() {
        double elements = 2.0 * PairElements.MOST_PAIRS * waves.largest().size() * (states.isReal() ? 1 : 2);
        return (PairElements.numbers(
                                transform(waves.largest()),
                                states.levels().spin().components())
                        + elements)
                * precision().bytes();
    }

    /** For the pair densities of one q. */
    public WaveTransform transform(QPoint point) {
        return new WaveTransform(point, grid.box(), states.isReal(), precision());
    }
}
