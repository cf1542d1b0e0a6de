package org.shredgw.screening;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.shredgw.coulomb.CoulombKernel;
import org.shredgw.engine.Threads;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.polarizability.Response;

/** The macroscopic dielectric function at real frequencies, from P = P' + iP'' with both parts Hermitian. */
public final class Optics {
    private Optics() {}

    /** From P at q = 0, with P' and P'' of each frequency in turn. */
    public static List<OpticalPoint> of(Polarizability polarizability, Threads threads) {
        Dielectric dielectric = new Dielectric(
                CoulombKernel.on(polarizability.waves()), polarizability.waves().gamma());
        List<Response> parts = polarizability.samples();
        return threads.map(
                parts.size() / 2,
                i -> point(
                        polarizability.frequencies().get(2 * i).omega(),
                        dielectric,
                        parts.get(2 * i),
                        parts.get(2 * i + 1)));
    }

    /** T = H − (U'† + iU''†) B⁻¹ (U' + iU''). */
    private static OpticalPoint point(double frequency, Dielectric dielectric, Response real, Response imaginary) {
        try (ComplexMatrix body = combine(dielectric.body(real), dielectric.body(imaginary), 1);
                ComplexMatrix right = combine(dielectric.wings(real), dielectric.wings(imaginary), 1);
                ComplexMatrix left = combine(dielectric.wings(real), dielectric.wings(imaginary), -1)) {
            body.addToDiagonal(1);
            try (ComplexMatrix inverse = Lapack.invert(body);
                    ComplexMatrix screened = ComplexMatrix.product(inverse, Op.PLAIN, right, Op.PLAIN);
                    ComplexMatrix localFields = ComplexMatrix.product(left, Op.ADJOINT, screened, Op.PLAIN)) {
                Complex bare = Complex.ZERO;
                Complex full = Complex.ZERO;
                double loss = 0;
                for (int axis = 0; axis < 3; axis++) {
                    Complex head = new Complex(
                            1 + Dielectric.head(real).get(axis, axis),
                            Dielectric.head(imaginary).get(axis, axis));
                    Complex along =
                            head.subtract(new Complex(localFields.real(axis, axis), localFields.imaginary(axis, axis)));
                    bare = bare.add(head.divide(3));
                    full = full.add(along.divide(3));
                    loss -= along.reciprocal().getImaginary() / 3;
                }
                return new OpticalPoint(
                        frequency, full.getReal(), full.getImaginary(), bare.getReal(), bare.getImaginary(), loss);
            }
        }
    }

    /** a + i sign b, closing both. */
    private static ComplexMatrix combine(ComplexMatrix a, ComplexMatrix b, double sign) {
        try (a;
                b) {
            ComplexMatrix sum = ComplexMatrix.zeros(Precision.DOUBLE, a.rows(), a.columns(), false);
            sum.copyFrom(a);
            Blas.axpy(sign, b.re(), sum.im());
            if (!b.isReal()) {
                Blas.axpy(-sign, b.im(), sum.re());
            }
            return sum;
        }
    }
}
