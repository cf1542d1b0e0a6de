package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class CorrectionTest {
    private static final double[] X = {1 / 8.0, 1 / 64.0, 1 / 216.0};
    private static final Extrapolation MESHES = new Extrapolation(rung -> Resolution.of(rung, 0), rung -> X[rung], 2);

    @Test
    void aPurePowerLawIsFollowedToItsLimit() {
        assertEquals(-3 * X[2], value(MESHES.rest(), x -> 3 * x), 1e-12);
        assertEquals(0, value(MESHES.drift(), x -> 3 * x), 1e-12);
    }

    @Test
    void theErrorCoversALawThatIsNotTheAssumedOne() {
        Correction mesh = Correction.ofMesh(MESHES, Resolution.of(1, 0));
        for (double power : new double[] {0.85, 1.2, 1.5}) {
            DoubleUnaryOperator energy = x -> Math.pow(x, power);
            double error = mesh.error(change -> new double[] {0, value(change, energy)});
            assertEquals(-energy.applyAsDouble(X[1]), value(mesh.shifts().get(0), energy), error);
            assertTrue(error < energy.applyAsDouble(X[1]));
        }
    }

    private static double value(Combination change, DoubleUnaryOperator energy) {
        return change.factors().entrySet().stream()
                .mapToDouble(term ->
                        term.getValue() * energy.applyAsDouble(X[term.getKey().mesh()]))
                .sum();
    }
}
