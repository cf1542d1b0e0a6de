package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.engine.Threads;
import org.shredgw.selfenergy.QuasiparticleState;

class CutoffTailTest {
    /** Over the filled states, ∫|ψ|² n adds up to ∫n². */
    @Test
    void theFilledStatesAddUpToTheSquareOfTheDensity() {
        GroundState run = Ingest.read(Path.of("fixtures/scf-silicon"), Threads.ONE);
        CutoffTail tail = new CutoffTail(new Samples(run.kPoints().group(), false), false);
        double sum = 0;
        for (int point = 0; point < run.storedKPoints().length; point++) {
            for (int band = 1; band <= 4; band++) {
                QuasiparticleState state = QuasiparticleState.of(run.storedKPoints()[point], 1, band, 1, 0, 0, 0, 0, 1);
                tail.add(run, List.of(state));
                sum += 2 * run.kPointWeights()[point] * tail.of(state);
            }
        }
        double[] waves = run.ingredients().get().orElseThrow().density().coefficients(0);
        double square = run.crystal().lattice().volume()
                * Arrays.stream(waves).map(part -> part * part).sum();

        // At a cutoff of 2 Ha, G = 2.
        assertEquals(-8.0 / 3 * square / 8, sum / Math.pow(2, 1.5), 1e-4 * square);
    }
}
