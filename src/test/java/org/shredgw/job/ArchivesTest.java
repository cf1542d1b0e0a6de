package org.shredgw.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.Runs;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;

class ArchivesTest {
    private static final long LIMIT = 8 << 20;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"run.zip", "run.tar.gz", "run.tar.xz", "run.tar.bz2"})
    void unpacksEveryByteWhateverTheFileIsCalled(String name) throws IOException {
        unpack(Files.move(pack(folder.resolve(name), Runs.entries()), folder.resolve("nameless")));
        for (Map.Entry<String, byte[]> entry : Runs.entries().entrySet()) {
            assertArrayEquals(entry.getValue(), Files.readAllBytes(folder.resolve("to/" + entry.getKey())));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.zip", "run.tar.gz", "run.tar.xz", "run.tar.bz2"})
    void aCutArchiveIsIncompleteAndAFlippedBitIsDamage(String name) throws IOException {
        Path archive = pack(folder.resolve(name), Runs.entries());
        byte[] whole = Files.readAllBytes(archive);
        for (int length : new int[] {0, 1, 3, 4, 5, 9, 700, whole.length / 2, whole.length - 3}) {
            Files.write(archive, Arrays.copyOf(whole, length));
            assertThrows(IncompleteInputException.class, () -> unpack(archive), "cut at " + length);
        }
        whole[whole.length / 2] ^= 1;
        Files.write(archive, whole);
        assertThrows(InputException.class, () -> unpack(archive));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.zip", "run.tar.gz", "run.tar.xz", "run.tar.bz2"})
    void nothingLandsOutsideTheTarget(String name) throws IOException {
        Path outside = folder.resolve("outside");
        for (String entry : List.of("../outside", "a/../../outside", outside.toString())) {
            Path archive = pack(folder.resolve(name), Map.of(entry, new byte[1]));
            String message =
                    assertThrows(InputException.class, () -> unpack(archive)).getMessage();
            assertTrue(message.contains("points outside"), message);
            assertFalse(Files.exists(outside));
        }
    }

    @Test
    void theStartOfAPlainTarIsIncomplete() throws IOException {
        Path archive = pack(folder.resolve("run.tar"), Runs.entries());
        byte[] whole = Files.readAllBytes(archive);
        for (int length : new int[] {0, 10, 300, 700}) {
            Files.write(archive, Arrays.copyOf(whole, length));
            assertThrows(IncompleteInputException.class, () -> unpack(archive), "cut at " + length);
        }
    }

    @Test
    void aLinkIsNotMadeSoNothingPassesThroughIt() throws IOException {
        Path outside = Files.createDirectory(folder.resolve("outside"));
        Path archive = folder.resolve("run.tar");
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(archive))) {
            TarArchiveEntry link = new TarArchiveEntry("link", TarArchiveEntry.LF_SYMLINK);
            link.setLinkName("../outside");
            for (TarArchiveEntry entry : List.of(link, new TarArchiveEntry("link/file"))) {
                tar.putArchiveEntry(entry);
                tar.closeArchiveEntry();
            }
        }
        unpack(archive);
        assertEquals(List.of(), Folders.list(outside));
        assertTrue(Files.exists(folder.resolve("to/link/file")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.zip", "run.tar.gz", "run.tar.xz", "run.tar.bz2"})
    void stopsAtTheLimit(String name) throws IOException {
        Path archive = pack(folder.resolve(name), Map.of("a", new byte[5 << 20], "b", new byte[5 << 20]));
        String message =
                assertThrows(InputException.class, () -> unpack(archive)).getMessage();
        assertTrue(message.contains("archive.size"), message);
        assertEquals(1, Folders.list(folder.resolve("to")).size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "xz", "bzip2"})
    void readsStreamsInARowAndDoesNotWaitForATarThatWasCutBeforeCompression(String method) throws IOException {
        byte[] content = new byte[5000];
        new Random(1).nextBytes(content);
        byte[] tar = Files.readAllBytes(pack(folder.resolve("run.tar"), Map.of("a", content)));
        Path archive = folder.resolve("run");
        appendCompressed(archive, method, Arrays.copyOf(tar, 3000));
        InputException cut = assertThrows(InputException.class, () -> unpack(archive));
        assertFalse(cut instanceof IncompleteInputException, cut.getMessage());
        appendCompressed(archive, method, Arrays.copyOfRange(tar, 3000, tar.length));
        unpack(archive);
        assertArrayEquals(content, Files.readAllBytes(folder.resolve("to/a")));
    }

    /** In the format that the name says. */
    private static Path pack(Path archive, Map<String, byte[]> entries) throws IOException {
        String name = Folders.name(Runs.pack(archive, entries));
        if (name.endsWith(".zip") || name.endsWith(".gz")) {
            return archive;
        }
        byte[] tar = new GZIPInputStream(new ByteArrayInputStream(Files.readAllBytes(archive))).readAllBytes();
        if (name.endsWith(".tar")) {
            return Files.write(archive, tar);
        }
        Files.delete(archive);
        appendCompressed(archive, name.endsWith(".xz") ? "xz" : "bzip2", tar);
        return archive;
    }

    private static void appendCompressed(Path archive, String method, byte[] bytes) throws IOException {
        try (OutputStream file = Files.newOutputStream(archive, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(method, file)) {
            out.write(bytes);
        }
    }

    private void unpack(Path archive) {
        assertTrue(Archives.isArchive(archive));
        Archives.unpack(archive, folder.resolve("to"), LIMIT);
    }
}
