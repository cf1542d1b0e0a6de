package org.shredgw.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a pencil's coordinates z into B x = L Q z, where B = L L†. Each solution can be turned on its own. */
public final class PencilBasis implements AutoCloseable {
    private static final int STRIP = 256;

    /** The element of B x that each row of the strips gives. */
    private final int[] places;
    /** The wanted rows of L, without most of the zeros beyond its diagonal. */
    private final List<ComplexMatrix> strips;

    private final Reflections reflections;

    private PencilBasis(int[] places, List<ComplexMatrix> strips, Reflections reflections) {
        this.places = places;
        this.strips = strips;
        this.reflections = reflections;
    }

    /**
     * Takes over the reflections.
     *
     * @param factor the first columns of L, in LAPACK's layout and with anything beyond the diagonal
     * @param order the row of B that each row of L belongs to
     * @param scales with which the rows and columns of B were multiplied
     */
    static PencilBasis of(Matrix factor, int[] order, double[] scales, int length, Reflections reflections) {
        int parts = reflections.real() ? 1 : 2;
        int[] wanted =
                IntStream.range(0, order.length).filter(i -> order[i] < length).toArray();
        List<ComplexMatrix> strips = new ArrayList<>();
        for (int first = 0; first < length; first += STRIP) {
            int[] rows = Arrays.copyOfRange(wanted, first, Math.min(length, first + STRIP));
            int width = Math.min(factor.columns(), parts * (rows[rows.length - 1] + 1));
            try (Matrix strip = factor.columnRange(0, width).copyRows(rows)) {
                for (int i = 0; i < rows.length; i++) {
                    int end = Math.min(width, parts * (rows[i] + 1));
                    strip.rowRange(i, 1).columnRange(end, width - end).clear();
                }
                strip.setScaledRows(
                        Arrays.stream(rows)
                                .mapToDouble(i -> 1 / scales[order[i]])
                                .toArray(),
                        strip);
                strips.add(Lapack.split(strip, reflections.real()));
            }
        }
        return new PencilBasis(Arrays.stream(wanted).map(i -> order[i]).toArray(), strips, reflections);
    }

    /** Takes over what {@link #stored} gave. */
    public static PencilBasis restore(List<Matrix> stored) {
        int parts = (int) stored.get(0).get(0, 0);
        int[] places =
                Arrays.stream(stored.get(1).row(0)).mapToInt(i -> (int) i).toArray();
        List<ComplexMatrix> strips = new ArrayList<>();
        int next = 2;
        for (int rows = 0; rows < places.length; next += parts) {
            strips.add(ComplexMatrix.ofParts(stored.subList(next, next + parts)));
            rows += stored.get(next).rows();
        }
        return new PencilBasis(
                places, strips, new Reflections(parts == 1, stored.get(next), stored.subList(next + 1, stored.size())));
    }

    /** All that is needed to rebuild this basis, in memory that stays its own. */
    public List<Matrix> stored() {
        List<Matrix> stored = new ArrayList<>();
        stored.add(Matrix.of(new double[] {reflections.real() ? 1 : 2}));
        stored.add(Matrix.of(Arrays.stream(places).asDoubleStream().toArray()));
        strips.forEach(strip -> stored.addAll(strip.parts()));
        stored.add(reflections.scales());
        stored.addAll(reflections.blocks());
        return stored;
    }

    /** A column B x for each row of coordinates, in new memory. */
    public ComplexMatrix images(Matrix coordinates) {
        try (ComplexMatrix vectors = reflections.apply(coordinates)) {
            ComplexMatrix images =
                    ComplexMatrix.zeros(vectors.precision(), places.length, vectors.rows(), vectors.isReal());
            int row = 0;
            for (ComplexMatrix strip : strips) {
                try (ComplexMatrix some =
                        ComplexMatrix.product(strip, Op.PLAIN, vectors.columnRange(0, strip.columns()), Op.TRANSPOSE)) {
                    for (int i = 0; i < some.rows(); i++) {
                        images.rowRange(places[row++], 1).copyFrom(some.rowRange(i, 1));
                    }
                }
            }
            return images;
        }
    }

    @Override
    public void close() {
        strips.forEach(ComplexMatrix::close);
        reflections.close();
    }
}
