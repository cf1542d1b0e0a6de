package org.shredgw.polarizability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;

/** Matrix elements of the velocity v = −i∇ + i[V_nl, r] at one stored k point. */
final class Velocities {
    private Velocities() {}

    /** ⟨bra_m|v|ket_n⟩ along Cartesian x, y and z, in double precision. */
    static List<ComplexMatrix> of(
            Lattice lattice,
            int channel,
            int point,
            BlochStates bras,
            BlochStates kets,
            Optional<NonlocalVelocity> nonlocal) {
        List<ComplexMatrix> elements = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            elements.add(momentum(lattice, bras, kets, axis));
        }
        if (nonlocal.isPresent()) {
            List<ComplexMatrix> more = nonlocal.get().elements(channel, point, bras, kets);
            for (int axis = 0; axis < 3; axis++) {
                elements.get(axis).add(1, more.get(axis));
                more.get(axis).close();
            }
        }
        return elements;
    }

    private static ComplexMatrix momentum(Lattice lattice, BlochStates bras, BlochStates kets, int axis) {
        double[] momenta = new double[bras.waves().size()];
        for (int i = 0; i < momenta.length; i++) {
            momenta[i] =
                    lattice.waveVector(bras.k().plus(bras.waves().vector(i))).get(axis);
        }
        ComplexMatrix sum = ComplexMatrix.zeros(Precision.DOUBLE, bras.bands(), kets.bands(), false);
        for (int s = 0; s < bras.components().size(); s++) {
            ComplexMatrix ket = kets.components().get(s);
            try (ComplexMatrix scaled = bras.components().get(s).copy(Precision.DOUBLE)) {
                scaled.scaleColumns(momenta);
                if (bras.real()) {
                    // The other half of the sphere cancels the real part and doubles the imaginary one.
                    Blas.gemm(2, scaled.re(), Op.PLAIN, ket.im(), Op.TRANSPOSE, 1, sum.im());
                    Blas.gemm(-2, scaled.im(), Op.PLAIN, ket.re(), Op.TRANSPOSE, 1, sum.im());
                } else {
                    sum.gemm(1, scaled, Op.CONJUGATE, ket, Op.TRANSPOSE, 1);
                }
            }
        }
        return sum;
    }
}
