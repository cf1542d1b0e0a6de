package org.shredgw.screening;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.shredgw.engine.Engine;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.plan.OpticsSettings;
import org.shredgw.plan.Plan;
import org.shredgw.plan.PolarizabilityPlan;
import org.shredgw.polarizability.PolarizabilityStage;
import org.shredgw.polarizability.Response;

/** The macroscopic dielectric function at real frequencies, from P = P' + iP'' with both parts Hermitian. */
public final class Optics {
    private Optics() {}

    static List<OpticalPoint> compute(Plan plan, OpticsSettings settings, Engine engine) {
        QPoint gamma = plan.work().transfers().irreducible().get(0);
        Dielectric dielectric = new Dielectric(gamma.coulombRoots(plan.states().lattice()));
        List<OpticalPoint> points = new ArrayList<>();
        for (double[] frequencies : PolarizabilityPlan.batches(plan.work(), settings.frequencies())) {
            List<Response> parts = sample(plan, settings, points.size(), frequencies, engine);
            points.addAll(plan.blocking()
                    .threads()
                    .map(
                            frequencies.length,
                            i -> point(frequencies[i], dielectric, parts.get(2 * i), parts.get(2 * i + 1))));
            parts.forEach(Response::close);
        }
        return points;
    }

    /** P' and P'' at each frequency of one batch, which comes after {@code before} other frequencies. */
    public static List<Response> sample(
            Plan plan, OpticsSettings settings, int before, double[] frequencies, Engine engine) {
        Plan.Method method = plan.method();
        PolarizabilityPlan how = PolarizabilityPlan.real(
                plan.work(), method.rules(), frequencies, settings.broadening(), method.tolerance());
        String name = "optics " + (before + 1) + "-" + (before + frequencies.length);
        return PolarizabilityStage.sample(name, plan, how, engine);
    }

    /** T = H − (U'† + iU''†) B⁻¹ (U' + iU''). */
    private static OpticalPoint point(double frequency, Dielectric dielectric, Response real, Response imaginary) {
        try (ComplexMatrix body = combine(
                        dielectric.body(real.bodies().get(0)),
                        dielectric.body(imaginary.bodies().get(0)),
                        1);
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
