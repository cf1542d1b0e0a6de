package org.shredgw.dft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.dft.run.RunFolders;
import org.shredgw.engine.Threads;

/** The bundled DFT runs, and ways to spoil a copy of one. */
public final class Fixtures {
    public static final Path SILICON = Path.of("fixtures/silicon-small/silicon.save");
    public static final String XML = "data-file-schema.xml";
    public static final String WFK = "dfto_DS2_WFK.nc";

    private Fixtures() {}

    public static Path fixture(String name) {
        return Path.of("fixtures", name);
    }

    public static GroundState read(Path input) {
        return Ingest.read(input, Threads.ONE);
    }

    /** Copies the files of a folder, but not its folders, and unpacks those that are compressed. */
    public static Path copy(Path folder, Path into) throws IOException {
        Files.createDirectories(into);
        for (Path file : RunFolders.list(folder)) {
            String name = Folders.name(file);
            if (name.endsWith(".gz")) {
                try (InputStream packed = new GZIPInputStream(Files.newInputStream(file))) {
                    Files.copy(packed, into.resolve(name.substring(0, name.length() - 3)));
                }
            } else if (Files.isRegularFile(file)) {
                Files.copy(file, into.resolve(name));
            }
        }
        return into;
    }

    /** The words of each line that scripts/oracles.py stored from another program. */
    public static List<String[]> oracle(String program) throws IOException {
        try (InputStream packed =
                new GZIPInputStream(Files.newInputStream(fixture("oracles/" + program + ".txt.gz")))) {
            return new String(packed.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(" "))
                    .toList();
        }
    }

    public static double[] numbers(String[] words, int first) {
        return Arrays.stream(words).skip(first).mapToDouble(Double::parseDouble).toArray();
    }

    /** Replaces every match of a pattern, which must have one. */
    public static void replace(Path file, String pattern, String replacement) throws IOException {
        String before = Files.readString(file);
        String after = before.replaceAll(pattern, replacement);
        assertTrue(!after.equals(before), pattern);
        Files.writeString(file, after);
    }

    public static void patch(Path file, Consumer<ByteBuffer> change) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        change.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
        Files.write(file, bytes);
    }

    public static void cut(Path file, int length) throws IOException {
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), length));
    }

    /** Asserts a refusal whose message has all of these parts. */
    public static InputException refusal(Path input, String... parts) {
        InputException refusal = assertThrows(InputException.class, () -> read(input));
        for (String part : parts) {
            assertTrue(String.valueOf(refusal.getMessage()).contains(part), refusal.getMessage());
        }
        return refusal;
    }

    public static double[] vxc(GroundState run, int spin, int point, int bands) {
        try (BlochStates states = run.wavefunctions().load(spin, point, bands)) {
            return run.xc().expectation(spin, point, 0, states);
        }
    }

    /** For two runs with the same stored points. The tolerance is in Hartree. */
    public static void assertSameVxc(GroundState expected, GroundState actual, int bands, double tolerance) {
        assertEquals(
                expected.kPoints().stored().size(), actual.kPoints().stored().size());
        for (int spin = 0; spin < expected.bands().spin().channels(); spin++) {
            for (int point = 0; point < expected.kPoints().stored().size(); point++) {
                assertArrayEquals(vxc(expected, spin, point, bands), vxc(actual, spin, point, bands), tolerance);
            }
        }
    }
}
