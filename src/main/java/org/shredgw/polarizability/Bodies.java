package org.shredgw.polarizability;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.shredgw.grid.Levels;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;

/** The matrices P_GG' of every sample and wanted q, as the flat list that a job returns. */
record Bodies(List<QPoint> points, List<Frequency> frequencies) implements Serializable {
    /** −2g/ΩN_k, which multiplies the sum over transitions. */
    static double prefactor(Levels levels) {
        return -2.0
                * levels.spin().electronsPerState()
                / (levels.lattice().volume() * levels.mesh().size());
    }

    int samples() {
        return frequencies.size();
    }

    double bytes(Precision precision) {
        return samples()
                * points.stream().mapToDouble(q -> q.matrixBytes(precision)).sum();
    }

    /** What each matrix of the list is, for the key of a cached total. */
    String layout(Precision precision) {
        return frequencies + " in " + precision + " on "
                + points.stream().map(QPoint::size).toList();
    }

    int parts() {
        return points.get(0).real() ? 1 : 2;
    }

    int place(int sample, int q) {
        return (sample * points.size() + q) * parts();
    }

    List<Matrix> zeros(Precision precision) {
        List<Matrix> matrices = new ArrayList<>();
        for (int i = 0; i < place(samples(), 0); i++) {
            int size = points.get(i / parts() % points.size()).size();
            matrices.add(Matrix.zeros(precision, size, size));
        }
        return matrices;
    }

    ComplexMatrix get(List<Matrix> matrices, int sample, int q) {
        return ComplexMatrix.ofParts(matrices.subList(place(sample, q), place(sample, q) + parts()));
    }
}
