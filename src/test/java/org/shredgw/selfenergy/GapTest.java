package org.shredgw.selfenergy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.shredgw.math.Vector3;

class GapTest {
    @Test
    void aDeepStateThatAPoleThrowsAcrossTheGapIsNoBandEdge() {
        assertEquals(
                0.5,
                Gap.over(List.of(state(-0.7, 1, 3, true), state(0, 1, -0.1, false), state(0.3, 0, 0.4, false)))
                        .orElseThrow()
                        .qp(),
                1e-12);
    }

    @Test
    void aFlaggedStateAtTheEdgeStillCounts() {
        assertEquals(
                0.2,
                Gap.over(List.of(state(-0.01, 1, 0.2, true), state(0, 1, -0.1, false), state(0.3, 0, 0.4, false)))
                        .orElseThrow()
                        .qp(),
                1e-12);
    }

    private static QuasiparticleState state(double eDft, double occupation, double eQp, boolean unphysical) {
        Set<QuasiparticleState.Flag> flags = unphysical ? Set.of(QuasiparticleState.Flag.UNPHYSICAL_Z) : Set.of();
        return new QuasiparticleState(
                Vector3.ZERO,
                1,
                1,
                occupation,
                eDft,
                0,
                0,
                0,
                unphysical ? -20 : 0.8,
                eQp,
                List.of(),
                List.of(),
                flags);
    }
}
