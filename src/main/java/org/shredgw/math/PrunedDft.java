package org.shredgw.math;

import java.util.ArrayList;
import java.util.List;

/**
 * The Fourier transform between a grid and a list of waves e^{2πi (g + offset)·x}, for many functions at once.
 *
 * <p>Each axis is a real GEMM with a small DFT matrix, and only the lines that the list touches are computed. Waves
 * beyond the grid's band alias correctly. Any order of waves works, and lexicographic order is fastest.
 *
 * <p>A function is a column. Wave i has its real part in row 2i and its imaginary part in row 2i + 1. A grid has the
 * real parts of all points and then, unless it is real, the imaginary parts.
 */
public final class PrunedDft implements AutoCloseable {
    private final GridBox box;
    private final Shape shape;
    private final int waves;
    private final int parts;
    private final Axis[] axes = new Axis[3];
    private final List<Run> planes = new ArrayList<>();
    private final List<Run> lines = new ArrayList<>();
    private final List<Run> points = new ArrayList<>();
    private int planeCount;
    private int lineCount;

    /** Consecutive wave numbers along one axis, which belong to one line or plane. */
    private static final class Run {
        private final int parent;
        private final int firstNumber;
        private final int firstChild;
        private int count;

        Run(int parent, int firstNumber, int firstChild) {
            this.parent = parent;
            this.firstNumber = firstNumber;
            this.firstChild = firstChild;
        }
    }

    /** Rows are (wave number, part) and columns (part, point): the forward transform along one axis. */
    private record Axis(int lowest, Matrix table) {
        Axis from(int point) {
            return new Axis(lowest, table.columnRange(point, table.columns() - point));
        }

        Matrix rows(Run run) {
            return table.rowRange(2 * (run.firstNumber - lowest), 2 * run.count);
        }
    }

    /** On the grid of a whole cell. */
    public PrunedDft(Shape shape, int[] numbers, double[] offset, boolean realGrid, Precision precision) {
        this(GridBox.whole(shape), numbers, offset, realGrid, precision);
    }

    /**
     * @param numbers three integers g for each wave
     * @param realGrid whether grid functions are real: {@link #toGrid} then keeps the real part of the sum
     */
    public PrunedDft(GridBox box, int[] numbers, double[] offset, boolean realGrid, Precision precision) {
        this.box = box;
        this.shape = box.shape();
        this.waves = numbers.length / 3;
        this.parts = realGrid ? 1 : 2;
        for (int axis = 0; axis < 3; axis++) {
            axes[axis] = axis(numbers, axis, offset[axis], axis == 0 ? parts : 2, precision);
        }
        for (int i = 0; i < waves; i++) {
            boolean newPlane = i == 0 || numbers[3 * i] != numbers[3 * i - 3];
            if (newPlane) {
                extend(planes, 0, numbers[3 * i], planeCount++);
            }
            if (newPlane || numbers[3 * i + 1] != numbers[3 * i - 2]) {
                extend(lines, planeCount - 1, numbers[3 * i + 1], lineCount++);
            }
            extend(points, lineCount - 1, numbers[3 * i + 2], i);
        }
    }

    /** Frees the DFT matrices. */
    @Override
    public void close() {
        for (Axis axis : axes) {
            axis.table.close();
        }
    }

    public int waves() {
        return waves;
    }

    public int gridRows() {
        return parts * shape.size();
    }

    /** Numbers of work space for each function. */
    public int scratchRows() {
        return lineRows() + planeRows();
    }

    /** Floating-point operations for each function. */
    public double operations() {
        double n3 = shape.n3();
        return 8 * waves * n3 + 8 * lineCount * n3 * shape.n2() + 4.0 * planeCount * gridRows();
    }

    /** grid(x) = Σ_g c_g e^{2πi (g + offset)·x}. The grid is contiguous. */
    public void toGrid(Matrix coefficients, Matrix grid, Scratch scratch) {
        toGrid(coefficients, grid, 0, scratch);
    }

    /** As above, where points below {@code firstPoint} are not needed: whole planes of a real grid are then left alone. */
    public void toGrid(Matrix coefficients, Matrix grid, int firstPoint, Scratch scratch) {
        Matrix[] levels = levels(coefficients, grid, scratch);
        if (waves == 0) {
            grid.clear();
        }
        spread(axes[2], points, coefficients, levels[0]);
        spread(axes[1], lines, levels[1], levels[2]);
        int skipped = skippedPlanes(firstPoint);
        spread(axes[0].from(skipped), planes, levels[3], levels[4].rowRange(skipped, levels[4].rows() - skipped));
    }

    /** c_g = scale Σ_x grid(x) e^{−2πi (g + offset)·x}. The grid is contiguous. */
    public void toWaves(Matrix grid, double scale, Matrix coefficients, Scratch scratch) {
        toWaves(grid, 0, scale, coefficients, scratch);
    }

    /** As above, for a grid that is zero below {@code firstPoint}. */
    public void toWaves(Matrix grid, int firstPoint, double scale, Matrix coefficients, Scratch scratch) {
        Matrix[] levels = levels(coefficients, grid, scratch);
        int skipped = skippedPlanes(firstPoint);
        collect(axes[0].from(skipped), planes, 1, levels[4].rowRange(skipped, levels[4].rows() - skipped), levels[3]);
        collect(axes[1], lines, 1, levels[2], levels[1]);
        collect(axes[2], points, scale, levels[0], coefficients);
    }

    /**
     * The first two of the three steps of {@link #toGrid}. With {@link #planesToGrid} and its two inverses, a caller can
     * work on a grid in slices that stay in the cache.
     *
     * @param byPlane contiguous, with {@link #planeParts} rows and a column for each point of a plane and each function
     */
    public void toPlanes(Matrix coefficients, Matrix byPlane, Scratch scratch) {
        Matrix byLine = scratch.take(lineRows(), coefficients.columns());
        int lineSize = shape.n3() * coefficients.columns();
        spread(axes[2], points, coefficients, byLine);
        spread(
                axes[1],
                lines,
                byLine.reshape(2 * lineCount, lineSize),
                byPlane.reshape(planeParts() * shape.n2(), lineSize));
    }

    /** The real and imaginary parts of every wave number along the first axis. */
    public int planeParts() {
        return 2 * planeCount;
    }

    /** The last step, for any columns of the planes. The slice has a row for each part and point of the first axis. */
    public void planesToGrid(Matrix byPlane, Matrix slice) {
        spread(axes[0], planes, byPlane, slice);
    }

    public void gridToPlanes(Matrix slice, Matrix byPlane) {
        collect(axes[0], planes, 1, slice, byPlane);
    }

    public void planesToWaves(Matrix byPlane, double scale, Matrix coefficients, Scratch scratch) {
        Matrix byLine = scratch.take(lineRows(), coefficients.columns());
        int lineSize = shape.n3() * coefficients.columns();
        planesToLines(byPlane.reshape(planeParts() * shape.n2(), lineSize), byLine.reshape(lineParts(), lineSize));
        linesToWaves(byLine, scale, coefficients);
    }

    /** The real and imaginary parts of every pair of wave numbers along the first two axes. */
    public int lineParts() {
        return 2 * lineCount;
    }

    /** The matrix of {@link #gridToPlanes}, in new memory. */
    public Matrix planeMatrix() {
        Matrix matrix = Matrix.zeros(axes[0].table.precision(), planeParts(), parts * shape.n1());
        planes.forEach(run -> matrix.rowRange(2 * run.firstChild, 2 * run.count).copyFrom(axes[0].rows(run)));
        return matrix;
    }

    /** The step along the second axis, from a row for each part of a plane and point of that axis. */
    public void planesToLines(Matrix byPlane, Matrix byLine) {
        collect(axes[1], lines, 1, byPlane, byLine);
    }

    /** The step along the third axis, from a row for each part of a line and point of that axis. */
    public void linesToWaves(Matrix byLine, double scale, Matrix coefficients) {
        collect(axes[2], points, scale, byLine, coefficients);
    }

    /** The lines, the planes and the grid, each in the shapes in which the neighbouring steps see them. */
    private Matrix[] levels(Matrix coefficients, Matrix grid, Scratch scratch) {
        int batch = coefficients.columns();
        coefficients.requireShape(2 * waves, batch);
        grid.requireShape(gridRows(), batch);
        Matrix space = scratch.take(scratchRows(), batch);
        Matrix byLine = space.rowRange(0, lineRows());
        Matrix byPlane = space.rowRange(lineRows(), planeRows());
        int lineSize = Math.multiplyExact(shape.n3(), batch);
        int planeSize = Math.multiplyExact(shape.n2(), lineSize);
        return new Matrix[] {
            byLine,
            byLine.reshape(2 * lineCount, lineSize),
            byPlane.reshape(2 * planeCount * shape.n2(), lineSize),
            byPlane.reshape(2 * planeCount, planeSize),
            grid.reshape(parts * shape.n1(), planeSize)
        };
    }

    private int skippedPlanes(int firstPoint) {
        return parts == 1 ? shape.coordinate(firstPoint, 0) : 0;
    }

    private int lineRows() {
        return 2 * lineCount * shape.n3();
    }

    private int planeRows() {
        return 2 * planeCount * shape.n2() * shape.n3();
    }

    private static void spread(Axis axis, List<Run> runs, Matrix children, Matrix parents) {
        int height = axis.table().columns();
        int previous = -1;
        for (Run run : runs) {
            Matrix from = children.rowRange(2 * run.firstChild, 2 * run.count);
            Matrix into = parents.rowRange(run.parent * height, height);
            Blas.gemm(1, axis.rows(run), Op.TRANSPOSE, from, Op.PLAIN, run.parent == previous ? 1 : 0, into);
            previous = run.parent;
        }
    }

    private static void collect(Axis axis, List<Run> runs, double scale, Matrix parents, Matrix children) {
        int height = axis.table().columns();
        for (Run run : runs) {
            Matrix into = children.rowRange(2 * run.firstChild, 2 * run.count);
            Blas.gemm(
                    scale, axis.rows(run), Op.PLAIN, parents.rowRange(run.parent * height, height), Op.PLAIN, 0, into);
        }
    }

    private static void extend(List<Run> runs, int parent, int number, int child) {
        Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (last == null || last.parent != parent || last.firstNumber + last.count != number) {
            last = new Run(parent, number, child);
            runs.add(last);
        }
        last.count++;
    }

    private Axis axis(int[] numbers, int axis, double offset, int gridParts, Precision precision) {
        int lowest = 0;
        int highest = 0;
        for (int i = axis; i < numbers.length; i += 3) {
            lowest = Math.min(lowest, numbers[i]);
            highest = Math.max(highest, numbers[i]);
        }
        int n = shape.extent(axis);
        Matrix table = Matrix.zeros(precision, 2 * (highest - lowest + 1), gridParts * n);
        double[] re = new double[2 * n];
        double[] im = new double[2 * n];
        for (int g = lowest; g <= highest; g++) {
            for (int x = 0; x < n; x++) {
                double angle = 2 * Math.PI * (g + offset) * box.coordinate(axis, x);
                re[x] = Math.cos(angle);
                re[n + x] = Math.sin(angle);
                im[x] = -re[n + x];
                im[n + x] = re[x];
            }
            table.writeRow(2 * (g - lowest), re);
            table.writeRow(2 * (g - lowest) + 1, im);
        }
        return new Axis(lowest, table);
    }
}
