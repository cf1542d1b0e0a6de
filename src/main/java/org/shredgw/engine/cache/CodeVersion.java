package org.shredgw.engine.cache;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.core.files.Fingerprints;

/** Tells builds apart even where their version number is the same, so that changed code never reuses old output. */
public final class CodeVersion {
    private static final ClassValue<String> KNOWN = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            try {
                return read(type);
            } catch (IOException | URISyntaxException | RuntimeException unknowable) {
                // A jar inside a jar, say. Output is then reused only while this process lives.
                return AtomicFiles.randomName();
            }
        }
    };

    private CodeVersion() {}

    /** A fingerprint of the jar or folder that a class came from. */
    public static String of(Class<?> type) {
        return KNOWN.get(type);
    }

    private static String read(Class<?> type) throws IOException, URISyntaxException {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        Path location = Path.of(source.getLocation().toURI());
        if (Files.isDirectory(location)) {
            try (Stream<Path> files = Files.walk(location)) {
                return Fingerprints.ofContent(files.toList());
            }
        }
        try (ZipFile jar = new ZipFile(location.toFile())) {
            long mix = jar.stream()
                    .mapToLong(entry -> (entry.getCrc() << 32 ^ entry.getName().hashCode()) * 0x9E3779B97F4A7C15L)
                    .map(value -> value ^ value >>> 29)
                    .sum();
            return Fingerprints.ofTexts(List.of(Long.toString(mix)));
        }
    }
}
