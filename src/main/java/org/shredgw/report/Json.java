package org.shredgw.report;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads and writes result.json and status.json. A run only writes, and Jackson jr starts 0.1 s sooner than a mapper. */
public final class Json {
    private static final JSON WRITER = JSON.std.with(
            JSON.Feature.PRETTY_PRINT_OUTPUT,
            JSON.Feature.WRITE_NULL_PROPERTIES,
            JSON.Feature.WRITE_RECORD_FIELDS_IN_DECLARATION_ORDER);

    private Json() {}

    public static byte[] bytes(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        WRITER.write(value, bytes);
        bytes.write('\n');
        return bytes.toByteArray();
    }

    public static JsonNode tree(byte[] json) throws IOException {
        return Reader.MAPPER.readTree(json);
    }

    /** A file of another release may have more fields or fewer. A text that it lacks is read as empty. */
    public static <T> T read(Path file, Class<T> type) throws IOException {
        return Reader.MAPPER.readValue(Files.readAllBytes(file), type);
    }

    private static final class Reader {
        static final JsonMapper MAPPER = JsonMapper.builder()
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .withConfigOverride(
                        String.class, text -> text.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
                .build();
    }
}
