package org.shredgw.bands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

class TetrahedraTest {
    /** A cubic or hexagonal mesh can be cut in several ways, and the choice must not follow the cell's vectors. */
    @Test
    void theWeightsDoNotDependOnTheCellVectors() {
        Random random = new Random(1);
        KMesh mesh = KMesh.regular(new Shape(3, 3, 3), Vector3.ZERO);
        for (Matrix3 cell : List.of(
                Matrix3.diagonal(7, 7, 7),
                Matrix3.diagonal(5, 7, 11),
                Matrix3.of(6, 0, 0, -3, Math.sqrt(27), 0, 0, 0, 10),
                Matrix3.of(-4, 4, 4, 4, -4, 4, 4, 4, -4),
                Matrix3.of(0, 5, 5, 5, 0, 5, 5, 5, 0))) {
            Lattice plain = new Lattice(cell);
            Lattice skewed = new Lattice(Matrix3.of(0, 1, 1, -1, 0, 0, 1, 0, 1).times(cell));
            Vector3 k = new Vector3(random.nextDouble(), random.nextDouble(), random.nextDouble());
            List<Tetrahedra.Corner> expected = new Tetrahedra(mesh, plain).around(plain.reducedWaveVector(k));
            List<Tetrahedra.Corner> found = new Tetrahedra(mesh, skewed).around(skewed.reducedWaveVector(k));
            assertEquals(expected.size(), found.size());
            Vector3 mean = Vector3.ZERO;
            for (Tetrahedra.Corner corner : found) {
                Vector3 at = skewed.waveVector(corner.k());
                mean = mean.plus(at.times(corner.weight()));
                assertTrue(expected.stream()
                        .anyMatch(other -> plain.waveVector(other.k()).minus(at).norm() < 1e-9
                                && Math.abs(other.weight() - corner.weight()) < 1e-9));
            }
            assertEquals(0, mean.minus(k).norm(), 1e-9);
        }
    }
}
