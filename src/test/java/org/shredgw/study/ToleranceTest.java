package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.Runs;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridStates;
import org.shredgw.plan.Plan;
import org.shredgw.settings.Settings;

/** The accuracy of P follows from the tolerance and the pole model, and from nothing else. */
class ToleranceTest {
    private static final GroundState RUN = Model.zincblende().build();

    @ParameterizedTest
    @ValueSource(strings = {"modes", "godby-needs", "full-frequency"})
    void aTighterToleranceNeverGivesFewerNodes(String poles) {
        int before = 0;
        for (String tolerance : List.of("1e-2", "auto", "1e-3", "5e-4", "1e-4", "1e-6")) {
            Settings settings = Solved.settings(
                    "screening.cutoff=1 Ha quadrature=minimax windows=none screening.poles=" + poles,
                    "tolerance=" + tolerance);
            Plan plan = Plan.of(GridStates.of(RUN, settings, Solved.TWO_THREADS), settings, Solved.TWO_THREADS);
            int nodes = plan.polarizability()
                    .separations()
                    .orElseThrow()
                    .get(0)
                    .terms()
                    .size();

            assertTrue(
                    tolerance.equals("1e-3") ? nodes == before : nodes >= before,
                    tolerance + ": " + nodes + " nodes after " + before);
            before = nodes;
        }
    }

    /** The definition, on a grid that has no aliasing. The grid of the modes would leave this run 5 meV from it. */
    @Test
    void godbyNeedsHoldsTwoMillielectronvolts() {
        GroundState run = Stages.ingest(Runs.SILICON, Settings.DEFAULTS, Solved.TWO_THREADS);
        String model = "screening.poles=godby-needs states.bands=3-6";
        Outcome exact = Solved.solve(run, model, "quadrature=direct tolerance=1e-8 symmetry=false");

        Solved.assertSame(exact, Solved.solve(run, model), 1);
        Solved.assertSame(exact, Solved.solve(run, model, "windows=none"), 2);
        assertTrue(Solved.difference(
                        exact.states(), Solved.solve(run, model, "grid=7x7x7").states())
                > 3);
    }
}
