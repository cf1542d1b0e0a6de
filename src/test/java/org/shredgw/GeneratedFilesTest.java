package org.shredgw;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.shredgw.core.files.Folders;
import org.shredgw.job.OperatorKeys;
import org.shredgw.job.scf.ScfKeys;
import org.shredgw.report.Json;
import org.shredgw.report.export.ExportSettings;
import org.shredgw.settings.Key;
import org.shredgw.study.ConvergeSettings;
import org.shredgw.study.Stage;

/** Keeps what is made from the code true to it. With -Dregenerate=true, as in scripts/regenerate, it writes the files. */
class GeneratedFilesTest {
    /** In a page, "generated: KIND ARGUMENT" in a comment opens a part that runs to the comment "end". */
    private static final Pattern PART =
            Pattern.compile("(<!-- generated: (\\w+) ?(.*?) -->\n).*?(<!-- end -->)", Pattern.DOTALL);

    @Test
    void descriptorAndSchemas() throws IOException {
        Path folder = Path.of("plugin-descriptor");
        expect(folder.resolve("gw.json"), read("src/generated/resources/META-INF/org/shredgw/camel/gw.json"));
        expect(folder.resolve("settings.schema.json"), new String(Json.bytes(JsonSchemas.settings()), UTF_8));
        expect(folder.resolve("result.schema.json"), new String(Json.bytes(JsonSchemas.result()), UTF_8));
    }

    @Test
    void manual() throws IOException {
        for (Path page : Folders.list(Path.of("docs"))) {
            if (page.toString().endsWith(".md")) {
                expect(
                        page,
                        PART.matcher(Files.readString(page))
                                .replaceAll(part -> Matcher.quoteReplacement(
                                        part.group(1) + make(part.group(2), part.group(3)) + part.group(4))));
            }
        }
    }

    private static String make(String kind, String argument) {
        return switch (kind) {
            case "keys" -> keys();

            case "source" ->
                fenced(
                        argument.substring(argument.lastIndexOf('.') + 1),
                        read(argument).replaceAll("(?m)^(package|import) .*\n", ""));
            default -> throw new IllegalArgumentException("No part of the kind " + kind);
        };
    }

    private static String keys() {
        StringBuilder text = new StringBuilder(table("For the ground state of a structure", ScfKeys.KEYS));
        for (Stage stage : Stage.values()) {
            text.append(table("From the " + stage.label() + " stage on", List.copyOf(stage.keys())));
        }
        return text
                + table("For a converged gap", ConvergeSettings.KEYS)
                + table("For the output files", ExportSettings.KEYS)
                + table(
                        "For the operator",
                        OperatorKeys.all().stream()
                                .filter(key -> !key.name().startsWith("stage."))
                                .toList());
    }

    private static String table(String title, List<Key<?>> keys) {
        StringBuilder text = new StringBuilder("### " + title + "\n\n| Key | Values | Meaning |\n|---|---|---|\n");
        for (Key<?> key : keys) {
            List<String> cells = List.of("`" + key.name() + "`", values(key), key.description());
            cells.forEach(
                    cell -> text.append("| ").append(cell.replace("|", "\\|")).append(' '));
            text.append("|\n");
        }
        return keys.isEmpty() ? "" : text + "\n";
    }

    /** With the default in bold. */
    private static String values(Key<?> key) {
        Matcher named = Pattern.compile("(?<![^ ])" + Pattern.quote(key.defaultText()) + "(?=$|[ ,])")
                .matcher(key.values());
        return named.find() ? named.replaceFirst("**$0**") : key.values() + ": **" + key.defaultText() + "**";
    }

    private static String fenced(String language, String text) {
        return "```" + language + "\n" + text.strip() + "\n```\n";
    }

    private static String read(String file) {
        try {
            return Files.readString(Path.of(file));
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    private static void expect(Path file, String text) throws IOException {
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(file, text);
        }
        assertEquals(text, Files.readString(file), file + " is out of date: run scripts/regenerate.");
    }
}
