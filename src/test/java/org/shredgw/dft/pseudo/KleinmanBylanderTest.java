package org.shredgw.dft.pseudo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.abinit.AbinitRun;
import org.shredgw.dft.espresso.EspressoRun;
import org.shredgw.dft.run.DftRun;
import org.shredgw.dft.run.HalfSphere;
import org.shredgw.dft.run.StoredWavefunctions;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

class KleinmanBylanderTest {
    @Test
    void upfProjectorsWithSpinOrbitGiveTheSlopeOfTheBands() {
        assertSlopes(EspressoRun.open(Fixtures.fixture("espresso-spinor-line/run.save")));
        // Silicon's spin-orbit term is below the tolerance, and arsenic's is not.
        assertSlopes(EspressoRun.open(Fixtures.fixture("espresso-arsenic-line/run.save")));
    }

    @Test
    void abinitFormFactorsWithSpinOrbitGiveTheSlopeOfTheBands() {
        assertSlopes(AbinitRun.open(Fixtures.fixture("abinit-spinor-line/" + Fixtures.WFK)));
    }

    @Test
    void averagedProjectorsGiveTheSlopeOfTheBandsWithoutSpinOrbit() {
        assertSlopes(EspressoRun.open(Fixtures.fixture("espresso-averaged-line/run.save")));
    }

    /** One crystal, with projectors from a UPF file and from ABINIT. */
    @Test
    void everyRouteGivesTheSameTransitionStrength(@TempDir Path folder) throws IOException {
        GroundState espresso = Fixtures.read(Fixtures.SILICON);
        GroundState abinit = Fixtures.read(Fixtures.copy(Fixtures.fixture("abinit-silicon"), folder));
        for (int point = 0; point < 3; point++) {
            int twin = abinit.kPoints()
                    .source(abinit.kPoints()
                            .mesh()
                            .indexOf(espresso.kPoints().stored().get(point)));
            int bands = point == 0 ? 8 : point == 1 ? 7 : 6;
            double expected = strength(espresso, point, bands);
            assertTrue(expected > 1e-3);
            assertEquals(expected, strength(abinit, twin, bands), 2e-3 * expected);
        }
    }

    @Test
    void realStatesGiveWhatTheirWholeSpheresDo() {
        DftRun run = EspressoRun.open(Fixtures.fixture("espresso-gamma/run.save"));
        try (BlochStates half = new StoredWavefunctions(run).load(0, 0, 8);
                BlochStates whole = completed(half)) {
            List<ComplexMatrix> expected =
                    run.nonlocalVelocity().get().orElseThrow().elements(0, 0, whole.bandRange(0, 4), whole);
            List<ComplexMatrix> actual =
                    run.nonlocalVelocity().get().orElseThrow().elements(0, 0, half.bandRange(0, 4), half);
            assertTrue(half.real() && squares(expected) > 1e-3);
            for (int axis = 0; axis < 3; axis++) {
                actual.get(axis).add(-1, expected.get(axis));
            }
            assertEquals(0, squares(actual), 1e-24);
        }
    }

    /** Hellmann-Feynman: dE/dk = ⟨K⟩ + ⟨∇V_nl⟩, at the middle one of three close points. */
    private static void assertSlopes(DftRun run) {
        Lattice lattice = run.crystal().lattice();
        Vector3 step = lattice.waveVector(
                run.sampling().points().get(2).minus(run.sampling().points().get(0)));
        Vector3 direction = step.times(1 / step.norm());
        double largest = 0;
        try (BlochStates states = new StoredWavefunctions(run).load(0, 1, 8)) {
            List<ComplexMatrix> velocity =
                    run.nonlocalVelocity().get().orElseThrow().elements(0, 1, states, states);
            for (int band = 0; band < states.bands(); band++) {
                double kinetic = 0;
                for (ComplexMatrix c : states.components()) {
                    for (int i = 0; i < c.columns(); i++) {
                        double weight = Math.pow(c.real(band, i), 2) + Math.pow(c.imaginary(band, i), 2);
                        kinetic += weight
                                * lattice.waveVector(
                                                states.k().plus(states.waves().vector(i)))
                                        .dot(direction);
                    }
                }
                double nonlocal = 0;
                for (int axis = 0; axis < 3; axis++) {
                    nonlocal += direction.get(axis) * velocity.get(axis).real(band, band);
                }
                double slope = (run.bands().energy(0, 2, band) - run.bands().energy(0, 0, band)) / step.norm();
                assertEquals(slope, kinetic + nonlocal, 1e-5, "band " + band);
                largest = Math.max(largest, Math.abs(nonlocal));
            }
        }
        assertTrue(largest > 3e-3);
    }

    /** Σ |v|² from the filled bands to the others up to the end of a degenerate set; at Γ, from those with no G = 0. */
    private static double strength(GroundState run, int point, int bands) {
        try (BlochStates states = run.wavefunctions().load(0, point, bands)) {
            return squares(run.nonlocalVelocity()
                    .orElseThrow()
                    .elements(
                            0,
                            point,
                            states.bandRange(4, bands - 4),
                            point == 0 ? states.bandRange(1, 3) : states.bandRange(0, 4)));
        }
    }

    private static double squares(List<ComplexMatrix> matrices) {
        double sum = 0;
        for (ComplexMatrix matrix : matrices) {
            for (int i = 0; i < matrix.rows() * matrix.columns(); i++) {
                int row = i / matrix.columns();
                sum += Math.pow(matrix.real(row, i % matrix.columns()), 2)
                        + Math.pow(matrix.imaginary(row, i % matrix.columns()), 2);
            }
        }
        return sum;
    }

    private static BlochStates completed(BlochStates half) {
        HalfSphere sphere = new HalfSphere(half.waves(), Vector3.ZERO);
        ComplexMatrix whole = ComplexMatrix.zeros(Precision.DOUBLE, half.bands(), sphere.size(), false);
        for (int band = 0; band < half.bands(); band++) {
            double[] state = new double[2 * sphere.size()];
            for (int i = 0; i < half.waves().size(); i++) {
                state[2 * i] = half.components().get(0).real(band, i);
                state[2 * i + 1] = half.components().get(0).imaginary(band, i);
            }
            sphere.complete(state);
            for (int i = 0; i < sphere.size(); i++) {
                whole.set(band, i, state[2 * i], state[2 * i + 1]);
            }
        }
        return new BlochStates(Vector3.ZERO, new GSphere(sphere.millerIndices()), List.of(whole), false);
    }
}
