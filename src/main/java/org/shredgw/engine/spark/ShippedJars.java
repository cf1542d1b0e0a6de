package org.shredgw.engine.spark;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shredgw.core.files.Folders;

/** Finds the jars that executors need besides Spark's own: ShredGW and the libraries of its physics. */
final class ShippedJars {
    /** How their file names begin. A test keeps the physics to these libraries. */
    private static final List<String> LIBRARIES = List.of("javacpp-", "openblas-", "jhdf-", "commons-math3-");

    private ShippedJars() {}

    static List<String> find() {
        Stream<Path> libraries = Arrays.stream(
                        System.getProperty("java.class.path", "").split(File.pathSeparator))
                .map(Path::of)
                .filter(jar -> LIBRARIES.stream().anyMatch(Folders.name(jar)::startsWith));
        return Stream.concat(location(ShippedJars.class), libraries)
                .filter(Files::isRegularFile)
                .map(jar -> jar.toAbsolutePath().toUri().toString())
                .distinct()
                .toList();
    }

    private static Stream<Path> location(Class<?> type) {
        try {
            return Stream.of(Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI()));
        } catch (URISyntaxException | RuntimeException nested) {
            // A jar inside a jar: the operator lists what executors need in spark.jars.
            return Stream.of();
        }
    }
}
