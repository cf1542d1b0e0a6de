package org.shredgw.hamiltonian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Job;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.GridStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;
import org.shredgw.plan.UsedSettings;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.settings.Settings;
import org.shredgw.study.Driver;
import org.shredgw.study.Outcome;
import org.shredgw.study.Stages;

/** The complete band sum against the sum over every eigenstate of the basis. */
class CompleteBandsTest {
    private static final Path SCF = Path.of("fixtures/scf-silicon");
    private static final Resources RESOURCES = Resources.local(2, 1L << 30);
    private static final Settings COMPLETE =
            Settings.DEFAULTS.with("bands", "complete").with("screening.cutoff", "2 Ha");

    /** Real states, a centre of inversion, a magnet with d projectors, a magnetic metal, and spin-orbit coupling. */
    @ParameterizedTest
    @CsvSource({
        "espresso-gamma, 14, 1x1x1, 3",
        "scf-silicon, 14, 2x1x1, 3",
        "scf-magnet, 19, 1x1x1 shifted, 4",
        "espresso-collinear, 6.5, 1x1x1, 2",
        "espresso-magnet, 4, 1x1x1, 1"
    })
    void givesTheQuasiparticlesOfEveryEigenstate(String fixture, double cutoff, String mesh, double screening) {
        GroundState run = HarderRuns.of(fixture, cutoff);
        Settings settings = Settings.DEFAULTS.with("mesh", mesh).with("screening.cutoff", screening + " Ha");
        Sizing sizing = sizing(run, settings);
        GroundState complete =
                solve(sizing, BandDemand.complete(Optional.of(screening), 0).completeSet(run));
        GroundState every = solve(sizing, ExactBands.upTo(sizing.smallestBasis(), sizing.smallestBasis()));
        Outcome expected = Driver.solve(every, settings, RESOURCES);
        Outcome found = Driver.solve(complete, settings, RESOURCES);

        assertTrue(complete.bands().count() < 0.9 * every.bands().count());
        assertArrayEquals(energies(expected), energies(found), Units.fromEv(0.01));
        List.of(complete, every).forEach(solved -> solved.wavefunctions().close());
    }

    /** Sums over irreducible rows are right only if the merged waves have the symmetry of each k. */
    @ParameterizedTest
    @CsvSource({"espresso-gamma, 8, 1x1x1", "scf-silicon, 8, 2x2x2", "scf-magnet, 12, 1x1x1 shifted"})
    void keepsTheCrystalsSymmetry(String fixture, double cutoff, String mesh) {
        GroundState run = HarderRuns.of(fixture, cutoff);
        Settings settings = Settings.DEFAULTS.with("mesh", mesh).with("screening.cutoff", "2 Ha");
        Sizing sizing = sizing(run, settings);
        for (Basis basis : sizing.bases()) {
            MergedWaves merged = new MergedWaves(sizing.hamiltonian(), basis, basis.countUpTo(cutoff / 2.1), cutoff);
            try (ComplexMatrix rows = basis.newRows(merged.count());
                    ComplexMatrix leading = merged.rows()) {
                rows.columnRange(0, leading.columns()).copyFrom(leading);
                try (BlochStates states = basis.states(rows)) {
                    assertSymmetric(states, sizing.hamiltonian().group());
                }
            }
        }
    }

    @Test
    void aCopyOfTheJobInAnotherProcessComputesTheSamePieces() throws IOException, ClassNotFoundException {
        GroundState run = HarderRuns.of("scf-silicon", 14);
        Sizing sizing = sizing(run, COMPLETE.with("mesh", "2x2x2"));
        Job job = new Diagonalisation(
                sizing, BandDemand.complete(Optional.of(2.0), 0).completeSet(run));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(job);
        }
        Job copy = (Job) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        List<Matrix> expected = job.newWorker().compute(0);
        List<Matrix> found = copy.newWorker().compute(0);
        double kept = found.stream().mapToLong(Matrix::bytes).sum();

        assertArrayEquals(expected.get(0).row(0), found.get(0).row(0), 1e-5);
        assertEquals(1, job.pieces() * kept / job.demand().output(), 0.2);
        Stream.of(expected, found).flatMap(List::stream).forEach(Matrix::close);
    }

    @Test
    void isRecordedSoThatItReplays() {
        Settings settings = Settings.DEFAULTS.with("bands", "Complete").with("states.bands", "3-24");
        GroundState run = Stages.ingest(SCF, settings, RESOURCES);
        Plan plan = Plan.of(GridStates.of(run, settings, RESOURCES), settings, RESOURCES);
        Settings used = UsedSettings.of(plan);

        assertEquals("complete", used.text(GridSettings.BANDS));
        assertEquals(24, run.bands().exact());
        assertEquals(
                run.bands().completeUpTo().orElseThrow(),
                used.get(GridSettings.CUTOFF).orElseThrow());
        assertEquals(List.of(), plan.states().warnings());
    }

    @Test
    void settingsThatTheStatesWereNotMadeForAreRefused() {
        GroundState complete = Stages.ingest(SCF, COMPLETE, RESOURCES);
        GroundState counted = Stages.ingest(SCF, COMPLETE.with("bands", "20"), RESOURCES);
        Settings high = COMPLETE.with("states.bands", "1-40");

        assertRefused(() -> GridStates.of(counted, COMPLETE, RESOURCES), "made for a count");
        assertRefused(
                () -> GridStates.of(complete, COMPLETE.with("bands", "60"), RESOURCES), "made for bands=complete");
        assertRefused(() -> GridStates.of(complete, COMPLETE.with("screening.cutoff", "3 Ha"), RESOURCES), "at most 2");
        assertRefused(() -> Plan.of(GridStates.of(complete, high, RESOURCES), high, RESOURCES), "lowest 16 bands");
        assertRefused(() -> Stages.ingest(SCF, COMPLETE.with("converge", "0.1 eV"), RESOURCES), "converge");
        assertRefused(() -> Stages.ingest(Path.of("fixtures/berkeleygw-complex/WFN"), COMPLETE, RESOURCES), "complete");
    }

    /** Σ |z⟩⟨z| is 1 on the diagonal within the shells, and its elements do not change under the symmetries of k. */
    private static void assertSymmetric(BlochStates states, List<Symmetry> group) {
        GSphere waves = states.waves();
        ComplexMatrix z = states.components().get(0);
        try (ComplexMatrix sum = ComplexMatrix.product(z, Op.TRANSPOSE, z, Op.CONJUGATE)) {
            assertTrue(IntStream.range(0, waves.size())
                            .filter(i -> Math.abs(sum.real(i, i) - 1) < 1e-5)
                            .count()
                    > waves.size() / 2);
            for (Symmetry operation : group) {
                if (!operation.moveWave(states.k()).minus(states.k()).isIntegral(1e-6)) {
                    continue;
                }
                List<Vector3> moved = IntStream.range(0, waves.size())
                        .mapToObj(i -> operation.moveWave(states.k().plus(waves.vector(i))))
                        .toList();
                int[] images = moved.stream()
                        .mapToInt(wave -> waves.indexOf(wave.minus(states.k())))
                        .toArray();
                for (int i = 0; i < images.length; i += 7) {
                    for (int j = 0; images[i] >= 0 && j < images.length; j++) {
                        if (images[j] >= 0) {
                            double angle = operation.phase(moved.get(i)) - operation.phase(moved.get(j));
                            double im = (operation.timeReversal() ? -1 : 1) * sum.imaginary(i, j);
                            assertEquals(
                                    Math.cos(angle) * sum.real(i, j) - Math.sin(angle) * im,
                                    sum.real(images[i], images[j]),
                                    1e-5);
                            assertEquals(
                                    Math.sin(angle) * sum.real(i, j) + Math.cos(angle) * im,
                                    sum.imaginary(images[i], images[j]),
                                    1e-5);
                        }
                    }
                }
            }
        }
    }

    private static Sizing sizing(GroundState run, Settings settings) {
        Hamiltonian hamiltonian = Hamiltonian.of(run).orElseThrow();
        KMesh mesh = settings.get(EmptyStateSettings.MESH).orElseThrow();
        return new Sizing(hamiltonian, Unfolding.reduce(mesh, hamiltonian.group()), RESOURCES);
    }

    private static GroundState solve(Sizing sizing, BandSet set) {
        return new Diagonalisation(sizing, set).run(RESOURCES.engine(), List.of());
    }

    /** A state with an unphysical Z sits on a pole, and moves with every approximation. */
    private static double[] energies(Outcome outcome) {
        return outcome.quasiparticles().states().stream()
                .filter(state -> !state.flags().contains(QuasiparticleState.Flag.UNPHYSICAL_Z))
                .mapToDouble(QuasiparticleState::eQp)
                .toArray();
    }

    private static void assertRefused(Runnable job, String phrase) {
        String message = assertThrows(InputException.class, job::run).getMessage();
        assertTrue(message.contains(phrase), message);
    }
}
