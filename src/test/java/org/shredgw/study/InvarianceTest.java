package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shredgw.study.Solved.assertSame;
import static org.shredgw.study.Solved.difference;
import static org.shredgw.study.Solved.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.Bands;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.Filling;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Spin;
import org.shredgw.engine.Resources;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.selfenergy.QuasiparticleState;

/** Quasiparticle energies must not depend on how the same crystal is described, or on how the work is cut. */
class InvarianceTest {
    private static final String BASE = "screening.cutoff=1.7 Ha bands=16 states.bands=3-6 quadrature=minimax";
    /** A grid and rules so fine that only a mistake shows. */
    private static final String TIGHT = BASE + " tolerance=1e-6";

    private static final String POINTS = "states.kpoints=0 0 0; 0.5 0 0";

    @ParameterizedTest
    @ValueSource(strings = {"method=g0w0", "method=cohsex"})
    void theOriginDoesNotMatter(String method) {
        GroundState moved =
                Model.tetrahedral(1, new Vector3(0.137, -0.29, 0.411)).build();
        assertSame(solve(Model.diamond().build(), TIGHT, method), solve(moved, TIGHT, method), 0.02);
    }

    @Test
    void theDefaultGridHoldsTwoMillielectronvoltsAtAnyOrigin() {
        GroundState moved =
                Model.tetrahedral(1, new Vector3(0.137, -0.29, 0.411)).build();
        assertSame(solve(Model.diamond().build(), TIGHT), solve(moved, BASE), 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=g0w0", "method=cohsex", "quadrature=direct"})
    void symmetryChangesNothing(String variant) {
        // The fractional translations fit this grid, and 3x3x3 has points that are not their own time reverse.
        String fixed = "grid=8x8x8 states.kpoints=0 0 0; 1/3 -1/3 0";
        Outcome reduced = solve(Model.diamond().mesh(3, 3, 3).build(), TIGHT, fixed, variant);
        assertEquals(24, reduced.plan().states().grid().rowCount());
        assertSame(
                reduced, solve(Model.diamond().mesh(3, 3, 3).withoutSymmetry().build(), TIGHT, fixed, variant), 0.02);
    }

    @Test
    void theSymmetrySettingChangesNothing() {
        GroundState run = Model.zincblende().build();
        Outcome plain = solve(run, TIGHT, "symmetry=false");
        assertEquals(
                plain.plan().states().grid().shape().size(),
                plain.plan().states().grid().rowCount());
        assertSame(solve(run, TIGHT), plain, 0.02);
    }

    /** The cubic cell of diamond has pure translations, so its listed operations are no group. */
    @Test
    void aConventionalCellKeepsItsSymmetryRightly() {
        Crystal.Atom[] atoms = IntStream.range(0, 8)
                .mapToObj(i -> Model.atom(
                        1,
                        new Vector3(i & 1, (i >> 1) & 1, (i ^ (i >> 1)) & 1)
                                .times(0.5)
                                .plus(new Vector3(1, 1, 1).times(0.25 * (i >> 2)))))
                .toArray(Crystal.Atom[]::new);
        GroundState run = new Model(Matrix3.IDENTITY.times(10.26), atoms)
                .realAtGamma()
                .basis(2.2, 50)
                .filling(Filling.fixed(32))
                .build();
        String settings = "screening.cutoff=1 Ha states.bands=14-20 grid=12x12x12 tolerance=1e-4";
        Outcome shredded = solve(run, settings, "quadrature=minimax");
        assertTrue(shredded.plan().states().grid().rowCount() < 200);
        assertSame(solve(run, settings, "quadrature=direct"), shredded, 0.3);
    }

    @Test
    void blocksAndThreadsChangeNothing() {
        for (GroundState run :
                List.of(Model.distorted().mesh(2, 1, 2).build(), Model.diamond().build())) {
            Outcome one = Driver.solve(run, Solved.settings(BASE), Resources.local(1, 1L << 30));
            assertSame(
                    one, Driver.solve(run, Solved.settings(BASE, "block.rows=7"), Resources.local(3, 1L << 30)), 0.02);
        }
    }

    @Test
    void realStatesGiveWhatComplexOnesDo() {
        for (String variant :
                List.of("method=g0w0", "method=cohsex", "screening.poles=godby-needs quadrature=direct")) {
            assertSame(
                    solve(Model.zincblende().mesh(1, 1, 1).withoutSymmetry().build(), TIGHT, variant),
                    solve(Model.zincblende().realAtGamma().build(), TIGHT, variant),
                    0.02);
        }
    }

    @Test
    void aMeshOfSeveralShiftsIsSummedLikeAnyOther() {
        List<Vector3> points = List.of(
                new Vector3(0.25, 0.25, 0.25),
                new Vector3(0.75, 0.75, 0.25),
                new Vector3(0.25, 0.75, 0.75),
                new Vector3(0.75, 0.25, 0.75));
        KMesh mesh = KMesh.through(points).orElseThrow();
        String point = "states.kpoints=0.25 0.25 0.25";
        assertSame(
                solve(Model.diamond().mesh(mesh).withoutSymmetry().build(), TIGHT, point, "quadrature=direct"),
                solve(Model.diamond().mesh(mesh).build(), TIGHT, point),
                0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=g0w0", "method=cohsex"})
    void aMeshAndItsSupercellAgree(String method) {
        GroundState primitive =
                Model.distorted().mesh(3, 1, 2).basis(2.6, 12).withoutSymmetry().build();
        String common = "screening.cutoff=1.2 Ha quadrature=minimax tolerance=1e-4 " + method;
        Outcome onMesh = solve(primitive, common, "states.bands=1-12");
        List<QuasiparticleState> byEnergy = onMesh.states().stream()
                .sorted(Comparator.comparingDouble(QuasiparticleState::eDft))
                .toList();

        Outcome atGamma = solve(folded(primitive), common, "states.bands=19-30");

        assertEquals(0, difference(byEnergy.subList(18, 30), atGamma.states()), 0.3);
        assertEquals(
                1,
                atGamma.screening().epsilonInfinity().orElseThrow()
                        / onMesh.screening().epsilonInfinity().orElseThrow(),
                1e-4);
    }

    @Test
    void spinWithNoMomentAndNoCouplingGivesTheScalarResult() {
        Outcome scalar = solve(Model.zincblende().build(), TIGHT, POINTS);
        Outcome collinear = solve(Model.zincblende().spin(Spin.COLLINEAR, 0, 0).build(), TIGHT, POINTS);
        Outcome spinors =
                solve(Model.zincblende().spin(Spin.SPINOR, 0, 0).build(), TIGHT, POINTS, "bands=32 states.bands=5-12");
        for (int half = 0; half < 2; half++) {
            int parity = half;
            assertEquals(
                    0,
                    difference(
                            scalar.states(),
                            collinear.states().stream()
                                    .filter(s -> s.spin() % 2 == parity)
                                    .toList()),
                    0.02);
            assertEquals(
                    0,
                    difference(
                            scalar.states(),
                            spinors.states().stream()
                                    .filter(s -> s.band() % 2 == parity)
                                    .toList()),
                    0.02);
        }
    }

    /** With a field, only a magnetic group is left and P is not symmetric under time reversal. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.004})
    void spinorsUnfoldRightly(double field) {
        String spinors = "bands=24 states.bands=7-10 grid=8x8x8 states.kpoints=1/3 0 0";
        GroundState reduced = Model.tetrahedral(1.3, new Vector3(0.125, 0, 0.25))
                .mesh(3, 3, 3)
                .basis(2, 14)
                .spin(Spin.SPINOR, 0.1, field)
                .build();
        GroundState whole = Model.tetrahedral(1.3, new Vector3(0.125, 0, 0.25))
                .mesh(3, 3, 3)
                .basis(2, 14)
                .spin(Spin.SPINOR, 0.1, field)
                .withoutSymmetry()
                .build();
        assertTrue(reduced.kPoints().stored().size() < 10);
        assertSame(solve(whole, TIGHT, spinors, "quadrature=direct"), solve(reduced, TIGHT, spinors), 0.02);
    }

    /** A loosely converged run splits a degenerate set, and sums over irreducible rows are wrong for part of one. */
    @Test
    void aSetThatTheEigenvaluesSplitIsStillAveraged() {
        GroundState exact = Model.diamond().build();
        double[][] energies = IntStream.range(0, exact.kPoints().stored().size())
                .mapToObj(point -> exact.bands().energies(0, point))
                .toArray(double[][]::new);
        energies[0][1] -= 3e-5;
        energies[0][3] += 3e-5;
        GroundState split = new GroundState(
                exact.source(),
                exact.crystal(),
                exact.kPoints(),
                new Bands(Spin.NONE, new double[][][] {energies}, Filling.fixed(8), 20),
                exact.cutoff(),
                exact.wavefunctions(),
                exact.xc(),
                exact.nonlocalVelocity(),
                List.of());
        Outcome found = solve(split, BASE, "states.kpoints=0 0 0");
        assertNotEquals(found.states().get(0).eDft(), found.states().get(1).eDft());
        assertSame(solve(exact, BASE, "states.kpoints=0 0 0"), found, 2);
    }

    /** The same states, seen as those of the supercell at Γ. */
    private static GroundState folded(GroundState run) {
        KMesh mesh = run.kPoints().mesh();
        Matrix3 multiples = Matrix3.diagonal(
                mesh.shape().n1(), mesh.shape().n2(), mesh.shape().n3());
        Lattice lattice = mesh.supercell(run.crystal().lattice());
        GSphere waves = GSphere.around(lattice, Vector3.ZERO, run.cutoff());
        int bands = run.bands().count();
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, bands * mesh.size()).boxed().toList());
        order.sort(Comparator.comparingDouble(state -> run.bands().energy(0, state / bands, state % bands)));
        ComplexMatrix coefficients = ComplexMatrix.zeros(Precision.DOUBLE, order.size(), waves.size(), false);
        for (int row = 0; row < order.size(); row++) {
            BlochStates states = run.wavefunctions().load(0, order.get(row) / bands, bands);
            ComplexMatrix own = states.components().get(0).rowRange(order.get(row) % bands, 1);
            for (int i = 0; i < states.waves().size(); i++) {
                coefficients.set(
                        row,
                        waves.indexOf(
                                multiples.times(states.k().plus(states.waves().vector(i)))),
                        own.real(0, i),
                        own.imaginary(0, i));
            }
        }
        double[] energies = order.stream()
                .mapToDouble(state -> run.bands().energy(0, state / bands, state % bands))
                .toArray();
        Unfolding gamma = Unfolding.reduce(
                KMesh.regular(new Shape(1, 1, 1), Vector3.ZERO),
                List.of(Symmetry.IDENTITY, Symmetry.IDENTITY.reversed()));
        var solution = new ModelHamiltonian.Solution(
                energies, new BlochStates(Vector3.ZERO, waves, List.of(coefficients), false));
        return Model.groundState(
                new Crystal(lattice, List.of()),
                gamma,
                Spin.NONE,
                Filling.fixed(8.0 * mesh.size()),
                run.cutoff(),
                List.of(List.of(solution)));
    }
}
