package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.shredgw.study.Solved.solve;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.settings.Settings;

/** A real pw.x run of silicon, against ABINIT 9.6.2 and, for the modes, against a separate program's quartic sum. */
class ReferenceTest {
    private static final GroundState SILICON =
            Stages.ingest(Path.of("fixtures/silicon-small/silicon.save"), Settings.DEFAULTS, Solved.TWO_THREADS);
    private static final String COMMON =
            "bands=34 screening.cutoff=3 Ha exchange.cutoff=6 Ha screening.probe=16 eV screening.nonlocal=false states.bands=4-5 states.kpoints=0 0 0; 0.5 0.5 0";
    private static final String AS_ABINIT = " coulomb.head=5.0982 eV coulomb.sphere=centred";

    @ParameterizedTest
    @CsvSource({
        "quadrature=auto, -14.4468, -0.4008, 0.2310, 0.002",
        "quadrature=minimax, -14.4468, -0.4008, 0.2310, 0.002",
        "quadrature=gauss-laguerre, -14.4468, -0.4008, 0.2310, 0.002",
        "method=cohsex" + AS_ABINIT + ", -13.4641, -2.1591, -1.0545, 0.002",
        "screening.poles=godby-needs" + AS_ABINIT + ", -13.4641, 0.0343, 0.6264, 0.002",
        "screening.poles=full-frequency" + AS_ABINIT + ", -13.4641, 0.0359, 0.6093, 0.01"
    })
    void bandEdgesMatch(
            String variant, double exchange, double valenceShift, double conductionShift, double tolerance) {
        Outcome found = solve(SILICON, COMMON, variant);
        QuasiparticleState top = found.states().get(0);
        QuasiparticleState bottom = found.states().get(3);
        assertEquals(exchange, Units.toEv(top.sigmaX()), 0.001);
        assertEquals(valenceShift, Units.toEv(top.eQp() - top.eDft()), tolerance);
        assertEquals(conductionShift, Units.toEv(bottom.eQp() - bottom.eDft()), tolerance);
        assertEquals(bottom.eQp() - top.eQp(), found.gap().orElseThrow().qp(), 1e-12);
        assertEquals(60.225, found.screening().epsilonInfinity().orElseThrow(), 0.02);
        assertEquals(69.563, found.screening().epsilonInfinityNoLocalFields().orElseThrow(), 0.002);
    }
}
