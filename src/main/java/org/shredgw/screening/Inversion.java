package org.shredgw.screening;

import java.util.Optional;
import org.shredgw.coulomb.CoulombKernel;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;
import org.shredgw.polarizability.Response;

/**
 * F = 1 − ε⁻¹ at one q and one imaginary frequency, and its slope.
 *
 * <p>At q → 0, with head H, wings U and body B, let Y = B⁻¹U and T = H − U†Y. Averaged around q = 0, ε⁻¹ has the body
 * B⁻¹ + Y A Y† and no wings. The Coulomb kernel gives A and the head; in a crystal they are the mean of n nᵀ/(n·T·n) over
 * the directions n, and its trace.
 */
final class Inversion {
    /** Keeps a metal's static matrix regular if no state of the mesh is near the Fermi level. */
    private static final double LEAST_METAL_HEAD = 1e-9;

    private final int head;
    private final Dielectric dielectric;
    private final ComplexMatrix inverseBody;
    private final Optional<Limit> limit;

    /** The blocks Y, T and A of the formula above. */
    private record Limit(ComplexMatrix screenedWings, Matrix3 tensor, CoulombKernel.LongWaves mean) {}

    /**
     * @param response with the body of this q alone
     * @param staticMetal whether the head diverges as 1/q², so that ε⁻¹_00 = 0 and G = 0 screens the body as a charge does
     */
    Inversion(QPoint point, CoulombKernel coulomb, Response response, boolean staticMetal) {
        double[] roots = coulomb.roots(point);
        this.head = point.head();
        boolean charged = staticMetal && head >= 0;
        if (charged) {
            roots[head] = 1;
        }
        this.dielectric = new Dielectric(coulomb, roots);
        ComplexMatrix body = dielectric.body(response);
        body.addToDiagonal(1);
        if (charged) {
            body.re().add(head, head, LEAST_METAL_HEAD - 1);
        }
        this.inverseBody = Lapack.invertPositive(body);
        this.limit = head < 0 || charged ? Optional.empty() : Optional.of(limit(response));
    }

    /** The macroscopic dielectric tensor, with local fields; empty away from q = 0, and for a static metal. */
    Optional<Matrix3> tensor() {
        return limit.map(Limit::tensor);
    }

    /** F. It takes the place of the inverse, so it comes after the slope. */
    ComplexMatrix value(Precision precision) {
        ComplexMatrix value = inverseBody;
        limit.ifPresent(at -> addProduct(1, at.screenedWings(), at.mean().body(), at.screenedWings(), value));
        if (head >= 0) {
            setHead(
                    value,
                    limit.map(Limit::mean)
                            .orElseGet(() -> dielectric.coulomb().inverse(CoulombKernel.METAL))
                            .head());
        }
        limit.ifPresent(at -> at.screenedWings().close());
        value.scale(-1);
        value.addToDiagonal(1);
        return value.into(precision);
    }

    /** dF/dz, in new memory, from dP/dz. */
    ComplexMatrix slope(Response slope) {
        try (ComplexMatrix body = dielectric.body(slope);
                ComplexMatrix half = ComplexMatrix.product(inverseBody, Op.PLAIN, body, Op.PLAIN)) {
            ComplexMatrix result = ComplexMatrix.product(half, Op.PLAIN, inverseBody, Op.PLAIN);
            limit.ifPresent(at -> addLimitSlope(at, slope, body, result));
            return result;
        }
    }

    private Limit limit(Response response) {
        try (ComplexMatrix wings = dielectric.wings(response)) {
            ComplexMatrix screened = ComplexMatrix.product(inverseBody, Op.PLAIN, wings, Op.PLAIN);
            Matrix3 tensor = Matrix3.IDENTITY
                    .plus(Dielectric.head(response))
                    .plus(overlap(wings, screened).times(-1));
            return new Limit(screened, tensor, dielectric.coulomb().inverse(tensor));
        }
    }

    /** Y' = B⁻¹(U' − B'Y), T' = H' − U'†Y − Y†(U' − B'Y), and A' follows from T'. */
    private void addLimitSlope(Limit at, Response slope, ComplexMatrix bodySlope, ComplexMatrix result) {
        ComplexMatrix y = at.screenedWings();
        ComplexMatrix wings = dielectric.wings(slope);
        Matrix3 first = overlap(wings, y);
        wings.gemm(-1, bodySlope, Op.PLAIN, y, Op.PLAIN, 1);
        Matrix3 tensorSlope =
                Dielectric.head(slope).plus(first.plus(overlap(y, wings)).times(-1));
        CoulombKernel.LongWaves meanSlope = dielectric.coulomb().inverseSlope(at.tensor(), tensorSlope);
        ComplexMatrix ySlope = ComplexMatrix.product(inverseBody, Op.PLAIN, wings, Op.PLAIN);
        addProduct(-1, ySlope, at.mean().body(), y, result);
        addProduct(-1, y, at.mean().body(), ySlope, result);
        addProduct(-1, y, meanSlope.body(), y, result);
        setHead(result, -meanSlope.head());
        wings.close();
        ySlope.close();
    }

    /** Sets the element where q + G = 0, and clears the rest of its row and column. */
    private void setHead(ComplexMatrix matrix, double value) {
        for (int i = 0; i < matrix.rows(); i++) {
            matrix.set(head, i, i == head ? value : 0, 0);
            matrix.set(i, head, i == head ? value : 0, 0);
        }
    }

    /** Re a†b, for matrices of three columns. */
    private static Matrix3 overlap(ComplexMatrix a, ComplexMatrix b) {
        try (ComplexMatrix product = ComplexMatrix.product(a, Op.ADJOINT, b, Op.PLAIN)) {
            return new Matrix3(
                    Vector3.of(product.re().row(0)),
                    Vector3.of(product.re().row(1)),
                    Vector3.of(product.re().row(2)));
        }
    }

    /** into += factor × left middle right†. */
    private static void addProduct(
            double factor, ComplexMatrix left, Matrix3 middle, ComplexMatrix right, ComplexMatrix into) {
        try (Matrix small = Matrix.of(
                        middle.row1().toArray(),
                        middle.row2().toArray(),
                        middle.row3().toArray());
                ComplexMatrix mixed = ComplexMatrix.product(left, Op.PLAIN, ComplexMatrix.real(small), Op.PLAIN)) {
            into.gemm(factor, mixed, Op.PLAIN, right, Op.ADJOINT, 1);
        }
    }
}
