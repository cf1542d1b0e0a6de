package org.shredgw;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.shredgw.core.files.Folders;

/** Copies and archives of the small silicon run, for the tests of everything round the physics. */
public final class Runs {
    public static final Path SILICON =
            Path.of("fixtures/silicon-small/silicon.save").toAbsolutePath();

    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private Runs() {}

    public static Path copyTo(Path save) throws IOException {
        Files.createDirectories(save);
        for (Path file : Folders.list(SILICON)) {
            Files.copy(file, save.resolve(file.getFileName()));
        }
        return save;
    }

    /** The run's files by their names in an archive. */
    public static Map<String, byte[]> entries() throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        for (Path file : Folders.list(SILICON)) {
            entries.put("silicon.save/" + file.getFileName(), Files.readAllBytes(file));
        }
        return entries;
    }

    /** A zip if the name says so, and otherwise a tar.gz. */
    public static Path pack(Path archive, Map<String, byte[]> entries) throws IOException {
        try (OutputStream file = Files.newOutputStream(archive)) {
            if (archive.toString().endsWith(".zip")) {
                try (ZipOutputStream zip = new ZipOutputStream(file)) {
                    for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                        zip.putNextEntry(new ZipEntry(entry.getKey()));
                        zip.write(entry.getValue());
                    }
                }
                return archive;
            }
            try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(file))) {
                for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                    TarArchiveEntry header = new TarArchiveEntry(entry.getKey(), true);
                    header.setSize(entry.getValue().length);
                    tar.putArchiveEntry(header);
                    tar.write(entry.getValue());
                    tar.closeArchiveEntry();
                }
            }
            return archive;
        }
    }

    /** Waits for something that another thread or process does. */
    public static void await(String what, Callable<Boolean> happened) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!happened.call()) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("Waited in vain for " + what);
            }
            Thread.sleep(10);
        }
    }
}
