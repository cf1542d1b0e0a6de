package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.LeastSquares;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/**
 * The smoothest periodic and symmetric function through given values (Shankland; Koelling and Wood; Pickett, Krakauer and
 * Allen): f(k) = Σ_R c_R e^{ik·R}, with c equal within each star of lattice vectors, and the least Σ ρ(R) |c_R|².
 */
final class StarFunctions {
    /** Lattice vectors for each point of the mesh, and a few more for the coarsest meshes. */
    private static final int VECTORS_PER_POINT = 5;

    private static final int MORE_VECTORS = 100;
    /** 1/√ρ of R = 0. */
    private static final double CONSTANT = 3;
    /** Added to the diagonal, to keep the equations regular. */
    private static final double NUGGET = 1e-11;

    private final List<Star> stars = new ArrayList<>();
    private final List<Vector3> points;
    private final double[] shares;

    /** @param even whether −R is in the star, so that its sines cancel and half its vectors are enough */
    private record Star(List<Vector3> vectors, boolean even, double scale) {}

    /**
     * @param supercell of the mesh; where it is long or flat, so is the range of R
     * @param points no two of them equivalent
     * @param shares the points' weights, which add up to 1
     */
    StarFunctions(Lattice lattice, Lattice supercell, List<Symmetry> group, List<Vector3> points, double[] shares) {
        this.points = points;
        this.shares = shares;
        double shortest = LatticeReduction.shortest(lattice.vectors()).row1().norm();
        double volume = VECTORS_PER_POINT * supercell.volume() + MORE_VECTORS * lattice.volume();
        Matrix3 sides = LatticeReduction.shortest(supercell.vectors());
        // A radius of half the supercell's diagonal includes every R that the mesh can distinguish.
        double diagonal = Math.sqrt(sides.times(sides.transpose()).trace());
        double radius = Math.max(Math.cbrt(volume * 3 / (4 * Math.PI)), 0.65 * diagonal);
        // The reciprocal of the reciprocal lattice is the lattice itself.
        GSphere sphere = GSphere.around(new Lattice(lattice.reciprocal()), Vector3.ZERO, radius * radius / 2);
        boolean[] seen = new boolean[sphere.size()];
        for (int i = 0; i < seen.length; i++) {
            if (!seen[i]) {
                Vector3 first = sphere.vector(i);
                List<Vector3> vectors = new ArrayList<>();
                for (Symmetry symmetry : group) {
                    int image =
                            sphere.indexOf(symmetry.rotation().times(first).times(symmetry.timeReversal() ? -1 : 1));
                    if (image >= 0 && !seen[image]) {
                        seen[image] = true;
                        vectors.add(sphere.vector(image));
                    }
                }
                stars.add(star(vectors, lattice.position(first).norm() / shortest));
            }
        }
    }

    /** Fits a function to each row of {@code values}. Returns for each its coefficients and then its mean, for {@link #at}. */
    double[][] fit(double[][] values) {
        double[] means = new double[values.length];
        double[][] centred = new double[values.length][points.size()];
        for (int row = 0; row < values.length; row++) {
            means[row] = LeastSquares.dot(values[row], shares);
            for (int point = 0; point < points.size(); point++) {
                centred[row][point] = values[row][point] - means[row];
            }
        }
        try (Matrix basis = Matrix.of(points.stream().map(this::basis).toArray(double[][]::new));
                Matrix given = Matrix.of(centred);
                Matrix overlap = product(basis, basis, Op.TRANSPOSE)) {
            ComplexMatrix.real(overlap).addToDiagonal(NUGGET);
            try (ComplexMatrix inverse = Lapack.invertPositive(ComplexMatrix.real(overlap));
                    Matrix multipliers = product(given, inverse.re(), Op.PLAIN);
                    Matrix coefficients = product(multipliers, basis, Op.PLAIN)) {
                double[][] rows = new double[values.length][];
                for (int row = 0; row < rows.length; row++) {
                    rows[row] = Arrays.copyOf(coefficients.row(row), basis.columns() + 1);
                    rows[row][basis.columns()] = means[row];
                }
                return rows;
            }
        }
    }

    double[] at(Vector3 k, double[][] coefficients) {
        double[] basis = basis(k);
        double[] values = new double[coefficients.length];
        for (int row = 0; row < values.length; row++) {
            values[row] = LeastSquares.dot(basis, coefficients[row]) + coefficients[row][basis.length];
        }
        return values;
    }

    /** Each star's sums of cosines and of sines, over √ρ. */
    private double[] basis(Vector3 k) {
        double[] basis = new double[2 * stars.size()];
        Vector3 turn = k.times(2 * Math.PI);
        for (int s = 0; s < stars.size(); s++) {
            Star star = stars.get(s);
            for (Vector3 vector : star.vectors) {
                basis[2 * s] += star.scale * Math.cos(turn.dot(vector));
                basis[2 * s + 1] += star.even ? 0 : star.scale * Math.sin(turn.dot(vector));
            }
        }
        return basis;
    }

    /** @param length in units of the shortest lattice vector */
    private static Star star(List<Vector3> vectors, double length) {
        if (length == 0) {
            return new Star(vectors, true, CONSTANT);
        }
        double roughness = Math.pow(1 - 0.75 * length * length, 2) + 0.75 * Math.pow(length, 6);
        double scale = 1 / Math.sqrt(roughness * vectors.size());
        boolean even = vectors.stream().anyMatch(v -> v.plus(vectors.get(0)).norm() == 0);
        return even
                ? new Star(vectors.stream().filter(GSphere::isNegative).toList(), true, 2 * scale)
                : new Star(vectors, false, scale);
    }

    private static Matrix product(Matrix left, Matrix right, Op op) {
        Matrix product = Matrix.zeros(Precision.DOUBLE, left.rows(), op == Op.PLAIN ? right.columns() : right.rows());
        Blas.gemm(1, left, Op.PLAIN, right, op, 0, product);
        return product;
    }
}
