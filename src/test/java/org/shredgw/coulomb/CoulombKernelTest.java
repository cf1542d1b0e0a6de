package org.shredgw.coulomb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** Each truncated kernel against Gaussian charges, whose interaction in empty space is erf(d/2σ)/d. */
class CoulombKernelTest {
    private static final double SIGMA = 0.7;
    private static final OpenAxes ALONG_Z = new OpenAxes(List.of(2));
    private static final Lattice HEXAGONAL = new Lattice(Matrix3.of(5, 0, 0, -2.5, 2.5 * Math.sqrt(3), 0, 0, 0, 20));
    private static final Lattice OBLIQUE = new Lattice(Matrix3.of(4, 0, 0, 1, 7, 0, 0, 0, 20));

    @Test
    void aMoleculeFeelsNoImagesInAnyBox() {
        for (Matrix3 box : List.of(
                Matrix3.diagonal(16, 16, 16),
                Matrix3.diagonal(14, 15, 24),
                Matrix3.of(0, 12, 12, 12, 0, 12, 24, 12, 12))) {
            Lattice lattice = new Lattice(box);
            CoulombKernel kernel = ConfinedCoulomb.of(lattice, lattice, new OpenAxes(List.of(0, 1, 2)));
            for (Vector3 apart : List.of(Vector3.ZERO, new Vector3(1, -2, 3))) {
                assertEquals(inEmptySpace(apart), onMesh(kernel, lattice, lattice, apart), 1e-6);
            }
        }
    }

    @Test
    void aWireFeelsItsOwnCellsAndNoOtherWire() {
        Lattice lattice = new Lattice(Matrix3.of(4, 0, 0, 0, 16, 0, 0, -8, 8 * Math.sqrt(3)));
        Lattice supercell = supercell(lattice, 8, 1);
        CoulombKernel kernel = ConfinedCoulomb.of(lattice, supercell, new OpenAxes(List.of(1, 2)));
        for (Vector3 apart : List.of(Vector3.ZERO, new Vector3(11, 2, -1))) {
            assertEquals(inEmptySpace(apart), onMesh(kernel, lattice, supercell, apart), 1e-6);
        }
    }

    @Test
    void aSlabFeelsNoOtherSlab() {
        for (Lattice lattice : List.of(HEXAGONAL, OBLIQUE)) {
            Lattice supercell = supercell(lattice, 8, 6);
            CoulombKernel kernel = SlabCoulomb.of(lattice, supercell, ALONG_Z, 0);
            assertEquals(inEmptySpace(Vector3.ZERO), onMesh(kernel, lattice, supercell, Vector3.ZERO), 1e-4);
            // The error that is left is of third order in the distance over the supercell's width.
            Vector3 apart = new Vector3(2, 1, 3);
            assertEquals(inEmptySpace(apart), onMesh(kernel, lattice, supercell, apart), 2e-4);
        }
    }

    /** W − v for Rytova and Keldysh's W = 2π/q(1 + 2παq), between two flat Gaussians in the sheet. */
    @Test
    void aCoarseMeshIntegratesTheScreeningOfASheet() {
        double height = 20;
        double width = 3;
        for (double alpha : new double[] {0.5, 12}) {
            DoubleUnaryOperator induced =
                    q -> 2 * Math.PI / q * (1 / (1 + 2 * Math.PI * alpha * q) - 1) * Math.exp(-width * width * q * q);
            double exact = IntStream.range(0, 20_000)
                            .mapToDouble(i -> (i + 0.5) * 1e-4)
                            .map(q -> q * induced.applyAsDouble(q) * 1e-4)
                            .sum()
                    / (2 * Math.PI);
            Matrix3 tensor = Matrix3.IDENTITY.times(1 + 4 * Math.PI * alpha / height);
            Lattice supercell = supercell(HEXAGONAL, 9, 9);
            CoulombKernel kernel =
                    SlabCoulomb.of(HEXAGONAL, supercell, ALONG_Z, 0).screenedBy(tensor);
            double sum =
                    kernel.cellAverage() * (kernel.inverse(tensor).head() - 1) + inPlane(kernel, supercell, induced);

            assertEquals(exact, sum, 0.015 * -exact);
            assertEquals(alpha, kernel.macroscopic(tensor), 1e-12);
        }
    }

    /**
     * A charge and the polarisation, both spread evenly over a thickness t. Their bare interaction is v = 2πF/q with
     * F = 2(qt − 1 + e^{−qt})/(qt)², and the screened one is v/(1 + αq²v).
     */
    @Test
    void theDepthOfASlabSpeedsUpTheSumOverAMesh() {
        double height = 20;
        double thickness = 6;
        double alpha = 4;
        DoubleUnaryOperator screened = q -> {
            double x = q * thickness;
            double bare = 4 * Math.PI / q * (x - 1 + Math.exp(-x)) / (x * x);
            return bare / (1 + alpha * q * q * bare) * Math.exp(-q * q);
        };
        double exact = IntStream.range(0, 40_000)
                        .mapToDouble(i -> (i + 0.5) * 1e-4)
                        .map(q -> q * screened.applyAsDouble(q) * 1e-4)
                        .sum()
                / (2 * Math.PI);
        Matrix3 tensor = Matrix3.IDENTITY.times(1 + 4 * Math.PI * alpha / height);
        Lattice supercell = supercell(HEXAGONAL, 9, 9);
        DoubleUnaryOperator miss = depth -> {
            CoulombKernel kernel =
                    SlabCoulomb.of(HEXAGONAL, supercell, ALONG_Z, depth).screenedBy(tensor);
            // At q = 0 the waves across the slab hold −2π⟨|z − z'|⟩, less what the head has of it.
            Vector3 across = new Vector3(0, 0, 1);
            double body = kernel.averageAt(across) / kernel.at(across) * Math.PI * (height / 2 - 2 * thickness / 3);
            return kernel.cellAverage() * kernel.inverse(tensor).head()
                    + body * height / supercell.volume()
                    + inPlane(kernel, supercell, screened)
                    - exact;
        };

        assertEquals(0, miss.applyAsDouble(thickness / 3), 0.25 * Math.abs(miss.applyAsDouble(0)));
    }

    /** If α has one pole, so has 1 − ε⁻¹ at any q. Then 1/(1 − ε⁻¹) is linear in 1/α, and rises with it. */
    @Test
    void theHeadOfAStronglyScreeningSlabIsAPoleWithPositiveWeight() {
        DoubleFunction<Matrix3> tensor = alpha -> Matrix3.IDENTITY.times(1 + 4 * Math.PI * alpha / 20);
        CoulombKernel kernel = SlabCoulomb.of(HEXAGONAL, supercell(HEXAGONAL, 6, 6), ALONG_Z, 3)
                .screenedBy(tensor.apply(14));
        double[] inverses = DoubleStream.of(1, 21, 41)
                .map(x -> 1 / (1 - kernel.inverse(tensor.apply(14 / x)).head()))
                .toArray();

        assertTrue(inverses[1] > inverses[0] && inverses[0] > 0);
        assertEquals(inverses[1] - inverses[0], inverses[2] - inverses[1], 1e-9 * inverses[2]);
    }

    @Test
    void theSlopesAreThoseOfTheAverages() {
        Matrix3 tensor = Matrix3.of(4, 0.5, 0, 0.5, 2, 0, 0, 0, 1.3);
        Matrix3 slope = Matrix3.of(-1, 0.2, 0, 0.2, -3, 0, 0, 0, -0.1);
        CoulombKernel kernel =
                SlabCoulomb.of(OBLIQUE, supercell(OBLIQUE, 6, 4), ALONG_Z, 2).screenedBy(tensor);
        CoulombKernel.LongWaves above = kernel.inverse(tensor.plus(slope.times(1e-4)));
        CoulombKernel.LongWaves below = kernel.inverse(tensor.plus(slope.times(-1e-4)));
        CoulombKernel.LongWaves change = kernel.inverseSlope(tensor, slope);
        assertTrue(change.head() > 0.01);
        assertEquals((above.head() - below.head()) / 2e-4, change.head(), 1e-6);
        assertEquals(
                (above.body().get(0, 1) - below.body().get(0, 1)) / 2e-4,
                change.body().get(0, 1),
                1e-6);
    }

    /** The sum of an interaction between sheets over the points q ≠ 0 of a hexagonal mesh, with the kernel's weights. */
    private static double inPlane(CoulombKernel kernel, Lattice supercell, DoubleUnaryOperator interaction) {
        GSphere points = GSphere.around(supercell, Vector3.ZERO, 6);
        double area = supercell.volume() / supercell.vectors().row(2).norm();
        return IntStream.range(0, points.size())
                .mapToObj(i -> supercell.waveVector(points.vector(i)))
                .filter(q -> q.z() == 0 && q.norm() > 0)
                .mapToDouble(q -> {
                    Vector3 reduced = HEXAGONAL.reducedWaveVector(q);
                    return kernel.averageAt(reduced) / kernel.at(reduced) * interaction.applyAsDouble(q.norm()) / area;
                })
                .sum();
    }

    private static double inEmptySpace(Vector3 apart) {
        return apart.norm() == 0
                ? 1 / (SIGMA * Math.sqrt(Math.PI))
                : Erf.erf(apart.norm() / (2 * SIGMA)) / apart.norm();
    }

    /** The interaction of two Gaussians as a sum over K = q + G, as the self-energy takes it. */
    private static double onMesh(CoulombKernel kernel, Lattice lattice, Lattice supercell, Vector3 apart) {
        ToDoubleFunction<Vector3> function = k -> Math.exp(-SIGMA * SIGMA * k.dot(k)) * Math.cos(k.dot(apart));
        GSphere waves = GSphere.around(supercell, Vector3.ZERO, 14);
        return IntStream.range(0, waves.size())
                .mapToObj(i -> supercell.waveVector(waves.vector(i)))
                .mapToDouble(k -> function.applyAsDouble(k)
                        * (k.norm() == 0
                                ? kernel.cellAverage()
                                : kernel.averageAt(lattice.reducedWaveVector(k)) / supercell.volume()))
                .sum();
    }

    private static Lattice supercell(Lattice lattice, int first, int second) {
        return KMesh.regular(new Shape(first, second, 1), Vector3.ZERO).supercell(lattice);
    }
}
