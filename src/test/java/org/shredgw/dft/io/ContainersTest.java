package org.shredgw.dft.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;

/** One run reads the same from every container. */
class ContainersTest {
    @ParameterizedTest
    @ValueSource(strings = {"offset64_WFK.nc", "data64_WFK.nc", "netcdf4_WFK.nc", "compressed_WFK.nc"})
    void everyFormOfNetcdf(String name, @TempDir Path folder) throws IOException {
        GroundState run = Fixtures.read(
                Fixtures.copy(Fixtures.fixture("abinit-forms"), folder).resolve(name));
        assertEquals("ABINIT 9.6.2", run.source().program());
        Fixtures.assertSameVxc(Fixtures.read(Fixtures.fixture("abinit-aluminium")), run, 6, 0);
    }

    @Test
    void espressoInHdf5(@TempDir Path folder) throws IOException {
        GroundState run = Fixtures.read(Fixtures.copy(Fixtures.fixture("espresso-hdf5"), folder));
        Fixtures.assertSameVxc(Fixtures.read(Fixtures.fixture("espresso-gamma")), run, 8, 0);
    }

    @Test
    void berkeleyGwInHdf5(@TempDir Path folder) throws IOException {
        GroundState run = Fixtures.read(Fixtures.copy(Fixtures.fixture("berkeleygw-hdf5"), folder));
        Files.delete(Fixtures.copy(Fixtures.fixture("berkeleygw-complex"), folder.resolve("binary"))
                .resolve("vxc.dat"));
        GroundState binary = Fixtures.read(folder.resolve("binary"));
        assertEquals(binary.kPoints().group().size(), run.kPoints().group().size());
        Fixtures.assertSameVxc(binary, run, 8, 0);
    }

    @ParameterizedTest
    @CsvSource({"1.5D-3, 1.5e-3", "-2.5-103, -2.5e-103", "4., 4", "1.0E+000, 1"})
    void numbersAsFortranPrintsThem(String word, double expected) {
        assertEquals(expected, FortranNumbers.parseOrNaN(word));
        assertTrue(Double.isNaN(FortranNumbers.parseOrNaN(word + "f")));
    }
}
