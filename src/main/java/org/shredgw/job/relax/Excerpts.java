package org.shredgw.job.relax;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The first or last 64 kB of a file, to search for ASCII words. They are empty if it cannot be read. */
final class Excerpts {
    private static final int BYTES = 1 << 16;

    private Excerpts() {}

    static String head(Path file) {
        return read(file, false);
    }

    static String tail(Path file) {
        return read(file, true);
    }

    private static String read(Path file, boolean end) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(end ? Math.max(0, Files.size(file) - BYTES) : 0);
            // Without its zero bytes, UTF-16 reads as ASCII.
            return new String(in.readNBytes(BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
        } catch (IOException unreadable) {
            return "";
        }
    }
}
