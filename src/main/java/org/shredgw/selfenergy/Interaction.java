package org.shredgw.selfenergy;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.coulomb.CoulombKernel;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;
import org.shredgw.quadrature.Weight;
import org.shredgw.screening.Poles;
import org.shredgw.screening.Screening;

/**
 * The Coulomb interaction s B^p s, with s² = v(q+G)/ΩN_q. The bare one counts as a single pole with B = 1.
 *
 * @param screening empty for the bare interaction
 */
record Interaction(QMesh waves, CoulombKernel coulomb, Optional<Screening> screening) implements Serializable {
    boolean isBare() {
        return screening.isEmpty();
    }

    /** s = √(v(q+G)/ΩN_q), for each function of a basis. */
    double[] roots(QPoint point) {
        double norm = Math.sqrt(waves.lattice().volume() * waves.half().mesh().size());
        double[] roots = Arrays.stream(coulomb.averageRoots(point))
                .map(root -> root / norm)
                .toArray();
        if (point.head() >= 0) {
            roots[point.head()] = Math.sqrt(coulomb.cellAverage());
        }
        return roots;
    }

    double[] poleEnergies(int irreducible) {
        return screening.map(w -> w.poleEnergies(irreducible)).orElse(new double[1]);
    }

    /** Σ_p weight(ω_p) s B^p s at each irreducible q, in new memory; nothing for the bare interaction. */
    List<ComplexMatrix> weighted(Weight weight, Precision precision) {
        return IntStream.range(0, isBare() ? 0 : waves.size())
                .mapToObj(q -> {
                    double[] roots = roots(waves.irreducible().get(q));
                    ComplexMatrix matrix =
                            screening.orElseThrow().poles().get(q).weighted(weight, precision);
                    matrix.scaleRows(roots);
                    matrix.scaleColumns(roots);
                    return matrix;
                })
                .toList();
    }

    /** M†B^p M for each column M of the irreducible basis, which has been scaled by s. */
    void strengths(int irreducible, ComplexMatrix elements, Scratch scratch, Poles.Sink sink) {
        if (screening.isPresent()) {
            screening.get().poles().get(irreducible).strengths(elements, scratch, sink);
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
