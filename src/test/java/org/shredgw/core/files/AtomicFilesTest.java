package org.shredgw.core.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
    @Test
    void aFullDiskNamesTheFileAndLeavesItAsItWas(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("result.json"), "old");

        IOException full = assertThrows(
                IOException.class,
                () -> AtomicFiles.write(file, channel -> {
                    throw new IOException("No space left on device");
                }));

        assertEquals(file + ": No space left on device", full.getMessage());
        assertEquals(List.of(file), Folders.list(folder));
        assertEquals("old", Files.readString(file));
    }
}
