package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shredgw.study.Solved.assertSame;
import static org.shredgw.study.Solved.difference;
import static org.shredgw.study.Solved.solve;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.Filling;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Spin;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.screening.OpticalPoint;
import org.shredgw.selfenergy.QuasiparticleState.SpectralPoint;

/** Every shredded sum against the quartic sum that defines it. */
class DirectSumTest {
    private static final String BASE = "screening.cutoff=1.7 Ha bands=16 states.bands=3-6 grid=7x7x7";
    private static final String DIRECT = "quadrature=direct";
    private static final String MINIMAX = "quadrature=minimax";

    @ParameterizedTest
    @ValueSource(strings = {"minimax", "gauss-laguerre", "interpolation"})
    void theErrorFallsWithTheTolerance(String rule) {
        GroundState run = Model.distorted().mesh(2, 2, 2).build();
        String fixed = BASE + " exchange.cutoff=0.5 Ha states.kpoints=0 0 0";
        Outcome exact = solve(run, fixed, DIRECT, "tolerance=1e-8");
        double previous = Double.POSITIVE_INFINITY;
        for (double tolerance : new double[] {1e-1, 1e-3, 1e-5, 1e-7}) {
            Outcome found = solve(run, fixed, "quadrature=" + rule, "tolerance=" + tolerance);
            double error = Math.abs(found.states().get(1).sigmaC()
                            - exact.states().get(1).sigmaC())
                    + Math.abs(found.states().get(2).sigmaC()
                            - exact.states().get(2).sigmaC());
            assertTrue(
                    error < Math.max(1e-12, previous / 4) && error < 0.2 * tolerance,
                    tolerance + " errs by " + error + " Ha");
            previous = error;
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quadrature=minimax",
                "quadrature=gauss-laguerre",
                "quadrature=gauss-laguerre windows=none",
                "quadrature=gauss-laguerre windows=flat-density",
                "quadrature=minimax windows=2x3",
                "quadrature=interpolation"
            })
    void eachRuleHoldsTwoMillielectronvolts(String rule) {
        GroundState run = Model.zincblende().mesh(3, 3, 3).build();
        assertSame(solve(run, BASE, DIRECT), solve(run, BASE, rule), 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "method=cohsex",
                "coulomb.sphere=centred",
                "coulomb.sphere=centred method=cohsex",
                "screening.poles=full-frequency states.bands=4-5 states.kpoints=0 0 0",
                "screening.poles=godby-needs states.bands=4 states.kpoints=0 0 0 sigma.broadening=1 eV"
            })
    void soDoesEachVariant(String variant) {
        GroundState run = Model.zincblende().build();
        assertSame(solve(run, BASE, variant, DIRECT), solve(run, BASE, variant, MINIMAX), 2);
    }

    /** Half a step keeps time reversal, and a quarter does not. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.25})
    void onAShiftedMesh(double shift) {
        GroundState run = Model.diamond()
                .mesh(KMesh.regular(new Shape(2, 2, 2), new Vector3(shift, shift, shift)))
                .build();
        assertSame(solve(run, BASE, DIRECT), solve(run, BASE, MINIMAX), 2);
    }

    @Test
    void withAMagneticMoment() {
        Filling ferrimagnet = new Filling(5, OptionalDouble.of(3), Filling.Smearing.NONE, 0);
        GroundState run = Model.tetrahedral(1.8, Vector3.ZERO)
                .spin(Spin.COLLINEAR, 0, 0.1)
                .filling(ferrimagnet)
                .build();
        Outcome direct = solve(run, BASE, "states.bands=2-4 sigma.broadening=0.5 eV", DIRECT);
        assertTrue(Math.abs(
                        direct.states().get(0).sigmaX() - direct.states().get(3).sigmaX())
                > 0.05);
        assertSame(direct, solve(run, BASE, "states.bands=2-4 sigma.broadening=0.5 eV", MINIMAX), 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"FERMI_DIRAC", "GAUSSIAN"})
    void inAMetal(Filling.Smearing smearing) {
        GroundState run = new Model(Model.FCC.times(0.74), Model.atom(0.3, Vector3.ZERO))
                .mesh(4, 4, 4)
                .basis(4, 12)
                .filling(new Filling(3, OptionalDouble.empty(), smearing, 0.02))
                .build();
        String states = "screening.cutoff=2 Ha states.bands=1-2 states.kpoints=0.5 0.5 0 sigma.broadening=0.3 eV";
        Outcome direct = solve(run, states, DIRECT);
        Outcome shredded = solve(run, states, MINIMAX);
        assertTrue(shredded.gap().isEmpty()
                && shredded.screening().epsilonInfinity().isEmpty());
        assertSame(direct, shredded, 3);
        assertEquals(
                direct.quasiparticles().fermiSea().orElseThrow().qp(),
                shredded.quasiparticles().fermiSea().orElseThrow().qp(),
                Units.fromEv(0.003));
    }

    @Test
    void acrossThePolesForADeepState() {
        GroundState run = Model.zincblende().build();
        // P is tight on both sides, since a spectrum's peaks move with its poles.
        String deep =
                "states.bands=1 states.kpoints=0 0 0 sigma.range=6 eV sigma.step=0.5 eV sigma.broadening=0.4 eV tolerance=6e-5";
        List<SpectralPoint> direct =
                solve(run, BASE, deep, DIRECT).states().get(0).spectrum();
        List<SpectralPoint> shredded =
                solve(run, BASE, deep, MINIMAX).states().get(0).spectrum();
        assertEquals(25, direct.size());
        assertTrue(direct.stream().anyMatch(point -> point.imaginarySigmaC() < Units.fromEv(-3)));
        for (int i = 0; i < direct.size(); i++) {
            assertEquals(direct.get(i).realSigmaC(), shredded.get(i).realSigmaC(), Units.fromEv(0.01));
            assertEquals(direct.get(i).imaginarySigmaC(), shredded.get(i).imaginarySigmaC(), Units.fromEv(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void atRealFrequencies(boolean metal) {
        Filling filling =
                metal ? new Filling(7, OptionalDouble.empty(), Filling.Smearing.FERMI_DIRAC, 0.02) : Filling.fixed(8);
        GroundState run = Model.zincblende().filling(filling).build();
        String optics = "optics.range=20 eV optics.step=0.5 eV optics.broadening=0.7 eV method=cohsex";
        Outcome direct = solve(run, BASE, optics, DIRECT);
        Outcome shredded = solve(run, BASE, optics, MINIMAX);
        assertEquals(41, direct.optics().size());
        assertEquals(0, difference(direct.states(), shredded.states()), 2);
        for (int i = 1; i < 41; i++) {
            OpticalPoint expected = direct.optics().get(i);
            OpticalPoint found = shredded.optics().get(i);
            double allowed = 2e-3 * Math.max(1, Math.hypot(expected.real(), expected.imaginary()));
            assertEquals(expected.real(), found.real(), allowed);
            assertEquals(expected.imaginary(), found.imaginary(), allowed);
        }
    }
}
