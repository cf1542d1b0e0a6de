package org.shredgw.propagator;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.shredgw.grid.Grid;

/**
 * Cuts a function F(x, y) of two grid points into blocks of rows y, and each block into tiles of points x that fit the
 * cache. With symmetry only irreducible y are rows. Without, F is Hermitian, so x runs from the block onwards and counts
 * twice beyond it.
 *
 * @param cells of the supercell, each of which has its own F
 */
public record RowBlocks(Grid grid, int rowsPerBlock, int cells) implements Serializable {
    /** How many numbers a tile holds, so that it stays in the cache. */
    private static final int TILE = 1 << 18;
    /** The matrix product is slow for a tile of fewer points than this. */
    private static final int LEAST_TILE_POINTS = 48;

    /** Points x, and how many times each counts. */
    public record Tile(int first, int count, double weight) {}

    /** Rows, numbered as {@link Grid} numbers them. */
    public record Block(int firstRow, int rows, int[] points, double[] orbitSizes, List<Tile> tiles) {
        /** Points below this one belong to no tile. */
        public int firstPoint() {
            return tiles.get(0).first();
        }
    }

    public int count() {
        return (grid.rowCount() + rowsPerBlock - 1) / rowsPerBlock;
    }

    public int tilePoints() {
        return Math.min(grid.box().size(), Math.max(LEAST_TILE_POINTS, TILE / cells / rowsPerBlock));
    }

    public Block block(int index) {
        int first = index * rowsPerBlock;
        int rows = Math.min(rowsPerBlock, grid.rowCount() - first);
        List<Tile> tiles = new ArrayList<>();
        if (grid.group().isEmpty()) {
            addTiles(first, first + rows, 1, tiles);
            addTiles(first + rows, grid.box().size(), 2, tiles);
        } else {
            addTiles(0, grid.box().size(), 1, tiles);
        }
        return new Block(first, rows, grid.rowPoints(first, rows), grid.orbitSizes(first, rows), tiles);
    }

    /** Describes the blocks, for the key of a cached result. */
    public String layout() {
        return grid.box() + " in blocks of " + rowsPerBlock + " of " + grid.rowCount() + " rows";
    }

    private void addTiles(int from, int to, double weight, List<Tile> tiles) {
        int parts = (to - from + tilePoints() - 1) / tilePoints();
        int size = parts == 0 ? 1 : Math.min(tilePoints(), ((to - from + parts - 1) / parts + 15) / 16 * 16);
        for (int first = from; first < to; first += size) {
            tiles.add(new Tile(first, Math.min(size, to - first), weight));
        }
    }
}
