package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Threads;
import org.shredgw.grid.Grid;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.GridBox;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Shape;
import org.shredgw.settings.Settings;

/** The short cuts of a complete band sum on a fine mesh, against the same sum without them. */
class FineMeshTest {
    private static final String BASE =
            "bands=complete mesh=6x6x6 screening.cutoff=2 Ha states.bands=4-5 states.kpoints=0 0 0; 1/6 0 0";

    @Test
    void highStatesOnACoarserMeshAndPOnACoarserGridGiveTheSameEnergies() {
        GroundState run = Stages.ingest(Path.of("fixtures/scf-silicon"), Solved.settings(BASE), Solved.TWO_THREADS);
        Outcome whole = Solved.solve(run, BASE, "tolerance=1e-4");
        Outcome thinned = Solved.solve(run, BASE, "grid=12x12x12");

        Levels levels = thinned.plan().states().levels();
        assertTrue(levels.meanBands(levels.bands())
                < 0.6 * whole.plan().states().levels().meanBands(levels.bands()));
        assertTrue(thinned.plan().polarizability().space().grid().shape().size() < 12 * 12 * 12);
        Solved.assertSame(whole, thinned, 7);
    }

    /** On three points a side these states alias strongly, and their plain samples are far from orthogonal. */
    @Test
    void orthonormalisedStatesHaveNoPairDensityAtZero() {
        Settings settings = Solved.settings("bands=12");
        GridStates states = GridStates.of(Model.distorted().build(), settings, Solved.TWO_THREADS);
        MeshStates plain =
                states.sampledOn(new Grid(GridBox.whole(new Shape(3, 3, 3)), List.of()), Precision.DOUBLE, 12);

        assertTrue(largestOverlapError(plain) > 1e-3);
        assertEquals(0, largestOverlapError(plain.orthonormalised()), 1e-7);
    }

    private static double largestOverlapError(MeshStates states) {
        try (states) {
            states.load(Threads.ONE);
            ComplexMatrix all = states.at(0, 1).components().get(0);
            ComplexMatrix overlaps = ComplexMatrix.product(all.columnRange(0, 4), Op.ADJOINT, all, Op.PLAIN);
            double largest = 0;
            for (int v = 0; v < 4; v++) {
                for (int n = 0; n < all.columns(); n++) {
                    largest = Math.max(
                            largest,
                            Math.hypot(
                                    overlaps.real(v, n) / all.rows() - (v == n ? 1 : 0),
                                    overlaps.imaginary(v, n) / all.rows()));
                }
            }
            return largest;
        }
    }
}
