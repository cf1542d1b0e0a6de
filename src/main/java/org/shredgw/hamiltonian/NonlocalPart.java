package org.shredgw.hamiltonian;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.pseudo.FormFactors;
import org.shredgw.dft.pseudo.Projectors;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;

/**
 * V_nl = Σ |β_p⟩ D_pq ⟨β_q| in one basis.
 *
 * @param projectors a row for each β_p of every atom, and of each spinor component
 * @param coupled the rows Σ_q D*_pq β_q
 */
record NonlocalPart(ComplexMatrix projectors, ComplexMatrix coupled) implements AutoCloseable {
    static NonlocalPart of(Crystal crystal, FormFactors formFactors, Basis basis) {
        int count = basis.components() * count(crystal, formFactors);
        boolean standing = basis.form() == Basis.Form.STANDING;
        ComplexMatrix all = ComplexMatrix.zeros(Precision.DOUBLE, count, basis.size(), standing);
        ComplexMatrix coupled = ComplexMatrix.zeros(Precision.DOUBLE, count, basis.size(), standing);
        Coordinates coordinates = new Coordinates(basis, basis.waves(), standing);
        Map<String, Projectors> bySpecies = new HashMap<>();
        int first = 0;
        for (Crystal.Atom atom : crystal.atoms()) {
            Projectors species = bySpecies.computeIfAbsent(
                    atom.species(),
                    name -> new Projectors(formFactors, name, crystal.lattice(), 0, basis.k(), basis.waves()));
            if (species.coupling().projectors() > 0) {
                double[][] phases = species.structureFactor(atom.position());
                try (ComplexMatrix own = species.matrix(List.<double[][]>of(phases), Projectors.VALUE);
                        ComplexMatrix strengths = species.coupling().matrix(basis.components())) {
                    for (int s = 0; s < basis.components(); s++) {
                        coordinates.write(own, s, all.rowRange(first + s * own.rows(), own.rows()));
                    }
                    coupled.rowRange(first, strengths.rows())
                            .gemm(1, strengths, Op.CONJUGATE, all.rowRange(first, strengths.rows()), Op.PLAIN, 0);
                    first += strengths.rows();
                }
            }
        }
        return new NonlocalPart(all, coupled);
    }

    /** For one spinor component. */
    static int count(Crystal crystal, FormFactors formFactors) {
        return crystal.atoms().stream()
                .mapToInt(atom -> formFactors.coupling(atom.species()).projectors())
                .sum();
    }

    /** In new memory. */
    NonlocalPart copy(Precision precision) {
        return new NonlocalPart(projectors.copy(precision), coupled.copy(precision));
    }

    /** Adds to a strip of the matrix, which starts on the diagonal at {@code first}. */
    void addToStrip(int first, ComplexMatrix strip) {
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

    /** result += V_nl rows. */
    void addTo(ComplexMatrix rows, ComplexMatrix result) {
        if (projectors.rows() > 0) {
            try (ComplexMatrix overlaps = ComplexMatrix.product(rows, Op.PLAIN, coupled, Op.ADJOINT)) {
                result.gemm(1, overlaps, Op.PLAIN, projectors, Op.PLAIN, 1);
            }
        }
    }

    @Override
    public void close() {
        projectors.close();
        coupled.close();
    }
}
