package org.shredgw.dft.berkeleygw;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.dft.Filling;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.IncompleteInputException;

class BerkeleyGwRunTest {
    @Test
    void isTheRunThatWasExported() {
        GroundState exported = Fixtures.read(Fixtures.fixture("berkeleygw-complex"));
        GroundState original = Fixtures.read(Fixtures.SILICON);
        assertEquals(96, exported.kPoints().group().size());
        assertEquals(Filling.fixed(8), exported.bands().filling());
        assertEquals(original.cutoff(), exported.cutoff());
        assertEquals(original.bands().energy(0, 2, 4), exported.bands().energy(0, 2, 4), 1e-5);
    }

    /** The stored potential between the stored states, real or complex, must give pw2bgw.x's own table. */
    @ParameterizedTest
    @CsvSource({"berkeleygw-complex, 4", "berkeleygw-real, 4", "espresso-collinear, 1"})
    void vxcGivesWhatTheTableHolds(String name, int bands, @TempDir Path folder) throws IOException {
        Files.delete(Fixtures.copy(Fixtures.fixture(name), folder).resolve("vxc.dat"));
        Fixtures.assertSameVxc(Fixtures.read(Fixtures.fixture(name + "/WFN")), Fixtures.read(folder), bands, 1e-5);
    }

    @Test
    void theOccupationsTellTheSmearing() {
        Filling filling = Fixtures.read(Fixtures.fixture("espresso-collinear/WFN"))
                .bands()
                .filling();
        assertEquals(Filling.Smearing.FERMI_DIRAC, filling.smearing());
        assertArrayEquals(new double[] {4, 0.0025}, new double[] {filling.electrons(), filling.width()}, 1e-6);
    }

    @Test
    void refusesMissingAndForeignCompanions(@TempDir Path folder) throws IOException {
        Fixtures.copy(Fixtures.fixture("berkeleygw-complex"), folder);
        Files.copy(Fixtures.fixture("berkeleygw-real/RHO"), folder.resolve("RHO"), StandardCopyOption.REPLACE_EXISTING);
        Fixtures.refusal(folder, "RHO", "another run");
        Files.delete(folder.resolve("vxc.dat"));
        Files.delete(folder.resolve("VXC"));
        assertInstanceOf(IncompleteInputException.class, Fixtures.refusal(folder, "no vxc.dat or VXC"));
    }
}
