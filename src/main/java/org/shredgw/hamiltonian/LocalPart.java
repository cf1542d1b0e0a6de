package org.shredgw.hamiltonian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shredgw.engine.Threads;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.PrunedDft;
import org.shredgw.math.Scratch;
import org.shredgw.math.Shape;

/**
 * Applies the kinetic energy and the local potential to states, the latter on a grid, in single precision. A centred
 * basis sends two real states through each complex transform.
 */
final class LocalPart implements AutoCloseable {
    /** Transforms that are done together: enough for a matrix product, while the grids stay in the cache. */
    private static final int WIDEST_BATCH = 16;

    /** Numbers in the slice of the grids that is worked on at once, which stays in a core's own cache. */
    private static final int SLICE = 1 << 15;

    private static final int BATCH_POINTS = 1 << 21;

    private final Basis basis;
    private final LocalPotential.Channel potential;
    private final PrunedDft dft;
    private final int points;

    /** The points along the first axis. */
    private final int height;

    private final Scratch coefficientSpace = new Scratch(Precision.SINGLE);
    private final Scratch planeSpace = new Scratch(Precision.SINGLE);
    private final Scratch gridSpace = new Scratch(Precision.SINGLE);
    private final Scratch transformSpace = new Scratch(Precision.SINGLE);
    private final Scratch potentialSpace = new Scratch(Precision.SINGLE);

    LocalPart(Basis basis, LocalPotential.Channel potential) {
        this.basis = basis;
        this.potential = potential;
        this.dft = transform(basis, potential.grid());
        this.points = potential.grid().size();
        this.height = potential.grid().n1();
    }

    /** Floating-point operations for one state. */
    static double operations(Basis basis, Shape grid) {
        try (PrunedDft dft = transform(basis, grid)) {
            return dft.operations() * (basis.form() == Basis.Form.CENTRED ? 1 : 2) * basis.components();
        }
    }

    /** The work space, with the potential and the transform's lines and planes. */
    static double bytes(Basis basis, Shape grid) {
        return (basis.components() == 1 ? 3.0 : 9.0) * Float.BYTES * grid.size() * widestBatch(grid.size());
    }

    /** result = (T + V) rows. */
    void apply(ComplexMatrix rows, ComplexMatrix result) {
        List<Line> lines = new ArrayList<>();
        for (int row = 0; row < rows.rows(); row++) {
            for (int part = 0; part < rows.parts().size(); part++) {
                lines.add(new Line(rows.parts().get(part), result.parts().get(part), row));
            }
        }
        int perTransform = basis.form() == Basis.Form.STANDING ? 1 : 2;
        int transforms = divideUp(lines.size(), perTransform);
        int width = divideUp(transforms, Math.max(1, divideUp(transforms, widestBatch(points))));
        Matrix fields = repeatedPotential(width);
        double[] listed = new double[2 * basis.components() * basis.waves().size() * width];
        for (int first = 0; first < lines.size(); first += perTransform * width) {
            Threads.stopIfInterrupted();
            List<Line> batch = lines.subList(first, Math.min(lines.size(), first + perTransform * width));
            double[][] values =
                    batch.stream().map(line -> line.from.row(line.row)).toArray(double[][]::new);
            Arrays.fill(listed, 0);
            for (int i = 0; i < values.length; i++) {
                scatter(values[i], listed, width, i % perTransform * width + i / perTransform);
            }
            multiply(listed, width, fields);
            for (int i = 0; i < values.length; i++) {
                gather(listed, width, i % perTransform * width + i / perTransform, values[i]);
                batch.get(i).into.writeRow(batch.get(i).row, values[i]);
            }
        }
    }

    @Override
    public void close() {
        dft.close();
        List.of(coefficientSpace, planeSpace, gridSpace, transformSpace, potentialSpace)
                .forEach(Scratch::close);
    }

    /** A row of real numbers, and where its result goes. Two in turn are the real and imaginary part of one transform. */
    private record Line(Matrix from, Matrix into, int row) {}

    private void scatter(double[] values, double[] listed, int width, int offset) {
        for (int f = 0; f < values.length; f++) {
            listed[basis.slot(f) * width + offset] = basis.scale(f) * values[f];
        }
    }

    private void gather(double[] listed, int width, int offset, double[] values) {
        for (int f = 0; f < values.length; f++) {
            values[f] = basis.kinetic(f) * values[f] + basis.scale(f) * listed[basis.slot(f) * width + offset];
        }
    }

    /** Takes coefficients to the grid, multiplies them by the potential, and takes them back. */
    private void multiply(double[] listed, int width, Matrix fields) {
        Matrix flat = coefficientSpace.take(1, listed.length);
        flat.writeRow(0, listed);
        int rows = 2 * basis.waves().size();
        Matrix coefficients = flat.reshape(basis.components() * rows, width);
        int columns = fields.columns();
        Matrix planes = planeSpace.take(basis.components() * dft.planeParts(), columns);
        for (int s = 0; s < basis.components(); s++) {
            dft.toPlanes(coefficients.rowRange(s * rows, rows), component(planes, s), transformSpace);
        }
        int step = Math.max(64, SLICE / (2 * height) / 64 * 64);
        for (int first = 0; first < columns; first += step) {
            int count = Math.min(step, columns - first);
            multiplySlice(planes.columnRange(first, count), fields.columnRange(first, count));
        }
        for (int s = 0; s < basis.components(); s++) {
            dft.planesToWaves(
                    component(planes, s), 1.0 / points, coefficients.rowRange(s * rows, rows), transformSpace);
        }
        flat.readRow(0, listed);
    }

    private void multiplySlice(Matrix planes, Matrix fields) {
        if (fields.rows() > height) {
            Matrix grids = gridSpace.take(8 * height, planes.columns());
            for (int s = 0; s < 2; s++) {
                dft.planesToGrid(component(planes, s), grids.rowRange(2 * s * height, 2 * height));
            }
            mixSpins(fields, grids);
            for (int s = 0; s < 2; s++) {
                dft.gridToPlanes(grids.rowRange((4 + 2 * s) * height, 2 * height), component(planes, s));
            }
            return;
        }
        int parts = dft.gridRows() / points;
        Matrix grid = gridSpace.take(parts * height, planes.columns());
        for (int s = 0; s < basis.components(); s++) {
            dft.planesToGrid(component(planes, s), grid);
            for (int part = 0; part < parts; part++) {
                block(grid, part).setProduct(block(grid, part), fields);
            }
            dft.gridToPlanes(grid, component(planes, s));
        }
    }

    private Matrix component(Matrix planes, int s) {
        return planes.rowRange(s * dft.planeParts(), dft.planeParts());
    }

    /**
     * Blocks 0 to 3 of the grids are Re ↑, Im ↑, Re ↓ and Im ↓. Blocks 4 to 7 become the same for (v + b·σ) ψ. The fields
     * are v + b_z, v − b_z, b_x, b_y and −b_y.
     */
    private void mixSpins(Matrix fields, Matrix grids) {
        for (int i = 0; i < 4; i++) {
            Matrix result = block(grids, 4 + i);
            result.setProduct(block(fields, i / 2), block(grids, i));
            result.addProduct(block(fields, 2), block(grids, i ^ 2));
            result.addProduct(block(fields, i == 0 || i == 3 ? 3 : 4), block(grids, i ^ 3));
        }
    }

    /** The fields with a copy for each column of a batch, so that the product is one long loop. Each has a row for each plane. */
    private Matrix repeatedPotential(int width) {
        List<double[]> onGrid = potential.onGrid();
        double[][] mixes = onGrid.size() == 1
                ? new double[][] {{1}}
                : new double[][] {{1, 0, 0, 1}, {1, 0, 0, -1}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, -1, 0}};
        Matrix repeated = potentialSpace.take(mixes.length * points, width);
        try (Matrix fields = Matrix.zeros(Precision.SINGLE, onGrid.size(), points);
                Matrix weights = Matrix.zeros(Precision.SINGLE, width, onGrid.size())) {
            for (int field = 0; field < onGrid.size(); field++) {
                fields.writeRow(field, onGrid.get(field));
            }
            for (int i = 0; i < mixes.length; i++) {
                for (int column = 0; column < width; column++) {
                    weights.writeRow(column, mixes[i]);
                }
                Blas.gemm(1, fields, Op.TRANSPOSE, weights, Op.TRANSPOSE, 0, repeated.rowRange(i * points, points));
            }
        }
        return repeated.reshape(mixes.length * height, points / height * width);
    }

    private Matrix block(Matrix blocks, int index) {
        return blocks.rowRange(index * height, height);
    }

    private static PrunedDft transform(Basis basis, Shape grid) {
        return new PrunedDft(
                grid,
                basis.waves().millerIndices(),
                new double[3],
                basis.form() == Basis.Form.STANDING,
                Precision.SINGLE);
    }

    private static int widestBatch(int points) {
        return Math.max(2, Math.min(WIDEST_BATCH, BATCH_POINTS / points));
    }

    private static int divideUp(int total, int part) {
        return (total + part - 1) / part;
    }
}
