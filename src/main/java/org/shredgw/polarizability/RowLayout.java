package org.shredgw.polarizability;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.propagator.PairSpace;

/**
 * The q points at which rows of P are needed, and where each sample and q lies along a piece's row. Irreducible rows need
 * the whole star of each wanted q, to be averaged over.
 */
final class RowLayout implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] points;
    private final List<QPoint> qPoints;
    private final int[] offsets;
    private final int parts;
    private final int samples;

    RowLayout(PairSpace pairs, Bodies bodies) {
        QMesh all = pairs.waves();
        this.points = pairs.grid().group().isEmpty() || bodies.points().size() == 1
                ? bodies.points().stream()
                        .mapToInt(q -> all.half().mesh().indexOf(q.q()))
                        .toArray()
                : all.half().points();
        this.qPoints = Arrays.stream(points)
                .mapToObj(point -> all.image(point).point())
                .toList();
        this.parts = bodies.parts();
        this.samples = bodies.samples();
        this.offsets = new int[points.length + 1];
        for (int j = 0; j < points.length; j++) {
            offsets[j + 1] = offsets[j] + parts * qPoints.get(j).size();
        }
    }

    /** Indices into the q mesh, ascending. */
    int[] points() {
        return points.clone();
    }

    List<QPoint> qPoints() {
        return qPoints;
    }

    int width() {
        return Math.multiplyExact(samples, offsets[points.length]);
    }

    /** A row for each y of the piece, and a column for each basis function. */
    ComplexMatrix part(Matrix piece, int sample, int point) {
        int first = sample * offsets[points.length] + offsets[point];
        int size = qPoints.get(point).size();
        return new ComplexMatrix(
                piece.columnRange(first, size), parts == 1 ? null : piece.columnRange(first + size, size));
    }
}
