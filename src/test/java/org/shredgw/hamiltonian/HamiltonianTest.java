package org.shredgw.hamiltonian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.Units;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Vector3;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stages;

/** The rebuilt Hamiltonian against what pw.x found. */
class HamiltonianTest {
    private static final double TOLERANCE = Units.fromEv(2e-4);

    @Test
    void pathEnergiesMatchPwxWithSpinPbeCoreAndDProjectors() throws IOException {
        PathBands path = PathBands.of(read("scf-magnet"), true).orElseThrow();
        double[] expected = Arrays.stream(Files.readString(Path.of("fixtures/scf-magnet/eigenvalues.txt"))
                        .replaceAll("<[^>]*>", "")
                        .strip()
                        .split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        List<Vector3> points = List.of(Vector3.ZERO, new Vector3(1.0 / 3, 0, 0.5));

        for (int block = 0; block < 4; block++) {
            // Davidson's method is least sure of its top bands.
            assertArrayEquals(
                    Arrays.copyOfRange(expected, 40 * block, 40 * block + 36),
                    path.energies(block % 2, points.get(block / 2), 36),
                    TOLERANCE);
        }
    }

    /** Between them: standing waves, a centre of inversion off the origin, and complex matrices with spin. */
    @ParameterizedTest
    @ValueSource(strings = {"espresso-gamma", "scf-silicon", "scf-magnet"})
    void theNewStatesSpanTheRunsOwn(String fixture) {
        GroundState run = read(fixture);
        GroundState more = Stages.ingest(
                Path.of("fixtures", fixture), Settings.DEFAULTS.with("bands", "20"), Resources.local(2, 1L << 30));
        int spin = run.bands().spin().channels() - 1;
        int point = run.kPoints().stored().size() - 1;

        try (BlochStates own = run.wavefunctions().load(spin, point, 3);
                BlochStates found = more.wavefunctions().load(spin, point, 4)) {
            assertEquals(own.real(), found.real());
            for (int band = 0; band < 3; band++) {
                assertEquals(1, weightIn(found, own, band), 1e-5);
            }
        }
    }

    /** A magnet whose moment lies along no axis, with spin-orbit coupling. */
    @Test
    void pathEnergiesMatchPwxWithSpinors() {
        GroundState run = read("espresso-magnet");
        assertArrayEquals(
                Arrays.copyOf(run.bands().energies(0, 1), 6),
                PathBands.of(run, true)
                        .orElseThrow()
                        .energies(0, run.kPoints().stored().get(1), 6),
                TOLERANCE);
    }

    @Test
    void aRunWithoutPseudopotentialsHasNoPathBands() {
        assertEquals(Optional.empty(), PathBands.of(read("abinit-silicon"), true));
    }

    /** Σ_m |⟨m|ψ⟩|². */
    private static double weightIn(BlochStates space, BlochStates states, int band) {
        ComplexMatrix bras = space.components().get(0);
        ComplexMatrix kets = states.components().get(0);
        double weight = 0;
        for (int m = 0; m < space.bands(); m++) {
            double re = 0;
            double im = 0;
            for (int i = 0; i < states.waves().size(); i++) {
                Vector3 g = states.waves().vector(i);
                boolean mirrored = space.real() && GSphere.isNegative(g);
                int j = space.waves().indexOf(mirrored ? g.times(-1) : g);
                double share = space.real() && g.norm() > 0 ? 2 : 1;
                double braIm = (mirrored ? -1 : 1) * bras.imaginary(m, j);
                re += share * (bras.real(m, j) * kets.real(band, i) + braIm * kets.imaginary(band, i));
                im += space.real() ? 0 : bras.real(m, j) * kets.imaginary(band, i) - braIm * kets.real(band, i);
            }
            weight += re * re + im * im;
        }
        return weight;
    }

    private static GroundState read(String fixture) {
        return Ingest.read(Path.of("fixtures", fixture), Threads.ONE);
    }
}
