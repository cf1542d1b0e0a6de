package org.shredgw.dft.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

class MeshFinderTest {
    private static final Crystal FCC = oneAtom(Matrix3.of(0, 4, 4, 4, 0, 4, 4, 4, 0));
    private static final Crystal CUBIC = oneAtom(Matrix3.diagonal(5, 5, 5));
    private static final Crystal CHAIN = oneAtom(Matrix3.diagonal(20, 20, 4));
    private static final List<Vector3> LINE = IntStream.rangeClosed(0, 5)
            .mapToObj(i -> new Vector3(0, 0, i / 10.0))
            .toList();

    @Test
    void aWholeListIsItsOwnMeshEvenWithRepeats() {
        List<Vector3> points = new ArrayList<>(
                KMesh.regular(new Shape(2, 2, 2), new Vector3(0.5, 0.5, 0.5)).points());
        points.add(points.get(3).plus(new Vector3(1, 0, -1)));
        assertEquals(Optional.of(8), meshSize(FCC, points));
    }

    @ParameterizedTest
    @CsvSource({"3, 0, 4", "6, 0.5, 4", "7, 0, 4", "12, 0, 4", "3, 0, 3", "6, 0.5, 3"})
    void aMeshTypedWithFewDecimalsIsThatMesh(int n, double shift, int decimals) {
        KMesh mesh = KMesh.regular(new Shape(n, n, n), new Vector3(shift, shift, shift));
        double scale = Math.pow(10, decimals);
        for (List<Vector3> exact :
                List.of(mesh.points(), Unfolding.reduce(mesh, group(CUBIC)).stored())) {
            List<Vector3> typed = exact.stream()
                    .map(k -> k.times(scale).rounded().times(1 / scale))
                    .toList();
            Sampling sampling =
                    new Sampling(typed, Collections.nCopies(typed.size(), 1.0), Optional.empty(), List.of(), false, "");
            Unfolding found =
                    MeshFinder.unfold(sampling, CUBIC.lattice(), group(CUBIC)).orElseThrow();

            assertEquals(mesh.toString(), found.mesh().toString());
            assertEquals(0, found.stored().get(1).minus(exact.get(1)).norm(), 1e-12);
        }
    }

    @Test
    void aWedgeUnfoldsOnlyIfNoStarIsMissing() {
        List<Vector3> wedge = Unfolding.reduce(KMesh.regular(new Shape(4, 4, 4), Vector3.ZERO), group(FCC))
                .stored();
        assertEquals(8, wedge.size());
        assertEquals(Optional.of(64), meshSize(FCC, wedge));
        assertEquals(Optional.empty(), meshSize(FCC, wedge.subList(0, 7)));
    }

    @Test
    void aWedgeOfALessSymmetricMeshNeedsItsWeights() {
        Unfolding wedge = Unfolding.reduce(KMesh.regular(new Shape(4, 4, 1), Vector3.ZERO), group(CUBIC));
        assertEquals(
                Optional.of(16),
                meshSize(
                        CUBIC,
                        wedge.stored(),
                        Arrays.stream(wedge.weights()).boxed().toList()));
        assertEquals(Optional.empty(), meshSize(CUBIC, wedge.stored()));
    }

    @Test
    void evenStepsAlongALineAreAMeshOnlyForAChain() {
        assertEquals(Optional.empty(), meshSize(FCC, LINE));
        assertEquals(Optional.of(10), meshSize(CHAIN, LINE));
    }

    @Test
    void aSupercellKeepsOneOperationForEachRotation() {
        List<Crystal.Atom> atoms = KMesh.regular(new Shape(2, 2, 2), Vector3.ZERO).points().stream()
                .map(x -> new Crystal.Atom("A", x))
                .toList();
        List<Symmetry> listed = new ArrayList<>();
        for (Symmetry operation : group(FCC)) {
            listed.add(new Symmetry(operation.rotation(), new Vector3(0.5, 0, 0), false));
            listed.add(operation);
        }
        Crystal supercell = new Crystal(new Lattice(FCC.lattice().vectors().times(2)), atoms);
        List<Symmetry> group = SpaceGroup.select(listed, operation -> SpaceGroup.keeps(supercell, operation), false);
        assertEquals(96, group.size());
        assertTrue(group.stream().allMatch(operation -> operation.translation().norm() == 0));
    }

    private static Optional<Integer> meshSize(Crystal crystal, List<Vector3> points) {
        return meshSize(crystal, points, Collections.nCopies(points.size(), 1.0));
    }

    private static Optional<Integer> meshSize(Crystal crystal, List<Vector3> points, List<Double> weights) {
        Sampling sampling = new Sampling(points, weights, Optional.empty(), List.of(), false, "");
        return MeshFinder.unfold(sampling, crystal.lattice(), group(crystal))
                .map(found -> found.mesh().size());
    }

    private static List<Symmetry> group(Crystal crystal) {
        return SpaceGroup.select(
                SymmetrySearch.find(crystal, operation -> SpaceGroup.keeps(crystal, operation)),
                operation -> true,
                true);
    }

    private static Crystal oneAtom(Matrix3 vectors) {
        return new Crystal(new Lattice(vectors), List.of(new Crystal.Atom("A", Vector3.ZERO)));
    }
}
