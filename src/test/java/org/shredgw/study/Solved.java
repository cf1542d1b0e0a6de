package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.settings.Settings;

/** Runs the stages for tests, and compares what comes out. */
final class Solved {
    static final Resources TWO_THREADS = Resources.local(2, 2L << 30);

    private Solved() {}

    /** From words such as {@code bands=20}. */
    static Settings settings(String... assignments) {
        Settings settings = Settings.DEFAULTS;
        for (String words : assignments) {
            for (String assignment : words.split(" (?=[a-z.]+=)", -1)) {
                settings = settings.with(
                        assignment.substring(0, assignment.indexOf('=')),
                        assignment.substring(assignment.indexOf('=') + 1));
            }
        }
        return settings;
    }

    static Outcome solve(GroundState run, String... assignments) {
        return Driver.solve(run, settings(assignments), TWO_THREADS);
    }

    /** The largest difference in Σx, Σc or the energy, in meV. */
    static double difference(List<QuasiparticleState> first, List<QuasiparticleState> second) {
        assertEquals(first.size(), second.size());
        assertFalse(first.isEmpty());
        double worst = 0;
        for (int i = 0; i < first.size(); i++) {
            QuasiparticleState a = first.get(i);
            QuasiparticleState b = second.get(i);
            worst = Math.max(
                    worst,
                    Math.max(
                            Math.abs(a.eQp() - b.eQp()),
                            Math.max(Math.abs(a.sigmaX() - b.sigmaX()), Math.abs(a.sigmaC() - b.sigmaC()))));
        }
        return 1000 * Units.toEv(worst);
    }

    static void assertSame(Outcome expected, Outcome actual, double millielectronvolts) {
        assertEquals(0, difference(expected.states(), actual.states()), millielectronvolts);
        double constant = expected.screening().epsilonInfinity().orElse(0);
        assertEquals(constant, actual.screening().epsilonInfinity().orElse(0), 1e-3 * millielectronvolts * constant);
    }
}
