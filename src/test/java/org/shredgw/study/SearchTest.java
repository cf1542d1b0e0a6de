package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridStates;
import org.shredgw.plan.Plan;
import org.shredgw.settings.Settings;
import org.shredgw.study.Convergence.Limit;

class SearchTest {
    private static final Resources RESOURCES = Resources.local(2, 1L << 30);
    private static final Settings QUICK = Settings.of(Map.of("states.bands", "4-5", "converge", "0.03 eV"));

    @Test
    void aSequenceThatFallsAsOneOverNIsExtrapolatedExactly() {
        int[] bands = {60, 85, 120};
        double[] gaps = Arrays.stream(bands).mapToDouble(n -> 0.05 - 0.4 / n).toArray();

        Estimate estimate = Estimate.of(bands, gaps, 1000);

        assertEquals(0.05 - 0.4 / 1000, estimate.value(), 1e-12);
        assertEquals(0.05, estimate.infiniteBasis(), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 0.85, 1.3, 2})
    void theUncertaintyCoversOtherPowers(double power) {
        int[] bands = {60, 85, 120, 170, 240};
        DoubleUnaryOperator gap = n -> 0.05 - 0.01 * Math.pow(60 / n, power);

        Estimate estimate = Estimate.of(
                bands, Arrays.stream(bands).asDoubleStream().map(gap).toArray(), 2000);

        assertEquals(gap.applyAsDouble(2000), estimate.value(), estimate.uncertainty());
        assertTrue(estimate.uncertainty() < 0.004);
    }

    @Test
    void theConvergedGapIsThatOfEveryBand() {
        GroundState run = Stages.ingest(Path.of("fixtures/scf-silicon"), QUICK, RESOURCES);

        Convergence outcome = Driver.solve(run, QUICK, RESOURCES).convergence().orElseThrow();
        double all = Driver.solve(run, QUICK.with("bands", "169").with("converge", "off"), RESOURCES)
                .gap()
                .orElseThrow()
                .qp();
        assertTrue(outcome.converged());
        assertTrue(outcome.lastStep().bands() < 169);
        assertEquals(all, outcome.gap().qp(), outcome.lastStep().gap().uncertainty());
        assertEquals(Optional.of(Limit.WAVEFUNCTION_CUTOFF), outcome.limit());
        assertTrue(outcome.warnings(run).get(0).startsWith("The wavefunction cutoff is the limit"));
        assertTrue(outcome.warnings(run).get(1).startsWith("The k mesh is a separate matter"));
    }

    @Test
    void aRunThatCannotBeExtendedEndsAtItsOwnBands() {
        Settings settings =
                QUICK.with("empty.solver", "off").with("bands", "32").with("screening.cutoff", "1.5 Ha");

        Outcome found = converge("silicon-small", settings);
        Convergence outcome = found.convergence().orElseThrow();

        assertEquals(
                List.of(22, 31, 44),
                outcome.steps().stream().map(Convergence.Step::bands).toList());
        assertEquals(1.5 * Math.pow(44 / 32.0, 2.0 / 3), outcome.lastStep().cutoff(), 1e-9);
        assertEquals(Optional.of(Limit.BANDS), outcome.stop());
        assertTrue(found.warnings().stream().anyMatch(warning -> warning.startsWith("The gap did NOT converge")));
    }

    @Test
    void aSpentBudgetEndsTheSearch() {
        Outcome found = converge("scf-silicon", QUICK.with("converge.budget", "1 ms"));

        assertEquals(
                Optional.of(Limit.BUDGET), found.convergence().orElseThrow().stop());
        assertEquals(found.quasiparticles().gap(), found.gap());
        assertEquals(60, found.plan().states().levels().bands(), "the step that was only planned is not the outcome's");
    }

    @Test
    void aStepThatDoesNotFitEndsTheSearch() {
        GroundState run = Stages.ingest(Path.of("fixtures/scf-silicon"), QUICK, RESOURCES);
        Settings first = QUICK.with("bands", "60");
        long enoughForOne = Plan.of(
                        GridStates.of(run, first, RESOURCES),
                        first.with("block.rows", "4"),
                        Resources.local(1, 1L << 30))
                .peakBytes();

        Convergence outcome = Driver.solve(run, QUICK.with("block.rows", "4"), Resources.local(1, enoughForOne))
                .convergence()
                .orElseThrow();

        assertEquals(Optional.of(Limit.MEMORY), outcome.stop());
    }

    @Test
    void aMetalIsRefused() {
        InputException refusal =
                assertThrows(InputException.class, () -> converge("scf-silicon", QUICK.with("occupations", "smeared")));

        assertTrue(refusal.getMessage().contains("no gap to converge"), refusal.getMessage());
    }

    private static Outcome converge(String fixture, Settings settings) {
        return Driver.solve(Stages.ingest(Path.of("fixtures", fixture), settings, RESOURCES), settings, RESOURCES);
    }
}
