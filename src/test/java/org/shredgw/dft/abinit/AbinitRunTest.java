package org.shredgw.dft.abinit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.Filling;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.NetcdfFile;
import org.shredgw.math.Vector3;

class AbinitRunTest {
    private static final Path SILICON = Fixtures.fixture("abinit-silicon");

    /** The eight points of the mesh use istwfk 2 to 9. */
    @Test
    void everyStorageModeGivesTheStatesOfPwx(@TempDir Path folder) throws IOException {
        GroundState abinit = Fixtures.read(Fixtures.copy(SILICON, folder));
        GroundState espresso = Fixtures.read(Fixtures.SILICON);
        assertEquals(8, abinit.kPoints().stored().size());
        assertEquals(96, abinit.kPoints().group().size());
        assertEquals(1, abinit.warnings().size());
        assertTrue(abinit.warnings().get(0).contains("G = 0 at Gamma"));
        for (int point = 0; point < 8; point++) {
            int twin = espresso.kPoints()
                    .source(espresso.kPoints()
                            .mesh()
                            .indexOf(abinit.kPoints().stored().get(point)));
            assertArrayEquals(Fixtures.vxc(espresso, 0, twin, 8), Fixtures.vxc(abinit, 0, point, 8), 1e-5);
        }
    }

    @Test
    void theBufferIsStoredButNotUsable(@TempDir Path folder) throws IOException {
        GroundState run = Fixtures.read(Fixtures.copy(SILICON, folder));
        assertEquals(12, run.bands().count());
        assertEquals(9, run.bands().usable());
        assertEquals(12, Fixtures.vxc(run, 0, 0, 12).length);
    }

    @ParameterizedTest
    @ValueSource(strings = {"abinit-silicon", "abinit-aluminium"})
    void withNoDensityFileTheStatesGiveTheSamePotential(String name, @TempDir Path folder) throws IOException {
        GroundState rebuilt = Fixtures.read(Fixtures.fixture(name));
        assertTrue(rebuilt.warnings().stream().anyMatch(warning -> warning.contains("No density file")));
        Fixtures.assertSameVxc(Fixtures.read(Fixtures.copy(Fixtures.fixture(name), folder)), rebuilt, 4, 1e-5);
    }

    @Test
    void fourShiftsFormOneMesh() {
        GroundState run = Fixtures.read(Fixtures.fixture("abinit-aluminium"));
        assertEquals(32, run.kPoints().mesh().size());
        assertArrayEquals(
                new double[] {0.25, 0.75},
                Arrays.stream(run.kPoints().weights()).sorted().toArray(),
                1e-12);
        assertEquals(
                new Filling(3, OptionalDouble.empty(), Filling.Smearing.FERMI_DIRAC, 0.02),
                run.bands().filling());
        assertTrue(run.nonlocalVelocity().isEmpty());
    }

    /** A moment along [111] of a cube: inversion keeps it, and a mirror through the axis needs time reversal. */
    @Test
    void theDensityDecidesWhichOperationsOfAMagnetReverseTime(@TempDir Path folder) throws IOException {
        Fixtures.refusal(Fixtures.fixture("abinit-magnet"), "no DEN.nc");
        GroundState run = Fixtures.read(Fixtures.copy(Fixtures.fixture("abinit-magnet"), folder));
        assertEquals(12, run.kPoints().group().size());
        Vector3 moment = new Vector3(1, 1, 1);
        for (Symmetry operation : run.kPoints().group()) {
            double kept = operation.rotation().times(moment).dot(moment)
                    * operation.rotation().determinant()
                    / 3;
            assertEquals(operation.timeReversal() ? -1 : 1, kept, 1e-12);
        }
    }

    @Test
    void aDensityOfAnotherRunIsNeverUsed(@TempDir Path folder) throws IOException {
        Path other = Fixtures.copy(Fixtures.fixture("abinit-aluminium"), folder.resolve("al"))
                .resolve("dfto_DS1_DEN.nc");
        Path wfk = Files.copy(SILICON.resolve(Fixtures.WFK), folder.resolve(Fixtures.WFK));
        Files.copy(other, folder.resolve("al_DEN.nc"));
        assertEquals(List.of(wfk), Fixtures.read(wfk).source().files());
        Files.copy(other, folder.resolve("dfto_DS2_DEN.nc"));
        Fixtures.refusal(wfk, "dfto_DS2_DEN.nc", "another run");
    }

    @Test
    void refusesTheFortranFormatAndABandPath(@TempDir Path folder) throws IOException {
        ByteBuffer head = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
        head.putInt(16)
                .put("9.6.2   ".getBytes(StandardCharsets.US_ASCII))
                .putInt(80)
                .putInt(2)
                .putInt(16);
        Files.write(folder.resolve("dfto_WFK"), head.array());
        Fixtures.refusal(folder, "dfto_WFK", "iomode 3");
        Fixtures.refusal(Fixtures.fixture("abinit-spinor-line"), "band path", "kptopt 1");
    }

    @ParameterizedTest
    @CsvSource({
        "nbdbuf 4 nbdbuf2 -10, 1, 4",
        "nbdbuf 4 nbdbuf2 -10, 2, 10",
        "iscf3 -2, 3, 2",
        "jdtset 3 5 NBDBUF5=12 # nbdbuf5 1, 5, 12",
        "nbdbuf: 4 nbdbuf+ 3, 3, 10",
        "nbdbuf: 4 nbdbuf* 2, 3, 16",
        "udtset 2 3 nbdbuf?3 7 nbdbuf?2 1, 23, 7",
        "udtset 2 3 nbdbuf2? 1*6, 21, 6",
        "udtset 2 3 nbdbuf:? 5 nbdbuf+? 5, 21, 10",
        "udtset 2 3 nbdbuf?: 5 nbdbuf?+ 5, 13, 15"
    })
    void theBufferIsFoundHoweverTheDeckGivesIt(String deck, int dataset, int expected) {
        assertEquals(expected, AbinitDeck.parse(deck, dataset).buffer(100, 1));
    }

    @Test
    void aMomentIsFixedOnlyInItsOwnDataset() {
        assertEquals(
                OptionalDouble.of(0.5),
                AbinitDeck.parse("spinmagntarget2 1/2", 2).fixedMoment());
        assertEquals(
                OptionalDouble.empty(),
                AbinitDeck.parse("spinmagntarget2 2.0d0", 1).fixedMoment());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "berryopt 4",
                "magconon 2",
                "nucdipmom 3*0 0 0 1.5",
                "effmass_free 2",
                "vdw_xc 1",
                "constraint_kind 0 1"
            })
    void aDeckWithAnUnsupportedTermIsRefused(String line) {
        try (ArrayFile file = NetcdfFile.open(SILICON.resolve(Fixtures.WFK))) {
            AbinitOptions.requireSupported(file, AbinitDeck.parse("berryopt -1 vdw_xc 6 nucdipmom 6*0", 0));
            String message = assertThrows(
                            InputException.class, () -> AbinitOptions.requireSupported(file, AbinitDeck.parse(line, 0)))
                    .getMessage();
            assertTrue(message.contains(line.split(" ", -1)[0]), message);
        }
    }

    @Test
    void anUnknownSwitchInTheHeaderGivesAWarning(@TempDir Path folder) throws IOException {
        Path wfk = Fixtures.copy(SILICON, folder).resolve(Fixtures.WFK);
        String bytes = Files.readString(wfk, StandardCharsets.ISO_8859_1);
        Files.writeString(
                wfk,
                bytes.replaceFirst("pawcpxocc", "newswitch").replaceFirst("icoulomb", "offthing"),
                StandardCharsets.ISO_8859_1);

        String warnings = Fixtures.read(wfk).warnings().toString();
        assertTrue(warnings.contains("'newswitch'") && !warnings.contains("offthing"), warnings);
    }

    @Test
    void theSourceNamesTheDensitysMeshAndThePseudopotential(@TempDir Path folder) throws IOException {
        GroundState.Source source =
                Fixtures.read(Fixtures.copy(SILICON, folder)).source();

        assertEquals("2x2x2", source.scfMesh().orElseThrow().toString());
        assertEquals(
                Fixtures.read(Fixtures.SILICON)
                        .source()
                        .pseudopotentials()
                        .get(0)
                        .md5(),
                source.pseudopotentials().get(0).md5());
    }
}
