package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shredgw.study.Solved.TWO_THREADS;
import static org.shredgw.study.Solved.solve;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.api.Test;
import org.shredgw.core.Units;
import org.shredgw.dft.Filling;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.OpticalPoint;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.settings.Settings;

class AnalyticLimitsTest {
    private static final double EDGE = 5;
    private static final double TEMPERATURE = 0.02;
    private static final double PROBE = 0.3;
    private static final GroundState GAS = new Model(Matrix3.IDENTITY.times(EDGE), Model.atom(0, Vector3.ZERO))
            .mesh(12, 12, 12)
            .basis(3.6, 18)
            .filling(new Filling(1, OptionalDouble.empty(), Filling.Smearing.FERMI_DIRAC, TEMPERATURE))
            .build();

    @Test
    void theElectronGasGivesTheLindhardFunction() {
        Settings settings = Solved.settings(
                "quadrature=minimax screening.cutoff=0.65 Ha states.bands=1 screening.probe=" + PROBE + " Ha");
        Plan plan = Plan.of(GridStates.of(GAS, settings, TWO_THREADS), settings, TWO_THREADS);
        Polarizability found = Stages.polarizability(plan, TWO_THREADS.engine());
        double level = plan.states().levels().occupations().fermiLevel(0);
        List<QPoint> points = plan.waves().irreducible();
        for (int index = 1; index < points.size(); index += 9) {
            QPoint transfer = points.get(index);
            for (int g = 0; g < transfer.size(); g++) {
                double q = GAS.crystal()
                        .lattice()
                        .waveVector(transfer.q().plus(transfer.waves().vector(g)))
                        .norm();
                for (int sample = 0; sample < 2; sample++) {
                    double ratio =
                            found.samples().get(sample).bodies().get(index).real(g, g)
                                    / warmLindhard(q, sample * PROBE, level);
                    assertEquals(1, ratio, 0.015, "q = " + q + ", sample " + sample);
                }
            }
        }
        // The intraband term is Drude's: P → −n q²/ω².
        assertEquals(1, -found.samples().get(1).head().get(0, 0) * PROBE * PROBE * Math.pow(EDGE, 3), 0.015);
    }

    @Test
    void theElectronGasLosesEnergyAtThePlasmaFrequency() {
        Outcome found = solve(
                GAS,
                "screening.cutoff=0.65 Ha states.bands=1 states.kpoints=0 0 0 method=cohsex optics.range=12 eV optics.step=0.1 eV");
        OpticalPoint peak = found.optics().stream()
                .skip(10)
                .max(Comparator.comparingDouble(OpticalPoint::loss))
                .orElseThrow();
        assertEquals(Math.sqrt(4 * Math.PI / Math.pow(EDGE, 3)), peak.frequency(), Units.fromEv(0.1));
    }

    /** Γ alone shows a wide gap between bands that in truth overlap. */
    @Test
    void aCoarseMeshKeepsTheWholeOccupiedBand() {
        GroundState gas = new Model(Matrix3.IDENTITY.times(EDGE), Model.atom(0, Vector3.ZERO))
                .mesh(1, 1, 1)
                .basis(3.6, 20)
                .filling(new Filling(8, OptionalDouble.empty(), Filling.Smearing.FERMI_DIRAC, TEMPERATURE))
                .build();
        // The shell of six waves is half full, so it is the Fermi level, and G = 0 is the bottom.
        double shell = 2 * Math.pow(Math.PI / EDGE, 2);
        assertEquals(
                shell,
                solve(gas, "method=cohsex")
                        .quasiparticles()
                        .fermiSea()
                        .orElseThrow()
                        .bandwidthDft(),
                1e-6);
    }

    @Test
    void opticsAtZeroFrequencyGiveTheDielectricConstant() {
        Outcome found = solve(
                Model.distorted().build(),
                "states.bands=4 optics.range=1 eV optics.step=1 eV optics.broadening=0.02 eV");
        var screening = found.screening();
        assertEquals(
                1, found.optics().get(0).real() / screening.epsilonInfinity().orElseThrow(), 1e-3);
        assertEquals(
                1,
                found.optics().get(0).realNoLocalFields()
                        / screening.epsilonInfinityNoLocalFields().orElseThrow(),
                1e-3);
    }

    @Test
    void theSpectralFunctionHasUnitWeightAndPeaksAtTheSolution() {
        QuasiparticleState state = solve(
                        Model.zincblende().build(),
                        "states.bands=5 states.kpoints=0 0 0 sigma.range=100 eV sigma.step=0.05 eV sigma.equation=solved")
                .states()
                .get(0);
        double weight = state.spectrum().stream()
                        .mapToDouble(QuasiparticleState.SpectralPoint::spectralFunction)
                        .sum()
                * Units.fromEv(0.05);
        var peak = state.spectrum().stream()
                .max(Comparator.comparingDouble(QuasiparticleState.SpectralPoint::spectralFunction))
                .orElseThrow();
        assertEquals(1, weight, 0.01);
        assertEquals(peak.energy(), state.eQp(), Units.fromEv(0.05));
        assertEquals(state.eQp() - state.eDft(), state.sigmaX() + peak.realSigmaC() - state.vxc(), Units.fromEv(0.05));
        assertTrue(state.spectrum().stream().allMatch(point -> point.imaginarySigmaC() <= 0));
    }

    /** Maldague: the response at a temperature is the cold one, averaged over Fermi levels with the weight −df/dE. */
    private static double warmLindhard(double q, double frequency, double level) {
        return new IterativeLegendreGaussIntegrator(16, 1e-5, 1e-12)
                .integrate(
                        1 << 20,
                        k -> k
                                * lindhard(q, frequency, k)
                                / (4 * TEMPERATURE * Math.pow(Math.cosh((k * k / 2 - level) / (2 * TEMPERATURE)), 2)),
                        1e-9,
                        1.2);
    }

    private static double lindhard(double q, double frequency, double fermi) {
        double z = q / (2 * fermi);
        double u = frequency / (q * fermi);
        double logarithm = Math.log((u * u + (z + 1) * (z + 1)) / (u * u + (z - 1) * (z - 1)));
        double angles = u == 0 ? 0 : Math.atan((1 + z) / u) + Math.atan((1 - z) / u);
        return -fermi / (2 * Math.PI * Math.PI) * (1 + (1 - z * z + u * u) / (4 * z) * logarithm - u * angles);
    }
}
