package org.shredgw.coulomb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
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
            CoulombKernel kernel = SlabCoulomb.of(lattice, supercell, ALONG_Z);
            assertEquals(inEmptySpace(Vector3.ZERO), onMesh(kernel, lattice, supercell, Vector3.ZERO), 1e-5);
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
            CoulombKernel kernel = SlabCoulomb.of(HEXAGONAL, supercell, ALONG_Z).screenedBy(tensor);
            double sum = kernel.cellAverage() * (kernel.inverse(tensor).head() - 1);
            GSphere points = GSphere.around(supercell, Vector3.ZERO, 2);
            for (int i = 0; i < points.size(); i++) {
                Vector3 q = supercell.waveVector(points.vector(i));
                if (q.z() == 0 && q.norm() > 0) {
                    Vector3 reduced = HEXAGONAL.reducedWaveVector(q);
                    double weight = kernel.averageAt(reduced) / kernel.at(reduced) * height / supercell.volume();
                    sum += weight * induced.applyAsDouble(q.norm());
                }
            }

            assertEquals(exact, sum, 0.015 * -exact);
            assertEquals(alpha, kernel.macroscopic(tensor), 1e-12);
        }
    }

    @Test
    void theSlopesAreThoseOfTheAverages() {
        Matrix3 tensor = Matrix3.of(4, 0.5, 0, 0.5, 2, 0, 0, 0, 1.3);
        Matrix3 slope = Matrix3.of(-1, 0.2, 0, 0.2, -3, 0, 0, 0, -0.1);
        CoulombKernel kernel =
                SlabCoulomb.of(OBLIQUE, supercell(OBLIQUE, 6, 4), ALONG_Z).screenedBy(tensor);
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
