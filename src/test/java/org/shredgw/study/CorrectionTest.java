package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrectionTest {
    private static final double[] X = {1 / 8.0, 1 / 64.0, 1 / 216.0};

    @Test
    void aPurePowerLawIsFollowedToItsLimit() {
        Correction rest = beyond(x -> 3 * x);

        assertEquals(-3 * X[2], rest.shifts().values()[1], 1e-12);
    }

    @Test
    void theErrorCoversALawThatIsNotTheAssumedOne() {
        for (double power : new double[] {0.85, 1.2, 1.5}) {
            Correction rest = beyond(x -> Math.pow(x, power));

            assertEquals(-Math.pow(X[2], power), rest.shifts().values()[1], rest.error(0, 1));
        }
    }

    @Test
    void oneRungTellsNothing() {
        assertEquals(
                Double.POSITIVE_INFINITY,
                Correction.beyond(List.of(), rung -> X[rung], 2).error(0, 1));
    }

    /** For two states, of which the first does not move. */
    private static Correction beyond(DoubleUnaryOperator energy) {
        List<Shifts> steps = IntStream.of(1, 2)
                .mapToObj(rung -> new Shifts(
                        new double[] {0, energy.applyAsDouble(X[rung]) - energy.applyAsDouble(X[rung - 1])},
                        new double[2]))
                .toList();
        return Correction.beyond(steps, rung -> X[rung], 2);
    }
}
