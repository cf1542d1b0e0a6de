package org.shredgw.dft.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.InputException;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.NativeHeap;

class IngestTest {
    @Test
    void findsARunInAFolderByItsContent(@TempDir Path folder) throws IOException {
        Path save = Fixtures.copy(Fixtures.SILICON, folder.resolve("a/out/renamed"));
        assertEquals(save, whole(folder.resolve("a")).path());
        assertEquals(save, whole(save.resolve(Fixtures.XML)).path());
        Path wfk = Files.copy(
                Fixtures.fixture("abinit-silicon/" + Fixtures.WFK),
                Files.createDirectory(folder.resolve("b")).resolve("states.bin"));
        assertEquals(wfk, whole(folder.resolve("b")).path());
    }

    @Test
    void choosesOnlyWhereTheChoiceIsPlain(@TempDir Path folder) throws IOException {
        assertEquals(
                Fixtures.fixture("berkeleygw-real/run.save"),
                whole(Fixtures.fixture("berkeleygw-real")).path());
        Fixtures.copy(Fixtures.SILICON, folder.resolve("one.save"));
        Fixtures.copy(Fixtures.SILICON, folder.resolve("two.save"));
        Fixtures.refusal(folder, "2 runs", "one.save, two.save");
    }

    @ParameterizedTest
    @CsvSource({
        "silicon-small/silicon.save, data-file-schema.xml",
        "silicon-small/silicon.save, charge-density.dat",
        "silicon-small/silicon.save, wfc3.dat",
        "silicon-small/silicon.save, Si.pz-vbc.UPF",
        "abinit-silicon, dfto_DS2_WFK.nc",
        "abinit-silicon, dfto_DS1_DEN.nc",
        "berkeleygw-complex, WFN",
        "berkeleygw-complex, RHO"
    })
    void aCopyInProgressIsIncomplete(String fixture, String name, @TempDir Path folder) throws IOException {
        Path file = Fixtures.copy(Fixtures.fixture(fixture), folder).resolve(name);
        assertTrue(whole(folder).files().contains(file));
        int size = (int) Files.size(file);
        for (int length : new int[] {size - 20, size / 2, 100, 3, 0}) {
            Fixtures.cut(file, length);
            assertIncomplete(folder, name + ": the file is cut short");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "silicon-small/silicon.save, data-file-schema.xml",
        "silicon-small/silicon.save, charge-density.dat",
        "silicon-small/silicon.save, wfc3.dat",
        "espresso-hdf5, wfc1.hdf5",
        "abinit-silicon, dfto_DS2_WFK.nc",
        "berkeleygw-complex, WFN",
        "berkeleygw-complex, vxc.dat",
        "berkeleygw-hdf5, WFN.h5"
    })
    void whatCannotBeTheStartOfAFileFailsAtOnce(String fixture, String name, @TempDir Path folder) throws IOException {
        Path file = Fixtures.copy(Fixtures.fixture(fixture), folder).resolve(name);
        for (String junk :
                List.of("no", "ten bytes\n", "<html>\n<p>Not found\n", "Not a DFT file at all. ".repeat(9))) {
            Files.writeString(file, junk);
            String message = assertThrows(InputException.class, () -> Ingest.inspect(folder), junk)
                    .getMessage();
            assertTrue(message.contains(name), message);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "silicon-small/silicon.save, Si.pz-vbc.UPF, '<?xml version=\"1.0\"?><psml version=\"1.1\"></psml>', a PSML file",
        "silicon-small/silicon.save, Si.pz-vbc.UPF, <UPF version=\"2.0.1\"></UPF>, no PP_HEADER",
        "abinit-silicon, dfto_DS1_DEN.nc, junk, does not start as",
        "berkeleygw-complex, RHO, junk, does not start as"
    })
    void anOptionalFileThatCannotBeReadGivesAWarning(
            String fixture, String name, String content, String cause, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                Fixtures.copy(Fixtures.fixture(fixture), folder).resolve(name), content);
        String warnings = Fixtures.read(folder).warnings().toString();

        assertTrue(whole(folder).files().contains(file));
        assertTrue(warnings.contains(name + " was not used") && warnings.contains(cause), warnings);
    }

    @Test
    void whatMayStillArriveIsIncomplete(@TempDir Path folder) throws IOException {
        assertIncomplete(folder, "no DFT run");
        Path file = Fixtures.copy(Fixtures.SILICON, folder).resolve("wfc1.dat");
        Fixtures.patch(file, bytes -> Arrays.fill(bytes.array(), 50_000, bytes.limit(), (byte) 0));
        assertIncomplete(folder, "not written yet");
        Files.copy(Fixtures.fixture("silicon/silicon.save/wfc1.dat"), file, StandardCopyOption.REPLACE_EXISTING);
        assertThrows(InputException.class, () -> Ingest.inspect(folder));
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000));
        assertIncomplete(folder, "Let pw.x finish");
        Files.delete(file);
        assertIncomplete(folder, "wfc1.dat: the file is missing");
        Fixtures.replace(
                folder.resolve(Fixtures.XML), "(?s)<calculation>nscf(.*)<status>0", "<calculation>relax$1<status>255");
        Fixtures.replace(folder.resolve(Fixtures.XML), "<convergence_achieved>false", "<convergence_achieved>true");
        assertIncomplete(folder, "still running");
    }

    @Test
    void refusesOtherFilesByName(@TempDir Path folder) throws IOException {
        ByteBuffer head = ByteBuffer.allocate(64)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putDouble(3424)
                .putDouble(1)
                .putDouble(45200);
        Files.write(folder.resolve("WAVECAR"), head.array());
        Fixtures.refusal(folder, "VASP", "norm-conserving");
        Fixtures.refusal(Fixtures.fixture("silicon/scf.in"), "scf.in", "known format");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"espresso-gamma", "espresso-magnet", "abinit-silicon/dfto_DS2_WFK.nc", "berkeleygw-real/WFN"})
    void readingLeavesNoOffHeapMemoryBehind(String fixture) {
        long before = NativeHeap.liveBytes();
        GroundState run = Fixtures.read(Fixtures.fixture(fixture));
        try (BlochStates states = run.wavefunctions().load(0, 0, 2)) {
            run.xc().expectation(0, 0, 0, states);
            run.nonlocalVelocity()
                    .ifPresent(v -> v.elements(0, 0, states, states).forEach(ComplexMatrix::close));
        }

        // The collector may meanwhile free what other tests forgot.
        assertTrue(NativeHeap.liveBytes() <= before, NativeHeap.liveBytes() - before + " bytes");
    }

    private static Inventory.Whole whole(Path input) {
        return assertInstanceOf(Inventory.Whole.class, Ingest.inspect(input));
    }

    private static void assertIncomplete(Path input, String part) {
        String reason = assertInstanceOf(Inventory.Incomplete.class, Ingest.inspect(input))
                .reason();
        assertTrue(reason.contains(part), reason);
    }
}
