package org.shredgw.hamiltonian;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.pseudo.FormFactors;
import org.shredgw.dft.pseudo.Projectors;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.LowestEigenpairs;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;

/**
 * V_nl = Σ |β_p⟩ D_pq ⟨β_q| in one basis.
 *
 * @param projectors a row for each β_p of every atom
 * @param coupled the rows Σ_q D_pq β_q
 */
record NonlocalPart(ComplexMatrix projectors, ComplexMatrix coupled) implements AutoCloseable {
    static NonlocalPart of(Crystal crystal, FormFactors formFactors, Basis basis) {
        int count = count(crystal, formFactors);
        ComplexMatrix all =
                ComplexMatrix.zeros(Precision.DOUBLE, count, basis.waves().size(), false);
        ComplexMatrix coupled =
                ComplexMatrix.zeros(Precision.DOUBLE, count, basis.waves().size(), false);
        Map<String, Projectors> bySpecies = new HashMap<>();
        int first = 0;
        for (Crystal.Atom atom : crystal.atoms()) {
            Projectors species = bySpecies.computeIfAbsent(
                    atom.species(),
                    name -> new Projectors(formFactors, name, crystal.lattice(), 0, basis.k(), basis.waves()));
            if (species.coupling().projectors() > 0) {
                double[][] phases = species.structureFactor(atom.position().minus(basis.origin()));
                try (ComplexMatrix own = species.matrix(List.<double[][]>of(phases), Projectors.VALUE);
                        ComplexMatrix strengths = species.coupling().matrix(1)) {
                    all.rowRange(first, own.rows()).copyFrom(own);
                    coupled.rowRange(first, own.rows()).gemm(1, strengths, Op.PLAIN, own, Op.PLAIN, 0);
                    first += own.rows();
                }
            }
        }
        return new NonlocalPart(basis.fromWaves(all), basis.fromWaves(coupled));
    }

    static int count(Crystal crystal, FormFactors formFactors) {
        return crystal.atoms().stream()
                .mapToInt(atom -> formFactors.coupling(atom.species()).projectors())
                .sum();
    }

    /** Adds to a strip, as {@link LowestEigenpairs.Source#fill} lays it out. */
    void addTo(int first, ComplexMatrix strip) {
        if (projectors.rows() > 0) {
            strip.gemm(
                    1,
                    projectors.columnRange(first, strip.rows()),
                    Op.TRANSPOSE,
                    coupled.columnRange(first, strip.columns()),
                    Op.CONJUGATE,
                    1);
        }
    }

    /** ⟨ψ|V_nl|ψ⟩ of each row, from the real parts of the overlaps alone if the states are real. */
    double[] expectation(ComplexMatrix vectors, boolean realStates) {
        double[] values = new double[vectors.rows()];
        try (ComplexMatrix left = ComplexMatrix.product(vectors, Op.PLAIN, projectors, Op.ADJOINT);
                ComplexMatrix right = ComplexMatrix.product(vectors, Op.PLAIN, coupled, Op.ADJOINT)) {
            for (int row = 0; row < values.length; row++) {
                for (int p = 0; p < left.columns(); p++) {
                    values[row] += left.real(row, p) * right.real(row, p);
                    values[row] += realStates ? 0 : left.imaginary(row, p) * right.imaginary(row, p);
                }
            }
        }
        return values;
    }

    @Override
    public void close() {
        projectors.close();
        coupled.close();
    }
}
