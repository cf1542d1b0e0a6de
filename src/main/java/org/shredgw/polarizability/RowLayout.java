package org.shredgw.polarizability;

import java.util.Arrays;
import java.util.List;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.plan.Workload;

/**
 * The q points at which rows of P are needed, and where each sample and q lies along a piece's row. Irreducible rows need
 * the whole star of each wanted q, to be averaged over.
 */
final class RowLayout {
    private final int[] points;
    private final List<QPoint> transfers;
    private final int[] offsets;
    private final int parts;
    private final int samples;

    RowLayout(Workload work, Bodies bodies) {
        QMesh all = work.transfers();
        this.points = work.grid().group().isEmpty() || bodies.transfers().size() == 1
                ? bodies.transfers().stream()
                        .mapToInt(transfer -> all.half().mesh().indexOf(transfer.q()))
                        .toArray()
                : all.half().points();
        this.transfers = Arrays.stream(points)
                .mapToObj(point -> all.image(point).transfer())
                .toList();
        this.parts = bodies.parts();
        this.samples = bodies.samples();
        this.offsets = new int[points.length + 1];
        for (int j = 0; j < points.length; j++) {
            offsets[j + 1] = offsets[j] + parts * transfers.get(j).size();
        }
    }

    /** Indices into the q mesh, ascending. */
    int[] points() {
        return points.clone();
    }

    List<QPoint> transfers() {
        return transfers;
    }

    int width() {
        return Math.multiplyExact(samples, offsets[points.length]);
    }

    /** A row for each y of the piece, and a column for each basis function. */
    ComplexMatrix part(Matrix piece, int sample, int point) {
        int first = sample * offsets[points.length] + offsets[point];
        int size = transfers.get(point).size();
        return new ComplexMatrix(
                piece.columnRange(first, size), parts == 1 ? null : piece.columnRange(first + size, size));
    }
}
