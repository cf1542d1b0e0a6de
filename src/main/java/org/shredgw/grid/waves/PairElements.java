package org.shredgw.grid.waves;

import java.util.ArrayList;
import java.util.List;
import org.shredgw.grid.GridBands;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.PrunedDft;
import org.shredgw.math.Scratch;
import org.shredgw.math.Shape;
import org.shredgw.math.Span;

/**
 * The elements M_G = ⟨e^{−i(q+G)·r} ψ ψ'⟩ of a few states ψ with many ψ', summed over spinor components. Conjugate one of the
 * factors beforehand. Each thread needs its own.
 *
 * <p>The products ψψ' are never formed. On each line along the first axis, ψ is folded into the matrix of the transform's
 * first step, so one matrix product takes the ψ' through that step for all the ψ.
 */
public final class PairElements implements AutoCloseable {
    /** Callers take up to this many pairs at once. */
    public static final int MOST_PAIRS = 1536;

    /** The folded matrices of several states are stacked up to this many rows, at which a product runs at full speed. */
    private static final int ROWS = 96;

    /** States ψ' in one product. */
    private static final int COLUMNS = 192;

    private final Scratch foldedSpace;
    private final Scratch planeSpace;
    private final Scratch lineSpace;

    /** For each part of each component of ψ', with a row for each grid point. Its columns count ψ, pass and plane. */
    private final List<Matrix> folded = new ArrayList<>();

    private int count;

    public PairElements(Precision precision) {
        foldedSpace = new Scratch(precision);
        planeSpace = new Scratch(precision);
        lineSpace = new Scratch(precision);
    }

    /** How many states ψ are best fixed at once. */
    public static int together(WaveTransform transform) {
        return Math.max(1, ROWS / (transform.passes() * transform.dft().planeParts()));
    }

    /** The work space for that many, in numbers. */
    public static double numbers(WaveTransform transform, int components) {
        Shape shape = transform.box().shape();
        PrunedDft dft = transform.dft();
        return (double) together(transform)
                * transform.passes()
                * ((double) components * transform.gridRows() * dft.planeParts()
                        + COLUMNS * (dft.planeParts() * shape.n2() + dft.lineParts() * shape.n3()));
    }

    /**
     * Chooses the states ψ.
     *
     * @param conjugated whether the ψ' will be conjugates of their values
     */
    public void fix(GridBands states, boolean conjugated, WaveTransform transform) {
        int points = transform.box().size();
        int parts = states.isReal() ? 1 : 2;
        count = states.bands();
        int width = count * transform.passes() * transform.dft().planeParts();
        Matrix all = foldedSpace.take(states.components().size() * parts * points, width);
        folded.clear();
        try (Matrix step = transform.dft().planeMatrix()) {
            double[][] signs = {{1, 1}, {conjugated ? -1 : 1, states.conjugated() ? -1 : 1}};
            for (ComplexMatrix component : states.components()) {
                for (int part = 0; part < parts; part++) {
                    Matrix into = all.rowRange(folded.size() * points, points);
                    for (int own = 0; own < parts; own++) {
                        // Part `own` of ψ times this part of ψ' adds to part `own ^ part` of the product, and i² = −1.
                        double sign = signs[part][0] * signs[own][1] * (own + part == 2 ? -1 : 1);
                        fold(component.parts().get(own), sign, step, own ^ part, transform, own == 0 ? 0 : 1, into);
                    }
                    folded.add(into);
                }
            }
        }
    }

    /** Fills a column of {@code into} for each pair, with ψ' running fastest. */
    public void compute(GridBands others, WaveTransform transform, WaveTransform.Coefficients into) {
        int bands = others.bands();
        for (Span batch : new Span(0, bands).cut(COLUMNS)) {
            Matrix byLine = toLines(others.bandRange(batch.first(), batch.count()), transform);
            int rows = byLine.rows() / (count * transform.passes());
            for (int n = 0; n < count; n++) {
                int firstPass = n * transform.passes();
                transform.analyse(
                        transform.box().weight(),
                        into.columnRange(n * bands + batch.first(), batch.count()),
                        (pass, factor, coefficients) -> transform
                                .dft()
                                .linesToWaves(byLine.rowRange((firstPass + pass) * rows, rows), factor, coefficients));
            }
        }
    }

    @Override
    public void close() {
        foldedSpace.close();
        planeSpace.close();
        lineSpace.close();
    }

    /**
     * into = beta into + sign × each state's value × the step's column, at every point.
     *
     * @param productPart whether the step's columns are those for the real or for the imaginary part of a function
     */
    private void fold(
            Matrix values,
            double sign,
            Matrix step,
            int productPart,
            WaveTransform transform,
            double beta,
            Matrix into) {
        int height = transform.box().shape().n1();
        int lines = values.rows() / height;
        boolean apart = transform.passes() == 2;
        Matrix blocks = planeSpace.take(count, into.columns());
        blocks.clear();
        for (int x = 0; x < height; x++) {
            double[] column = step.column(apart ? x : productPart * height + x);
            for (int n = 0; n < count; n++) {
                int pass = apart ? 2 * n + productPart : n;
                blocks.columnRange(pass * column.length, column.length).writeRow(n, column);
            }
            Blas.gemm(
                    sign,
                    values.rowRange(x * lines, lines),
                    Op.PLAIN,
                    blocks,
                    Op.PLAIN,
                    beta,
                    into.rowRange(x * lines, lines));
        }
    }

    /** The steps along the first two axes, for one point of the third at a time, which stays in the cache. */
    private Matrix toLines(GridBands others, WaveTransform transform) {
        Shape shape = transform.box().shape();
        PrunedDft dft = transform.dft();
        int passes = count * transform.passes();
        int columns = others.bands();
        int lines = shape.n2() * shape.n3();
        int planeRows = dft.planeParts() * shape.n2();
        List<Matrix> parts = others.components().stream()
                .flatMap(component -> component.parts().stream())
                .toList();
        Matrix byPlane = planeSpace.take(passes * planeRows, columns);
        Matrix byLine = lineSpace.take(passes * dft.lineParts() * shape.n3(), columns);
        for (int z = 0; z < shape.n3(); z++) {
            for (int y = 0; y < shape.n2(); y++) {
                int line = y * shape.n3() + z;
                for (int i = 0; i < parts.size(); i++) {
                    Blas.gemm(
                            1,
                            folded.get(i).everyNthRow(line, lines),
                            Op.TRANSPOSE,
                            parts.get(i).everyNthRow(line, lines),
                            Op.PLAIN,
                            i == 0 ? 0 : 1,
                            byPlane.everyNthRow(y, shape.n2()));
                }
            }
            Matrix atZ = byLine.everyNthRow(z, shape.n3());
            for (int pass = 0; pass < passes; pass++) {
                dft.planesToLines(
                        byPlane.rowRange(pass * planeRows, planeRows),
                        atZ.rowRange(pass * dft.lineParts(), dft.lineParts()));
            }
        }
        return byLine;
    }
}
