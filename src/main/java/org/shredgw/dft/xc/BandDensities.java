package org.shredgw.dft.xc;

import java.util.ArrayList;
import java.util.List;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.BlochStates;
import org.shredgw.engine.Threads;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.PrunedDft;
import org.shredgw.math.Scratch;
import org.shredgw.math.Shape;

/** The densities ψ†σψ of single states on a grid, a few bands at a time. */
final class BandDensities implements AutoCloseable {
    private static final int BATCH_NUMBERS = 1 << 20;
    private static final int MAX_BATCH = 16;

    private final BlochStates states;
    private final int points;
    private final int[] order;
    private final double[] multiplicity;
    private final PrunedDft dft;
    private final List<Scratch> spaces = new ArrayList<>();
    private final Scratch coefficientSpace = newSpace();
    private final Scratch transformSpace = newSpace();
    private final Scratch densitySpace = newSpace();
    private final Scratch[] componentSpaces = {newSpace(), newSpace()};

    /** Receives one field of a batch of states, with a row for each point and a column for each band. */
    @FunctionalInterface
    interface Listener {
        void accept(int field, int firstBand, Matrix densities);
    }

    private BandDensities(BlochStates states, Shape grid) {
        this.states = states;
        this.points = grid.size();
        this.order = states.waves().lexicographicOrder();
        GSphere sorted = states.waves().select(order);
        this.dft = new PrunedDft(grid, sorted.millerIndices(), new double[3], states.real(), Precision.DOUBLE);
        this.multiplicity = new double[order.length];
        for (int i = 0; i < order.length; i++) {
            multiplicity[i] = states.real() && sorted.vector(i).norm() > 0 ? 2 : 1;
        }
    }

    /** Gives |ψ|² as field 0, and with {@code spinDensity} a spinor's ψ†σψ along x, y and z as fields 1 to 3. */
    static void forEachDensity(BlochStates states, Shape grid, boolean spinDensity, Listener listener) {
        try (BandDensities onGrid = new BandDensities(states, grid)) {
            int batch = Math.max(1, Math.min(MAX_BATCH, BATCH_NUMBERS / grid.size()));
            for (int first = 0; first < states.bands(); first += batch) {
                Threads.stopIfInterrupted();
                onGrid.visit(first, Math.min(batch, states.bands() - first), spinDensity, listener);
            }
        }
    }

    @Override
    public void close() {
        spaces.forEach(Scratch::close);
        dft.close();
    }

    private void visit(int first, int count, boolean spinDensity, Listener listener) {
        Matrix density = densitySpace.take(points, count);
        ComplexMatrix up = toGrid(0, first, count);
        density.clear();
        addOverlap(up, up, density);
        if (states.components().size() == 1) {
            listener.accept(0, first, density);
            return;
        }
        ComplexMatrix down = toGrid(1, first, count);
        addOverlap(down, down, density);
        listener.accept(0, first, density);
        if (spinDensity) {
            // σ_z: |u|² − |d|² = 2|u|² − |ψ|². σ_x: 2 Re u*d. σ_y: 2 Im u*d.
            scale(-0.5, density);
            addOverlap(up, up, density);
            listener.accept(3, first, scale(2, density));
            density.clear();
            addOverlap(up, down, density);
            listener.accept(1, first, scale(2, density));
            density.setProduct(up.im(), down.re());
            scale(-1, density).addProduct(up.re(), down.im());
            listener.accept(2, first, scale(2, density));
        }
    }

    /** sum += Re a*b. */
    private static void addOverlap(ComplexMatrix a, ComplexMatrix b, Matrix sum) {
        sum.addProduct(a.re(), b.re());
        if (!a.isReal()) {
            sum.addProduct(a.im(), b.im());
        }
    }

    private static Matrix scale(double factor, Matrix contiguous) {
        Blas.scale(factor, contiguous.reshape(1, contiguous.rows() * contiguous.columns()));
        return contiguous;
    }

    private ComplexMatrix toGrid(int component, int first, int count) {
        ComplexMatrix source = states.components().get(component);
        double[] row = new double[order.length];
        double[] packed = new double[2 * order.length * count];
        for (int band = 0; band < count; band++) {
            for (int part = 0; part < (source.isReal() ? 1 : 2); part++) {
                (part == 0 ? source.re() : source.im()).readRow(first + band, row);
                for (int i = 0; i < order.length; i++) {
                    packed[(2 * i + part) * count + band] = multiplicity[i] * row[order[i]];
                }
            }
        }
        Matrix coefficients = coefficientSpace.take(1, packed.length);
        coefficients.writeRow(0, packed);
        Matrix grid = componentSpaces[component].take(dft.gridRows(), count);
        dft.toGrid(coefficients.reshape(2 * order.length, count), grid, transformSpace);
        return new ComplexMatrix(grid.rowRange(0, points), states.real() ? null : grid.rowRange(points, points));
    }

    private Scratch newSpace() {
        Scratch space = new Scratch(Precision.DOUBLE);
        spaces.add(space);
        return space;
    }
}
