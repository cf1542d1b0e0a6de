package org.shredgw.grid.waves;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridSampler;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.GridBox;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;

/**
 * Takes functions between some points of a grid and the basis φ_i of a q point: by one dense product if the points are
 * few, and through the whole grid otherwise. Values are complex unless the basis is real.
 */
public final class RowTransform {
    /** A dense product runs about this much faster, for each operation, than the transform's thin ones. */
    private static final double DENSE_ADVANTAGE = 2.5;
    /** Functions are columns of long rows, which are read faster in wide strips. */
    private static final int MOST_BATCHES = 3;

    private static final long WIDE_BYTES = 16 << 20;

    private final QPoint basis;
    private final GridBox box;
    private final int[] points;
    private final Precision precision;

    /** @param points ascending */
    public RowTransform(QPoint basis, GridBox box, int[] points, Precision precision) {
        this.basis = basis;
        this.box = box;
        this.points = points;
        this.precision = precision;
    }

    /** Operations for each function, at the speed of the transform through the grid. */
    public static double operations(int points, QPoint basis, double throughGrid) {
        return Math.min(throughGrid, (basis.real() ? 2.0 : 8.0) * points * basis.size() / DENSE_ADVANTAGE);
    }

    /** φ_i(r), with a row for each point. */
    public ComplexMatrix functions() {
        int waves = basis.waves().size();
        ComplexMatrix values = ComplexMatrix.zeros(precision, points.length, basis.size(), basis.real());
        AxisPhases[] axes = {new AxisPhases(0), new AxisPhases(1), new AxisPhases(2)};
        double[] re = new double[basis.size()];
        double[] im = new double[basis.size()];
        for (int row = 0; row < points.length; row++) {
            Arrays.fill(re, 1);
            Arrays.fill(im, 0);
            for (AxisPhases axis : axes) {
                axis.multiply(points[row], re, im);
            }
            for (int i = waves - 1; i > 0 && basis.real(); i--) {
                re[2 * i + 1] = -Math.sqrt(2) * im[i];
                re[2 * i] = Math.sqrt(2) * re[i];
            }
            if (basis.real()) {
                re[1] = 0;
            } else {
                values.im().writeRow(row, im);
            }
            values.re().writeRow(row, re);
        }
        return values;
    }

    /** Fills a matrix of zeros with c_i = scale Σ_r φ_i(r)* f(r). The rows of f come in parts, one below another. */
    public void analyse(List<ComplexMatrix> parts, double scale, ComplexMatrix result, Threads threads) {
        int functions = parts.get(0).columns();
        throughGridOrElse(
                functions,
                threads,
                (transform, first, count, space) -> {
                    Matrix grid = space.grid().take(transform.gridRows(), count);
                    if (points.length < box.size()) {
                        grid.clear();
                    }
                    int row = 0;
                    for (ComplexMatrix part : parts) {
                        copyRuns(row, part.columnRange(first, count), ComplexMatrix.stacked(grid, basis.real()), true);
                        row += part.rows();
                    }
                    WaveTransform.Coefficients coefficients = transform.take(count, space.waves());
                    transform.analyse(grid, scale, coefficients, space.work());
                    result.columnRange(first, count).copyFrom(coefficients.values());
                },
                dense -> {
                    int row = 0;
                    for (ComplexMatrix part : parts) {
                        result.gemm(scale, dense.rowRange(row, part.rows()), Op.ADJOINT, part, Op.PLAIN, 1);
                        row += part.rows();
                    }
                });
    }

    /** Σ_i φ_i(r) W_ij at the points, in new memory, for the image W of an operator under a map onto this basis. */
    public ComplexMatrix synthesise(ComplexMatrix operator, WaveMap map) {
        if (map.isIdentity()) {
            return synthesise(operator);
        }
        try (ComplexMatrix image = ComplexMatrix.zeros(precision, basis.size(), basis.size(), basis.real())) {
            map.addImage(1, operator, image);
            return synthesise(image);
        }
    }

    private ComplexMatrix synthesise(ComplexMatrix coefficients) {
        ComplexMatrix result = ComplexMatrix.zeros(precision, points.length, coefficients.columns(), basis.real());
        throughGridOrElse(
                coefficients.columns(),
                Threads.ONE,
                (transform, first, count, space) -> {
                    WaveTransform.Coefficients batch = transform.take(count, space.waves());
                    batch.values().copyFrom(coefficients.columnRange(first, count));
                    Matrix grid = space.grid().take(transform.gridRows(), count);
                    transform.synthesise(batch, grid, points[0], space.work());
                    copyRuns(0, result.columnRange(first, count), ComplexMatrix.stacked(grid, basis.real()), false);
                },
                dense -> result.gemm(1, dense, Op.PLAIN, coefficients, Op.PLAIN, 0));
        return result;
    }

    @FunctionalInterface
    private interface Batch {
        void run(WaveTransform transform, int first, int count, TransformSpace space);
    }

    private void throughGridOrElse(int functions, Threads threads, Batch batch, Consumer<ComplexMatrix> dense) {
        WaveTransform transform = new WaveTransform(basis, box, basis.real(), precision);
        if (operations(points.length, basis, transform.operations()) < transform.operations()) {
            try (ComplexMatrix values = functions()) {
                dense.accept(values);
            }
            return;
        }
        long batchBytes = (long) GridSampler.BATCH * transform.gridRows() * precision.bytes();
        int size = GridSampler.BATCH * (int) Math.max(1, Math.min(MOST_BATCHES, WIDE_BYTES / batchBytes));
        threads.forEach(
                (functions + size - 1) / size,
                () -> TransformSpace.of(precision),
                (space, index) -> batch.run(transform, index * size, Math.min(size, functions - index * size), space));
    }

    /** Copies between the rows of some points, from {@code firstRow} on, and their places on the grid. */
    private void copyRuns(int firstRow, ComplexMatrix rows, ComplexMatrix grid, boolean toGrid) {
        int start = 0;
        while (start < rows.rows()) {
            int point = points[firstRow + start];
            int length = 1;
            while (start + length < rows.rows() && points[firstRow + start + length] == point + length) {
                length++;
            }
            if (toGrid) {
                grid.rowRange(point, length).copyFrom(rows.rowRange(start, length));
            } else {
                rows.rowRange(start, length).copyFrom(grid.rowRange(point, length));
            }
            start += length;
        }
    }

    /** e^{2πi (q + G) x} along one axis, for each coordinate x and wave. */
    private final class AxisPhases {
        private final int axis;
        private final int[] numbers = new int[basis.waves().size()];
        private final double[][] cosines;
        private final double[][] sines;

        AxisPhases(int axis) {
            this.axis = axis;
            int reach = 0;
            for (int i = 0; i < numbers.length; i++) {
                reach = Math.max(reach, Math.abs(basis.waves().miller(i, axis)));
            }
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = basis.waves().miller(i, axis) + reach;
            }
            int n = box.shape().extent(axis);
            cosines = new double[n][2 * reach + 1];
            sines = new double[n][2 * reach + 1];
            for (int x = 0; x < n; x++) {
                for (int g = -reach; g <= reach; g++) {
                    double angle = 2 * Math.PI * (g + basis.q().get(axis)) * box.coordinate(axis, x);
                    cosines[x][g + reach] = Math.cos(angle);
                    sines[x][g + reach] = Math.sin(angle);
                }
            }
        }

        void multiply(int point, double[] re, double[] im) {
            double[] c = cosines[box.shape().coordinate(point, axis)];
            double[] s = sines[box.shape().coordinate(point, axis)];
            for (int i = 0; i < numbers.length; i++) {
                double real = re[i] * c[numbers[i]] - im[i] * s[numbers[i]];
                im[i] = re[i] * s[numbers[i]] + im[i] * c[numbers[i]];
                re[i] = real;
            }
        }
    }
}
