package org.shredgw.propagator;

import org.shredgw.grid.GridBands;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;

/** The values of states at the rows of one block. Each thread needs its own. */
public final class RowStates implements AutoCloseable {
    private final Scratch gathered;

    public RowStates(Precision precision) {
        this.gathered = new Scratch(precision);
    }

    /** A view if the block's points are consecutive, and otherwise a copy that is valid until the next call. */
    public ComplexMatrix of(GridBands states, int component, RowBlocks.Block block) {
        ComplexMatrix values = states.components().get(component);
        int[] points = block.points();
        if (points[points.length - 1] - points[0] == points.length - 1) {
            return values.rowRange(points[0], points.length);
        }
        ComplexMatrix rows = gathered.takeComplex(points.length, values.columns(), values.isReal());
        rows.re().gatherRows(values.re(), points);
        if (!values.isReal()) {
            rows.im().gatherRows(values.im(), points);
        }
        return rows;
    }

    @Override
    public void close() {
        gathered.close();
    }
}
