package org.shredgw.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.Runs;
import org.shredgw.core.files.Folders;
import org.shredgw.job.queue.OutputFolder;
import org.shredgw.report.Json;

/** The run command with several inputs, and with --json. */
class SeveralInputsTest {
    @TempDir
    Path folder;

    @Test
    void namesakesGetAFolderEachAndABadOneFailsAlone() throws IOException {
        Path out = folder.resolve("out");
        Path first = Runs.copyTo(folder.resolve("é/pwscf.save"));
        Path second = Runs.copyTo(folder.resolve("b/pwscf.save"));
        Files.writeString(second.resolve("gw.properties"), "bands=12\n");
        Path missing = folder.resolve("no\u001b[2J\nsuch");

        Invocation run =
                Invocation.with("run", first, missing, second, "--out", out, "--json", "--set", "screening.cutoff=2Ha");

        assertEquals(2, run.status(), run.err());
        JsonNode printed = Json.tree(run.out().getBytes(StandardCharsets.US_ASCII));
        assertEquals(List.of(out.resolve("b-pwscf.save"), out.resolve("pwscf.save")), Folders.list(out));
        assertEquals(stored(out.resolve("pwscf.save")), printed.get(0));
        assertEquals(missing.toString(), printed.at("/1/error/input").asText());
        assertEquals(stored(out.resolve("b-pwscf.save")), printed.get(2));
        assertTrue(run.err().contains("no?[2J?such"), run.err());
        assertTrue(run.err().contains(out.resolve("b-pwscf.save/report.html").toString()), run.err());

        Invocation alone = Invocation.with(
                "run", second, "--out", folder.resolve("alone"), "--json", "--set", "screening.cutoff=2Ha");
        assertEquals(
                Json.tree(alone.out().getBytes(StandardCharsets.US_ASCII))
                        .at("/gap/qp")
                        .asDouble(),
                printed.at("/2/gap/qp").asDouble(),
                1e-5);
        assertNotEquals(printed.at("/0/gap"), printed.at("/2/gap"));
    }

    @Test
    void anInputKeepsItsFolderFromOneCommandToTheNext() throws IOException {
        Path out = Files.createDirectories(folder.resolve("out/pwscf.save")).getParent();
        Path old = folder.resolve("old/pwscf.save");
        Files.write(out.resolve("pwscf.save/result.json"), Json.bytes(Map.of("input", Map.of("path", old.toString()))));

        assertEquals(out.resolve("out-pwscf.save"), OutputFolder.claim(out, folder.resolve("a/out/pwscf.save")));
        assertEquals(out.resolve("b-out-pwscf.save"), OutputFolder.claim(out, folder.resolve("b/out/pwscf.save")));
        assertEquals(out.resolve("pwscf.save"), OutputFolder.claim(out, old));
        Folders.delete(out.resolve("pwscf.save"));
        assertEquals(out.resolve("out-pwscf.save"), OutputFolder.claim(out, folder.resolve("a/./out/pwscf.save")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--set=bandz=1", "--sett"})
    void aBadSettingOrOptionIsAnErrorInJsonToo(String word) throws IOException {
        Invocation run = Invocation.with("run", Runs.SILICON, "--json", word);

        JsonNode error =
                Json.tree(run.out().getBytes(StandardCharsets.US_ASCII)).get("error");
        assertEquals(2, run.status());
        assertEquals(2, error.get("status").asInt());
        assertTrue(run.err().contains(error.get("message").asText()));
    }

    private static JsonNode stored(Path output) throws IOException {
        return Json.tree(Files.readAllBytes(output.resolve("result.json")));
    }
}
