package org.shredgw.selfenergy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Scratch;
import org.shredgw.quadrature.Weight;
import org.shredgw.screening.Poles;

/**
 * The Coulomb interaction s B^p s, with s² = v(q+G)/ΩN_k. The bare one counts as a single pole with B = 1.
 *
 * @param head s² where q + G = 0
 * @param poles at each irreducible q; empty for the bare interaction
 */
record Interaction(QMesh transfers, double head, List<Poles> poles) {
    boolean isBare() {
        return poles.isEmpty();
    }

    /** s, for each function of a basis. */
    double[] roots(QPoint transfer) {
        double norm =
                Math.sqrt(transfers.lattice().volume() * transfers.half().mesh().size());
        double[] roots = Arrays.stream(transfer.coulombRoots(transfers.lattice()))
                .map(root -> root / norm)
                .toArray();
        if (transfer.head() >= 0) {
            roots[transfer.head()] = Math.sqrt(head);
        }
        return roots;
    }

    double[] poleEnergies(int irreducible) {
        return isBare() ? new double[1] : poles.get(irreducible).energies();
    }

    /** Σ_p weight(ω_p) s B^p s at each irreducible q, in new memory. */
    List<ComplexMatrix> weighted(Weight weight) {
        return IntStream.range(0, poles.size())
                .mapToObj(index -> {
                    double[] roots = roots(transfers.irreducible().get(index));
                    ComplexMatrix matrix = poles.get(index).weighted(weight);
                    matrix.scaleRows(roots);
                    matrix.scaleColumns(roots);
                    return matrix;
                })
                .toList();
    }

    /** M†B^p M for each column M of the irreducible basis, which has been scaled by s. */
    void strengths(int irreducible, ComplexMatrix elements, Scratch scratch, Poles.Sink sink) {
        if (!isBare()) {
            poles.get(irreducible).strengths(elements, scratch, sink);
            return;
        }
        double[] sums = new double[elements.columns()];
        double[] row = new double[elements.columns()];
        for (var part : elements.parts()) {
            for (int i = 0; i < part.rows(); i++) {
                part.readRow(i, row);
                for (int m = 0; m < row.length; m++) {
                    sums[m] += row[m] * row[m];
                }
            }
        }
        for (int m = 0; m < sums.length; m++) {
            sink.accept(m, new double[] {sums[m]});
        }
    }
}
