package org.shredgw.propagator;

import java.util.Optional;
import org.shredgw.engine.Threads;
import org.shredgw.grid.MeshStates;

/**
 * Sizes blocks of rows for the threads and the memory.
 *
 * @param threads as many of those allowed as there is memory for
 * @param bytesPerThread what a thread's work space may take
 * @param fixedRows the user's choice
 */
public record Blocking(Threads threads, double bytesPerThread, Optional<Integer> fixedRows) {
    /** More rows gain no speed in the matrix product. */
    static final int MOST_ROWS = 384;

    static final int LEAST_ROWS = 8;

    /**
     * Cuts the rows of a grid.
     *
     * @param planes how many functions F(x, y) a worker holds for all x and a whole block of y
     * @param otherWork independent pieces that the job has for each block
     */
    public RowBlocks blocks(PairSpace space, double planes, int otherWork) {
        int all = space.grid().rowCount();
        int rows = (int) Math.max(LEAST_ROWS, Math.min(MOST_ROWS, bytesPerThread / bytesPerRow(space, planes)));
        int wanted = Math.min((threads.count() + otherWork - 1) / otherWork, Math.max(1, all / LEAST_ROWS));
        // Without symmetry the blocks form a triangle, which more of them follow better and share out better.
        int count = Math.max(
                (all + rows - 1) / rows,
                space.grid().group().isEmpty() ? Math.max(wanted, Math.min(4 * wanted + 4, all / 64)) : wanted);
        count = space.grid().group().isEmpty() ? count : (count + wanted - 1) / wanted * wanted;
        int even = (all + count - 1) / count;
        return new RowBlocks(
                space.grid(), Math.min(all, fixedRows.orElse(even < 64 ? even : (even + 7) / 8 * 8)), space.cells());
    }

    /** A worker's memory for a block of this many rows, its tiles included. */
    public static long workerBytes(PairSpace space, RowBlocks blocks, double planes) {
        double tiles = 10.0
                * blocks.tilePoints()
                * blocks.rowsPerBlock()
                * space.cells()
                * (space.states().half().isHalved() ? 1 : 2);
        return (long) (blocks.rowsPerBlock() * bytesPerRow(space, planes)
                + tiles * space.states().precision().bytes());
    }

    private static double bytesPerRow(PairSpace space, double planes) {
        MeshStates states = space.states();
        double transform = space.cells() == 1 ? 1.5 : 3;
        double weighted = 2.0 * states.half().size() * states.levels().meanBands(states.bands());
        return ((planes + transform) * space.grid().box().size() + weighted)
                * states.precision().bytes();
    }
}
