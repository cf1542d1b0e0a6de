package org.shredgw.report;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.shredgw.core.files.AtomicFiles;

/** Writes result.json. It is written last, so once it is there the other output files are complete. */
public final class ResultFiles {
    public static final String RESULT = "result.json";

    private ResultFiles() {}

    /** Copies the result that is being replaced into {@code earlier/}, named by when it was written. */
    public static void save(Result result, Path folder) throws IOException {
        Path file = folder.resolve(RESULT);
        byte[] json = Json.bytes(result);
        if (Files.exists(file)) {
            byte[] old = Files.readAllBytes(file);
            if (!differsOnlyInTiming(old, json)) {
                String time = DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSS'Z'", Locale.ROOT)
                        .format(Files.getLastModifiedTime(file).toInstant().atOffset(ZoneOffset.UTC));
                AtomicFiles.write(folder.resolve("earlier").resolve("result-" + time + ".json"), old);
            }
        }
        AtomicFiles.write(file, json);
    }

    private static boolean differsOnlyInTiming(byte[] old, byte[] json) throws IOException {
        try {
            return withoutTiming(old).equals(withoutTiming(json));
        } catch (JacksonException notOurs) {
            return false;
        }
    }

    private static JsonNode withoutTiming(byte[] json) throws IOException {
        JsonNode tree = Json.tree(json);
        return tree instanceof ObjectNode fields ? fields.without("stages") : tree;
    }
}
