package org.shredgw.hamiltonian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.pseudo.Psp8;
import org.shredgw.engine.Resources;
import org.shredgw.math.Vector3;
import org.shredgw.settings.Settings;
import org.shredgw.study.Driver;
import org.shredgw.study.Outcome;
import org.shredgw.study.Stages;

/** The Hamiltonian that is rebuilt from an ABINIT run, against ABINIT's eigenvalues and against pw.x. */
class AbinitHamiltonianTest {
    private static final Resources RESOURCES = Resources.local(2, 1L << 30);
    private static final String UPF = "Si.pz-vbc.UPF";

    @Test
    void aPsp8FileGivesAbinitsLevelsWithSpinOrbitCouplingAndACoreCharge(@TempDir Path folder) throws IOException {
        GroundState run = Fixtures.read(Fixtures.copy(Path.of("fixtures/abinit-psp8"), folder));
        double[] own = run.bands().energies(0, 0);

        assertTrue(own[4] - own[3] > Units.fromEv(0.04), "the top of the valence band is split");
        assertArrayEquals(own, PathBands.of(run, true).orElseThrow().energies(0, Vector3.ZERO, 8), Units.fromEv(1e-4));
        assertTrue(run.source().files().stream().anyMatch(file -> file.endsWith("Si_r.psp8")));
    }

    /** The stored form factors know only the run's k points, so the velocity has to come from the UPF file. */
    @Test
    void theCompleteSumOnAnotherMeshIsThatOfThePwxRun(@TempDir Path folder) throws IOException {
        Path abinit = Fixtures.copy(Path.of("fixtures/abinit-silicon"), folder);
        Files.copy(Fixtures.SILICON.resolve(UPF), abinit.resolve("renamed.upf"));
        Settings settings = Settings.of(
                Map.of("bands", "complete", "mesh", "3x3x3", "screening.cutoff", "2 Ha", "states.kpoints", "0 0 0"));
        Outcome expected =
                Driver.solve(Stages.ingest(Path.of("fixtures/scf-silicon"), settings, RESOURCES), settings, RESOURCES);
        GroundState run = Stages.ingest(abinit, settings, RESOURCES);

        assertArrayEquals(shifts(expected), shifts(Driver.solve(run, settings, RESOURCES)), Units.fromEv(2e-3));
        assertTrue(Fixtures.read(abinit).warnings().toString().contains("form factors"));
        assertFalse(run.warnings().toString().contains("form factors"));
    }

    @Test
    void aFileThatIsNotTheRunsIsNotUsed(@TempDir Path folder) throws IOException {
        Path abinit = Fixtures.copy(Path.of("fixtures/abinit-silicon"), folder);
        Files.writeString(
                abinit.resolve(UPF),
                Files.readString(Fixtures.SILICON.resolve(UPF)).replace("1.52388501179E+00", "1.55"));

        InputException refusal = assertThrows(
                InputException.class,
                () -> Stages.ingest(abinit, Settings.DEFAULTS.with("bands", "complete"), RESOURCES));
        assertTrue(refusal.getMessage().contains("not beside the WFK file"), refusal.getMessage());
    }

    @Test
    void aPsp8FileThatIsCutShortOrDamagedIsRefusedByName(@TempDir Path folder) throws IOException {
        Path file = Fixtures.copy(Path.of("fixtures/abinit-psp8"), folder).resolve("Si_r.psp8");
        List<String> lines = Files.readAllLines(file);
        for (List<String> bad : List.of(lines.subList(0, 900), lines.subList(1, lines.size()), List.<String>of())) {
            Files.write(file, bad);
            String message = assertThrows(InputException.class, () -> Psp8.read(file, true))
                    .getMessage();
            assertTrue(message.contains("Si_r.psp8"), message);
        }
    }

    private static double[] shifts(Outcome outcome) {
        return outcome.quasiparticles().states().stream()
                .mapToDouble(state -> state.eQp() - state.eDft())
                .toArray();
    }
}
