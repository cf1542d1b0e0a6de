package org.shredgw.hamiltonian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.core.files.Folders;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridStates;
import org.shredgw.plan.Plan;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.settings.Settings;
import org.shredgw.study.Driver;
import org.shredgw.study.Processors;
import org.shredgw.study.Stage;
import org.shredgw.study.StageContext;
import org.shredgw.study.Stages;

class EmptyStatesTest {
    private static final Path SCF = Path.of("fixtures/scf-silicon");
    private static final Path NSCF = Path.of("fixtures/silicon-small");
    private static final Resources RESOURCES = Resources.local(2, 1L << 30);
    private static final Resources NO_WORK = new Resources(Threads.ONE, 1L << 30, (job, threads, sink) -> {
        throw new AssertionError("No job was expected, but got " + job.name());
    });

    @Test
    void anScfRunGivesTheEnergiesOfItsNscfRun() {
        Settings settings = settings("bands=30", "screening.cutoff=2 Ha");

        assertArrayEquals(quasiparticles(NSCF, settings), quasiparticles(SCF, settings), Units.fromEv(3e-4));
    }

    @Test
    void aCoarserMeshTakenFromTheRunGivesTheEnergiesOfOneComputed() {
        Path dense = Path.of("fixtures/silicon");
        Settings settings =
                settings("mesh=2x2x2", "bands=30", "screening.cutoff=2 Ha", "states.kpoints=0 0 0; 0.5 0.5 0");
        GroundState taken = Stages.ingest(dense, settings, NO_WORK);
        GroundState computed = Stages.ingest(dense, settings.with("bands", "80"), RESOURCES);

        assertEquals(8, taken.kPoints().mesh().size());
        assertEquals(3, computed.kPoints().stored().size());
        assertArrayEquals(quasiparticles(taken, settings), quasiparticles(computed, settings), Units.fromEv(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"3x3x3, 4, 0", "2 x 2 x 2 Shifted, 6, 0.5"})
    void anotherMeshHasTheBandsOfItsOwnPoints(String mesh, int mostPoints, double shift) {
        GroundState run = Stages.ingest(SCF, settings("mesh=" + mesh, "bands=10"), RESOURCES);
        PathBands path = PathBands.of(Ingest.read(SCF, Threads.ONE), true).orElseThrow();
        KMesh found = run.kPoints().mesh();

        assertEquals(shift, found.shift().x());
        assertTrue(run.kPoints().stored().size() <= mostPoints);
        for (int index = 0; index < found.size(); index += 3) {
            assertArrayEquals(
                    path.energies(0, found.point(index), 10),
                    Arrays.copyOf(run.bands().energies(0, run.kPoints().source(index)), 10),
                    1e-8);
        }
    }

    @Test
    void aRunWithEnoughBandsIsUsedAsItIs() {
        assertEquals(44, Stages.ingest(NSCF, Settings.DEFAULTS, NO_WORK).bands().count());
        assertEquals(
                44, Stages.ingest(NSCF, settings("mesh=2x2x2"), NO_WORK).bands().count());
        assertEquals(
                8,
                Stages.ingest(Path.of("fixtures/espresso-gamma"), settings("bands=8"), NO_WORK)
                        .bands()
                        .count());
    }

    @Test
    void aFinishedVcRelaxGetsBandsUnasked() {
        GroundState run = Stages.ingest(Path.of("fixtures/scf-vc-relax"), Settings.DEFAULTS, RESOURCES);

        assertEquals(160, run.bands().usable());
        assertEquals(List.of(), run.warnings());
    }

    @Test
    void looselyConvergedStatesThatWereReplacedDrawNoWarning() {
        Path loose = Path.of("fixtures/scf-magnet");

        assertTrue(Ingest.read(loose, Threads.ONE).warnings().toString().contains("loosely"));
        assertEquals(
                List.of(), Stages.ingest(loose, settings("bands=10"), RESOURCES).warnings());
    }

    @Test
    void moreBandsThanPlaneWavesMeanAllOfThem() {
        Settings settings = settings("bands=5000");
        GroundState run = Stages.ingest(SCF, settings, RESOURCES);

        assertEquals(169, GridStates.of(run, settings, RESOURCES).levels().bands());
        assertTrue(
                run.warnings().get(0).contains("allows only 169 bands"),
                run.warnings().toString());
    }

    @Test
    void aPlanSaysWhatWouldBeDiagonalisedAndCannotBeRun() {
        Settings settings = settings("bands=40", "mesh=3x3x3");
        GroundState sketch = (GroundState)
                Stages.run(Stage.INGEST, SCF, new StageContext(settings, NO_WORK, StageContext.PlugIns.NONE, true));
        Plan plan = Plan.of(GridStates.of(sketch, settings, NO_WORK), settings, NO_WORK);

        assertTrue(plan.describe().contains("40 bands by diagonalising 4 real matrices"), plan.describe());
        assertThrows(IllegalStateException.class, () -> Stages.polarizability(plan, RESOURCES.engine()));
    }

    @Test
    void aJobThatALaterStageWouldRefuseIsNotDiagonalised() {
        Settings settings = settings("mesh=15x15x15", "bands=150", "states.kpoints=0.5 0 0");
        Resources large = new Resources(Threads.ONE, 1L << 40, NO_WORK.engine());

        StageContext context = new StageContext(settings, large);
        String message = assertThrows(
                        InputException.class,
                        () -> new Driver()
                                .advance(Stage.INGEST, Path.of("fixtures/scf-magnet"), context, Processors.BUILT_IN))
                .getMessage();
        assertTrue(message.contains("0.5 0 0"), message);
    }

    @Test
    void whatCannotBeComputedGetsTheNscfSettings() {
        assertRefused(
                () -> Stages.ingest(SCF, settings("bands=100", "mesh=6x6x6"), Resources.local(1, 162L << 20)),
                "memory is 162m",
                "calculation='nscf', nbnd=108",
                "K_POINTS automatic 6 6 6 0 0 0");
        assertRefused(() -> Stages.ingest(SCF, settings("empty.solver=OFF"), NO_WORK), "no empty states", "nbnd=152");

        assertRefused(
                () -> Stages.ingest(Path.of("fixtures/abinit-silicon"), settings("mesh=3x3x3", "bands=50"), NO_WORK),
                "nband 58",
                "ngkpt 3 3 3");
    }

    @Test
    void anotherPseudopotentialFailsTheSelfCheckOnAnyMesh(@TempDir Path save) throws IOException {
        for (Path file : Folders.list(SCF.resolve("silicon.save"))) {
            Files.copy(file, save.resolve(file.getFileName()));
        }
        Path upf = save.resolve("Si.pz-vbc.UPF");
        Files.writeString(upf, Files.readString(upf).replace("1.52388501179E+00", "1.55"));

        assertRefused(
                () -> Stages.ingest(save, settings("mesh=1x1x1 shifted"), NO_WORK),
                "misses its own eigenvalues",
                "nscf");
        assertEquals(Optional.empty(), PathBands.of(Ingest.read(save, Threads.ONE), true));
        Files.delete(upf);
        assertRefused(() -> Stages.ingest(save, Settings.DEFAULTS, NO_WORK), "lacks a UPF file", "nscf");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mesh=6x6", "mesh=0x4x4", "mesh=999x999x999", "empty.solver=missing"})
    void badSettingsAreRefusedByName(String setting) {
        assertRefused(() -> Stages.ingest(SCF, settings(setting), NO_WORK), setting);
    }

    private static void assertRefused(Runnable job, String... phrases) {
        String message = assertThrows(InputException.class, job::run).getMessage();
        for (String phrase : phrases) {
            assertTrue(message.contains(phrase), message);
        }
    }

    private static double[] quasiparticles(Path input, Settings settings) {
        return quasiparticles(Stages.ingest(input, settings, RESOURCES), settings);
    }

    private static double[] quasiparticles(GroundState run, Settings settings) {
        return Driver.solve(run, settings, RESOURCES).states().stream()
                .mapToDouble(QuasiparticleState::eQp)
                .toArray();
    }

    private static Settings settings(String... assignments) {
        return Settings.of(Arrays.stream(assignments)
                .map(text -> text.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }
}
