package org.shredgw.polarizability;

import java.util.ArrayList;
import java.util.List;
import org.shredgw.grid.Levels;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;

/** The matrices P_GG' of every sample and wanted q, as the flat list that a job returns. */
record Bodies(List<QPoint> transfers, int samples) {
    /** −2g/ΩN_k, which multiplies the sum over transitions. */
    static double prefactor(Levels levels) {
        return -2.0
                * levels.spin().electronsPerState()
                / (levels.run().crystal().lattice().volume() * levels.mesh().size());
    }

    int parts() {
        return transfers.get(0).real() ? 1 : 2;
    }

    int place(int sample, int transfer) {
        return (sample * transfers.size() + transfer) * parts();
    }

    List<Matrix> zeros(Precision precision) {
        List<Matrix> matrices = new ArrayList<>();
        for (int i = 0; i < place(samples, 0); i++) {
            int size = transfers.get(i / parts() % transfers.size()).size();
            matrices.add(Matrix.zeros(precision, size, size));
        }
        return matrices;
    }

    ComplexMatrix get(List<Matrix> matrices, int sample, int transfer) {
        return ComplexMatrix.ofParts(matrices.subList(place(sample, transfer), place(sample, transfer) + parts()));
    }
}
