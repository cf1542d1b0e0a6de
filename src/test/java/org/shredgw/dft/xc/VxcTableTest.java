package org.shredgw.dft.xc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.core.InputException;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.IncompleteInputException;

class VxcTableTest {
    private static final Path ORIGINAL = Fixtures.fixture("berkeleygw-complex");

    @Test
    void readsTheSameHoweverItWasSaved(@TempDir Path folder) throws IOException {
        Fixtures.copy(ORIGINAL, folder);
        GroundState expected = Fixtures.read(ORIGINAL);
        String text = Files.readString(ORIGINAL.resolve("vxc.dat"));
        Files.delete(folder.resolve("vxc.dat"));
        for (String variant : List.of(
                text.replace("\n", "\r\n"),
                text.replace('.', ','),
                text.replaceAll(" +", "\t"),
                "# Si\n\n" + text.strip())) {
            Files.writeString(folder.resolve("VXC.DAT"), variant, StandardCharsets.UTF_16);
            GroundState run = Fixtures.read(folder);
            assertTrue(run.source().functional().endsWith("VXC.DAT"));
            Fixtures.assertSameVxc(expected, run, 8, 0);
        }
    }

    @Test
    void anEquivalentPointStandsForAStoredOne(@TempDir Path folder) throws IOException {
        Files.writeString(
                Fixtures.copy(ORIGINAL, folder).resolve("vxc.dat"), "0.5 0.5 0.5 1 0\n1 1 -27.211386245988 0\n");
        GroundState run = Fixtures.read(folder);
        assertEquals(-1, Fixtures.vxc(run, 0, 1, 1)[0], 1e-12);
        InputException refusal =
                assertThrows(InputException.class, () -> run.xc().requireBands(0, 1, 0, 2));
        assertTrue(String.valueOf(refusal.getMessage()).contains("no value for band 2"));
        assertThrows(InputException.class, () -> run.xc().requireBands(0, 0, 0, 1));
    }

    @Test
    void refusesAFaultyTableByLine(@TempDir Path folder) throws IOException {
        Path table = Fixtures.copy(ORIGINAL, folder).resolve("vxc.dat");
        Files.writeString(table, "0 0 0 2 0\n1 1 NaN 0\n1 2 -10 0\n");
        Fixtures.refusal(folder, "vxc.dat", "line 2", "not a finite number");
        Files.writeString(table, "0 0 0 2 0\n1 1 -10 0\n1 1 -11 0\n");
        Fixtures.refusal(folder, "line 3", "repeats");
        Files.writeString(table, "0 0 0 3 0\n1 1 -10 0\n1 2 -1");
        assertInstanceOf(IncompleteInputException.class, Fixtures.refusal(folder, "cut short"));
    }
}
