package org.shredgw.hamiltonian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.InputException;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;

class EigenvalueCheckTest {

    @ParameterizedTest
    @ValueSource(
            strings = {"silicon-small", "scf-magnet", "espresso-gamma", "berkeleygw-real/run.save", "scf-vc-relax"})
    void aSoundRunGainsNoWarning(String fixture) {
        GroundState run = Fixtures.read(Fixtures.fixture(fixture));

        assertEquals(run.warnings(), EigenvalueCheck.of(run).warnings());
    }

    /** A changed projector stands for any term that the eigenvalues have and the rebuilt Hamiltonian lacks. */
    @Test
    void anUnknownTermGivesAWarningOrARefusalByItsSize(@TempDir Path folder) throws IOException {
        Path upf = Fixtures.copy(Fixtures.SILICON, folder).resolve("Si.pz-vbc.UPF");
        Fixtures.replace(upf, "1.52388501179E\\+00", "1.540001");
        assertTrue(check(folder).warnings().toString().contains("misses its own eigenvalues"));

        Fixtures.replace(upf, "1.540001", "1.9");
        assertRefused(folder, "misses its own eigenvalues");

        Fixtures.replace(
                folder.resolve(Fixtures.XML),
                "</input>",
                "<boundary_conditions><assume_isolated>esm</assume_isolated></boundary_conditions>$0");
        assertEquals(List.of(), check(folder).warnings());
    }

    @Test
    void aTableMustHoldTheWholePotential(@TempDir Path folder) throws IOException {
        Fixtures.replace(
                Fixtures.copy(Fixtures.SILICON, folder).resolve(Fixtures.XML), "<functional>PZ", "<functional>TPSS");
        Path table = Files.copy(Fixtures.fixture("berkeleygw-complex/vxc.dat"), folder.resolve("vxc.dat"));
        assertEquals(1, check(folder).warnings().size());

        Fixtures.replace(table, "-11\\.3", "-11.2");
        assertRefused(folder, "meta-GGA");
    }

    @Test
    void aNameThatOnlyTheDeckGivesHoldsIfTheEigenvaluesAgree(@TempDir Path folder) throws IOException {
        Path xml = Fixtures.copy(Fixtures.SILICON, folder).resolve(Fixtures.XML);
        Fixtures.replace(
                xml, "(?s)<functional>PZ(.*)<functional>PZ", "<functional>LDA_X LDA_C_PZ$1<functional>no shortname");
        assertEquals("LDA (Perdew-Zunger)", check(folder).source().functional());

        Fixtures.replace(xml, "LDA_X LDA_C_PZ", "GGA_X_PBE GGA_C_PBE");
        assertTrue(check(folder).warnings().toString().contains("misses its own eigenvalues"));
    }

    private static GroundState check(Path input) {
        return EigenvalueCheck.of(Fixtures.read(input));
    }

    private static void assertRefused(Path input, String phrase) {
        String message = assertThrows(InputException.class, () -> check(input)).getMessage();
        assertTrue(message.contains(phrase), message);
    }
}
