package org.shredgw.bands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

class StarFunctionsTest {
    private static final Lattice LATTICE = new Lattice(Matrix3.of(5, 0, 0, 1, 5.5, 0, 0.5, -1, 6));

    @Test
    void aTightBindingBandIsRecovered() {
        ToDoubleFunction<Vector3> even = k -> 3 + Math.cos(2 * Math.PI * k.x()) + Math.cos(2 * Math.PI * k.z());
        check(even, new Shape(6, 6, 6), List.of(Symmetry.IDENTITY, Symmetry.IDENTITY.reversed()));
    }

    @Test
    void soIsOneWithoutTimeReversalOnAFlatMesh() {
        check(k -> Math.sin(2 * Math.PI * k.x() + 1), new Shape(12, 4, 1), List.of(Symmetry.IDENTITY));
    }

    private static void check(ToDoubleFunction<Vector3> band, Shape shape, List<Symmetry> group) {
        KMesh mesh = KMesh.regular(shape, Vector3.ZERO);
        List<Vector3> points = Unfolding.reduce(mesh, group).stored();
        StarFunctions stars = new StarFunctions(
                LATTICE,
                mesh.supercell(LATTICE),
                group,
                points,
                Unfolding.reduce(mesh, group).weights());
        double[][] fit =
                stars.fit(new double[][] {points.stream().mapToDouble(band).toArray()});
        for (Vector3 k : mesh.points()) {
            assertEquals(band.applyAsDouble(k), stars.at(k, fit)[0], 1e-6);
        }
        Random random = new Random(2);
        for (int i = 0; i < 30; i++) {
            Vector3 k =
                    new Vector3(random.nextDouble(), random.nextDouble(), shape.n3() == 1 ? 0 : random.nextDouble());
            assertEquals(band.applyAsDouble(k), stars.at(k, fit)[0], 0.02);
        }
    }
}
