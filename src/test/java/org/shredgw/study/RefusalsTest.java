package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shredgw.study.Solved.solve;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.core.InputException;
import org.shredgw.dft.Filling;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridStates;
import org.shredgw.plan.Plan;
import org.shredgw.selfenergy.QuasiparticleState.Flag;
import org.shredgw.settings.Settings;

/** What a run cannot support is refused by the plan at the latest, and what it supports poorly is said in the result. */
class RefusalsTest {
    private static final GroundState DIAMOND = Model.diamond().build();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bands=21 | holds only 20 bands",
                "bands=4 | no empty state",
                "screening.cutoff=11 Ha | at most 10.40 Ha",
                "exchange.cutoff=11 Ha | at most 10.40 Ha",
                "screening.cutoff=0.01 Ha | no plane wave",
                "states.kpoints=0.3 0 0 | the nearest is 0.5 0 0",
                "states.kpoints=0,5 0,5 0 | comma",
                "states.bands=15-30 | are in the sums",
                "quadrature=simpson | no such rule",
                "windows=1x40 | 1 to 10 windows",
                "screening.nonlocal=true | no pseudopotential projectors",
                "method=cohsex sigma.range=5 eV | does not depend on energy",
                "optics.range=1000 eV | more than 5000",
                "grid=400x400x400 | far finer"
            })
    void aSettingThatTheRunCannotSupport(String setting, String reason) {
        String message = assertThrows(InputException.class, () -> plan(DIAMOND, setting, 1L << 30))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void aMeshWhoseCoulombHeadWouldBeNegative() {
        GroundState needle = Model.distorted().mesh(1, 1, 9).build();
        assertTrue(assertThrows(InputException.class, () -> plan(needle, "bands=12", 1L << 30))
                .getMessage()
                .contains("Madelung"));
    }

    @Test
    void aJobShrinksToItsMemoryAndThenSaysWhatItNeeds() {
        GroundState run = Model.distorted().mesh(4, 4, 4).basis(2.6, 12).build();
        Plan roomy = plan(run, "quadrature=minimax", 1L << 32);
        Plan tight = plan(run, "quadrature=minimax", roomy.peakBytes() - (20 << 20));
        assertTrue(tight.blocking().bytesPerThread() < roomy.blocking().bytesPerThread());

        String message = assertThrows(InputException.class, () -> plan(run, "quadrature=minimax", 100 << 20))
                .getMessage();
        long needed = Long.parseLong(message.replaceAll(".*needs (\\d+)m.*", "$1")) << 20;
        assertTrue(plan(run, "quadrature=minimax", needed).peakBytes() <= needed);
    }

    @Test
    void tooFewBandsAndNoProjectorsAreWarnedOf() {
        List<String> warnings =
                solve(DIAMOND, "bands=9 screening.cutoff=3 Ha states.bands=4-5").warnings();
        assertTrue(warnings.get(0).startsWith("Too few bands for the screening cutoff")
                && warnings.get(1).contains("projectors"));
    }

    @Test
    void aSmearedRunIsAnInsulatorUnlessAskedOtherwise() {
        GroundState smeared = Model.zincblende()
                .filling(new Filling(8, OptionalDouble.empty(), Filling.Smearing.GAUSSIAN, 0.005))
                .build();
        assertTrue(solve(smeared, "states.bands=4-5").gap().isPresent());
        assertTrue(solve(smeared, "states.bands=4-5 occupations=smeared")
                .quasiparticles()
                .fermiSea()
                .isPresent());
    }

    @Test
    void statesAmongThePolesAreFlaggedAndThoseAtTheGapAreNot() {
        Outcome found = solve(DIAMOND, "states.bands=1-14 sigma.range=25 eV");
        assertTrue(found.states().stream()
                .filter(s -> s.band() == 5)
                .allMatch(s -> s.flags().isEmpty()));
        for (Flag flag : List.of(Flag.UNPHYSICAL_Z, Flag.NEAR_POLE, Flag.SEVERAL_SOLUTIONS)) {
            assertTrue(found.states().stream().anyMatch(s -> s.flags().contains(flag)), flag.toString());
        }
        assertTrue(found.warnings().stream().anyMatch(warning -> warning.contains("several solutions")));
    }

    private static Plan plan(GroundState run, String setting, long memory) {
        Settings settings = Solved.settings(setting);
        Resources resources = Resources.local(2, memory);
        return Plan.of(GridStates.of(run, settings, resources), settings, resources);
    }
}
