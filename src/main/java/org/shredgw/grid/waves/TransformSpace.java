package org.shredgw.grid.waves;

import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;

/** One thread's room for transforms: functions on the grid, their coefficients, and the steps between. */
public record TransformSpace(Scratch grid, Scratch waves, Scratch work) implements AutoCloseable {
    public static TransformSpace of(Precision precision) {
        return new TransformSpace(new Scratch(precision), new Scratch(precision), new Scratch(precision));
    }

    @Override
    public void close() {
        grid.close();
        waves.close();
        work.close();
    }
}
