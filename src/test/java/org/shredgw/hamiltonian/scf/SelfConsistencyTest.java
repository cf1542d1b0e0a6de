package org.shredgw.hamiltonian.scf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stages;

class SelfConsistencyTest {
    private static final Resources RESOURCES = Resources.local(1, 1L << 30);
    private static final Settings BANDS = Settings.of(Map.of("bands", "10"));

    /** The expected values are those of pw.x with conv_thr=1e-12. */
    @Test
    void aMagnetAtTheDefaultThresholdGetsTheEnergiesOfATightRun() {
        GroundState run = Stages.ingest(Fixtures.fixture("scf-loose-magnet"), BANDS, RESOURCES);

        assertEquals(-0.274825, run.energies()[0][0][0], Units.fromEv(1e-3));
        assertEquals(-0.124942, run.energies()[1][0][0], Units.fromEv(2e-3));
        assertTrue(
                run.warnings().toString().contains("ShredGW finished it"),
                run.warnings().toString());
    }

    @Test
    void aLooseScfDoesNotExcuseAnotherHamiltonian(@TempDir Path folder) throws IOException {
        Path xml = Fixtures.copy(Fixtures.fixture("scf-loose-magnet/run.save"), folder)
                .resolve(Fixtures.XML);
        Fixtures.replace(xml, "(<eigenvalues[^>]*>)\\s*\\S+", "$1-0.4");

        String message = assertThrows(InputException.class, () -> Stages.ingest(folder, BANDS, RESOURCES))
                .getMessage();
        assertTrue(message.contains("misses its own eigenvalues"), message);
    }

    /** The top of the valence band is at 6.2197 eV in pw.x's own scf on 3x3x3, and at 6.4050 eV on 2x2x2. */
    @Test
    void aDensityConvergesOnAFinerMeshAsInPwx() {
        GroundState run = Fixtures.read(Fixtures.fixture("scf-silicon"));
        KMesh mesh = KMesh.regular(new Shape(3, 3, 3), Vector3.ZERO);
        SelfConsistency finer =
                SelfConsistency.of(run, Unfolding.reduce(mesh, run.kPoints().group()), RESOURCES);

        assertEquals(6.2197, Units.toEv(finer.state().energies()[0][0][3]), 1e-3);
        assertEquals("3x3x3", finer.state().source().scfMesh().orElseThrow().toString());
        assertTrue(finer.cycles() <= 12, finer.cycles() + " cycles");
        finer.state().wavefunctions().close();
    }
}
