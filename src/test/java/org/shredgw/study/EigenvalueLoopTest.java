package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shredgw.study.Solved.solve;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.Units;
import org.shredgw.dft.Filling;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Spin;
import org.shredgw.engine.Engine;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.Levels;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.settings.Settings;

/** Evgw0 and evgw, against a separate program and against what their fixed point has to satisfy. */
class EigenvalueLoopTest {
    private static final GroundState SILICON = read("silicon-small");
    private static final String SMALL = "screening.cutoff=1.5 Ha exchange.cutoff=3 Ha";

    /** The values are those of a separate program's quartic sum. Bands 1 and 2, and those above 5, follow their neighbours. */
    @ParameterizedTest
    @CsvSource({
        "method=evgw0 quadrature=minimax, -0.4537, 0.2643, 60.2251",
        "method=evgw quadrature=direct, -0.4565, 0.3051, 48.2144"
    })
    void siliconMatchesAnIndependentSum(String variant, double valence, double conduction, double epsilon) {
        Outcome found = solve(
                SILICON,
                variant,
                "bands=34 screening.cutoff=3 Ha exchange.cutoff=6 Ha screening.probe=16 eV screening.nonlocal=false",
                "states.bands=3-5 states.kpoints=0 0 0; 0.5 0.5 0");

        assertEquals(6, found.states().size());
        assertEquals(valence, Units.toEv(shift(found.states().get(1))), 0.002);
        assertEquals(conduction, Units.toEv(shift(found.states().get(5))), 0.002);
        assertEquals(epsilon, found.screening().epsilonInfinity().orElseThrow(), 0.05);
        assertTrue(found.quasiparticles().iterations().steps().size() <= 5);
    }

    /** A late iteration of evgw0 takes most of its sum from the one before. A new plan has nothing to take. */
    @ParameterizedTest
    @ValueSource(strings = {"quadrature=direct", "quadrature=minimax"})
    void whatAnIterationTakesOverIsRight(String rule) {
        Settings settings = Solved.settings("method=evgw0 states.bands=3-6", SMALL, rule);
        Engine engine = Solved.TWO_THREADS.engine();
        Supplier<Plan> plans =
                () -> Plan.of(GridStates.of(SILICON, settings, Solved.TWO_THREADS), settings, Solved.TWO_THREADS);
        Plan plan = plans.get();
        try (Polarizability p = Stages.polarizability(plan, engine);
                Screening w = Stages.dielectric(p, plan, engine)) {
            BiFunction<Plan, Double, List<QuasiparticleState>> sigma = (dft, opening) -> {
                double[][][] energies = SILICON.energies();
                for (int k = 0; k < energies[0].length; k++) {
                    for (int n = 4; n < energies[0][k].length; n++) {
                        energies[0][k][n] += Units.fromEv(opening * (1 + 0.05 * k));
                    }
                }
                return Stages.selfEnergy(w, dft.at(dft.states().at(energies).orElseThrow()), engine)
                        .states();
            };
            List<QuasiparticleState> before = sigma.apply(plan, 0.6);
            List<QuasiparticleState> taken = sigma.apply(plan, 0.8);

            assertTrue(Solved.difference(before, taken) > 10);
            double error = Solved.difference(sigma.apply(plans.get(), 0.8), taken);
            assertTrue(error > 0 && error < 2, error + " meV");
        }
    }

    @Test
    void spinAndSpinorsWithoutAFieldChangeNothing() {
        String settings = "method=evgw " + SMALL;
        Supplier<Model> model = () -> Model.diamond().basis(2, 10);
        double plain = gap(solve(model.get().build(), settings, "states.bands=4-5"));

        assertEquals(
                plain, gap(solve(model.get().spin(Spin.COLLINEAR, 0, 0).build(), settings, "states.bands=4-5")), 0.002);
        assertEquals(
                plain, gap(solve(model.get().spin(Spin.SPINOR, 0, 0).build(), settings, "states.bands=7-10")), 0.002);
    }

    /** The direct sums ask each state for its own energy, while the shredded ones take ranges of bands. */
    @Test
    void bandsMayCross() {
        double[][][] crossed = SILICON.energies();
        for (double[] point : crossed[0]) {
            double[] dft = point.clone();
            Arrays.setAll(
                    point, n -> dft[n] + (dft[n] < dft[0] + 1e-4 ? 0.15 : n >= 4 && dft[n] < dft[4] + 1e-4 ? 0.4 : 0));
            point[0] = Math.min(point[0], dft[3]);
        }
        List<List<QuasiparticleState>> found = Stream.of("quadrature=direct", "quadrature=minimax windows=2x3")
                .map(rule -> {
                    Settings settings = Solved.settings("method=evgw bands=20 states.bands=3-6", SMALL, rule);
                    Plan dft =
                            Plan.of(GridStates.of(SILICON, settings, Solved.TWO_THREADS), settings, Solved.TWO_THREADS);
                    Plan plan = dft.at(dft.states().at(crossed).orElseThrow());
                    Engine engine = Solved.TWO_THREADS.engine();
                    try (Polarizability p = Stages.polarizability(plan, engine);
                            Screening w = Stages.dielectric(p, plan, engine)) {
                        return Stages.selfEnergy(w, plan, engine).states();
                    }
                })
                .toList();

        assertEquals(0, Solved.difference(found.get(0), found.get(1)), 3);
    }

    @Test
    void aMetalIsFilledAtItsOwnEnergies() {
        GroundState metal = new Model(Model.FCC.times(0.75), Model.atom(0.3, Vector3.ZERO))
                .mesh(3, 3, 3)
                .basis(3, 10)
                .filling(new Filling(3, OptionalDouble.empty(), Filling.Smearing.FERMI_DIRAC, 0.02))
                .build();
        Outcome found = solve(metal, "method=evgw0 states.bands=1-4", SMALL);
        Levels levels = found.plan().states().levels();
        double[] weights = levels.kPoints().weights();

        assertEquals(Optional.empty(), found.quasiparticles().iterations().failure());
        double electrons = 0;
        double level = Double.NaN;
        double moved = 0;
        for (QuasiparticleState state : found.states()) {
            double f = state.occupation();
            electrons += 2 * f * weights[levels.kPoints().source(levels.mesh().indexOf(state.k()))];
            moved = Math.max(moved, Math.abs(f - levels.occupations().of(0, state.eDft())));
            if (f > 0.01 && f < 0.99) {
                // Fermi-Dirac's function, solved for the Fermi level.
                double own = state.eQp() - 0.02 * Math.log(1 / f - 1);
                level = Double.isNaN(level) ? own : level;
                assertEquals(level, own, Units.fromEv(0.002));
            }
        }
        assertEquals(3, electrons, 1e-3);
        assertTrue(moved > 1e-3);
    }

    @Test
    void invertedBandsAreFilledInTheirNewOrder() {
        Outcome found = solve(read("abinit-germanium"), "method=evgw states.bands=2-6", SMALL);
        List<QuasiparticleState> gamma = found.states().subList(0, 4);

        assertTrue(found.plan().states().isMetal());
        assertEquals(
                List.of(0.0, 1.0, 1.0, 1.0),
                gamma.stream().map(QuasiparticleState::occupation).toList());
        Gap gap = found.gap().orElseThrow();
        assertEquals(gamma.get(0).eQp() - gamma.get(1).eQp(), gap.directQp(), 1e-9);
        assertEquals(0, gap.dft());
        assertTrue(gap.qp() > Units.fromEv(0.1));
        assertFalse(found.quasiparticles().fermiSea().isPresent());
        assertTrue(found.screening().epsilonInfinity().isPresent(), "W is an insulator's");
    }

    @Test
    void deepStatesAmongGodbyAndNeedsPolesReachTheirFixedPoint() {
        Outcome found = solve(SILICON, "method=evgw0 screening.poles=godby-needs bands=20", SMALL);

        assertTrue(found.states().stream().anyMatch(state -> !state.flags().isEmpty()));
        assertEquals(Optional.empty(), found.quasiparticles().iterations().failure());
        for (QuasiparticleState state : found.states()) {
            assertEquals(shift(state), state.sigmaX() + state.sigmaC() - state.vxc(), Units.fromEv(0.01));
        }
    }

    private static GroundState read(String fixture) {
        return Stages.ingest(Path.of("fixtures", fixture), Settings.DEFAULTS, Solved.TWO_THREADS);
    }

    private static double shift(QuasiparticleState state) {
        return state.eQp() - state.eDft();
    }

    private static double gap(Outcome found) {
        assertEquals(Optional.empty(), found.quasiparticles().iterations().failure());
        return Units.toEv(found.gap().orElseThrow().qp());
    }
}
