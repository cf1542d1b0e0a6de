package org.shredgw.dft.berkeleygw;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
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

    @ParameterizedTest
    @CsvSource({"berkeleygw-complex, 1", "berkeleygw-real, 1", "espresso-collinear, 2"})
    void listsInSeveralRecordsReadLikeListsInOne(String name, int channels, @TempDir Path folder) throws IOException {
        Files.delete(Fixtures.copy(Fixtures.fixture(name), folder).resolve("vxc.dat"));
        double[] expected = Fixtures.read(folder).vxc(channels - 1, 0, 4);
        for (String file : List.of("WFN", "RHO", "VXC")) {
            splitLists(folder.resolve(file), file.equals("WFN") ? 15 : 8, channels);
        }
        GroundState run = Fixtures.read(folder);

        assertArrayEquals(expected, run.vxc(channels - 1, 0, 4), 1e-12);
        assertFalse(run.warnings().toString().contains("RHO"), run.warnings().toString());
    }

    /** Rewrites each list after the header in three parts, of which one is empty, and puts a version before the title. */
    private static void splitLists(Path file, int headerRecords, int channels) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer out = ByteBuffer.allocate(2 * in.limit()).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(100).putInt(1).put(nextRecord(in)).putInt(100);
        for (int i = 1; i < headerRecords; i++) {
            ByteBuffer record = nextRecord(in);
            out.putInt(record.limit()).put(record).putInt(record.limit());
        }
        while (in.hasRemaining()) {
            assertEquals(1, nextRecord(in).getInt());
            int waves = nextRecord(in).getInt();
            ByteBuffer data = nextRecord(in);
            int columns = data.limit() == 12 * waves ? 1 : channels;
            int width = data.limit() / waves / columns;
            int[] bounds = {0, waves / 3, waves / 3, waves};
            out.putInt(4).putInt(3).putInt(4);
            for (int part = 0; part < 3; part++) {
                int count = bounds[part + 1] - bounds[part];
                out.putInt(4).putInt(count).putInt(4).putInt(columns * count * width);
                for (int column = 0; column < columns; column++) {
                    out.put(data.slice((column * waves + bounds[part]) * width, count * width));
                }
                out.putInt(columns * count * width);
            }
        }
        Files.write(file, Arrays.copyOf(out.array(), out.position()));
    }

    private static ByteBuffer nextRecord(ByteBuffer in) {
        int length = in.getInt();
        in.position(in.position() + length + 4);
        return in.slice(in.position() - length - 4, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Test
    void ofAFileWithPseudobandsTheEigenstatesAreUsed(@TempDir Path folder) throws IOException {
        Files.copy(
                Fixtures.fixture("berkeleygw-complex/VXC"),
                Fixtures.copy(Fixtures.fixture("berkeleygw-parabands"), folder).resolve("VXC"));
        GroundState run = Fixtures.read(folder);

        assertEquals(7, run.bands().count());
        assertEquals(8, run.electrons());
        assertTrue(run.warnings().get(0).contains("pseudobands"));
        Fixtures.assertSameVxc(Fixtures.read(Fixtures.fixture("berkeleygw-complex")), run, 4, 1e-5);
    }

    @Test
    void theSaveFolderBesideAnExportShowsAPotentialThatItLacks(@TempDir Path folder) throws IOException {
        Path wfn = Fixtures.copy(Fixtures.fixture("berkeleygw-real"), folder).resolve("WFN");
        Path xml = Fixtures.copy(Fixtures.fixture("berkeleygw-real/run.save"), folder.resolve("run.save"))
                .resolve(Fixtures.XML);
        Fixtures.replace(xml, "<functional>[^<]*", "<functional>SCAN");
        Fixtures.refusal(wfn, "exported from run.save", "meta-GGA");

        Files.move(folder.resolve("vxc.dat"), folder.resolve("vxc_hybrid.dat"));
        assertEquals(8, Fixtures.read(wfn).electrons());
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
