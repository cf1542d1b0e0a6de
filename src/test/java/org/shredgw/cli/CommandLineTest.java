package org.shredgw.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.Runs;
import org.shredgw.core.files.Folders;
import org.shredgw.job.AllKeys;
import org.shredgw.report.Json;

class CommandLineTest {
    @TempDir
    Path folder;

    private Path save;
    private Path out;

    @BeforeEach
    void copyTheRun() throws IOException {
        save = Runs.copyTo(folder.resolve("it's ${a} {{b}}.save"));
        out = folder.resolve("out ${c} {{d}}");
    }

    @Test
    void runPrintsTheGapAndWritesAResultThatFitsTheSchemas() throws IOException {
        Invocation run = run();
        JsonNode result = result(run);
        assertTrue(run.out()
                .contains(String.format(
                        Locale.ROOT, "gap %.3f eV", result.at("/gap/qp").asDouble())));
        assertEquals(AllKeys.CATALOG.keys().size(), result.get("settings").size());
        assertFits("result", result);
        assertFits("settings", result.get("settings"));
        assertEquals(
                List.of("ingest", "grid", "plan", "polarizability", "dielectric", "self-energy"),
                result.get("stages").findValuesAsText("name"));
    }

    @Test
    void aSelfEnergySettingReusesTheScreeningAndKeepsTheEarlierResult() throws IOException {
        JsonNode first = result(run());
        JsonNode second = result(run("--set", "exchange.cutoff=3 Ha"));
        assertEquals(List.of(), reused(first));
        assertEquals(List.of("polarizability", "dielectric"), reused(second));
        assertNotEquals(first.get("gap"), second.get("gap"));
        assertEquals(
                first,
                Json.tree(
                        Files.readAllBytes(Folders.list(out.resolve("earlier")).get(0))));

        JsonNode uncached = result(run("--set", "exchange.cutoff=3 Ha", "--set", "cache=off"));
        assertEquals(List.of(), reused(uncached));
        assertEquals(uncached.at("/gap/qp").asDouble(), second.at("/gap/qp").asDouble(), 1e-5);
        assertEquals(List.of(), reused(result(run("--set", "bands=12"))));
    }

    @Test
    void laterSourcesOfSettingsWinButAJobCannotRaiseALimit() throws IOException {
        Path config = Files.writeString(folder.resolve("site"), "bands=8\nmethod=cohsex\nthreads=1\nmemory=2g\n");
        Files.writeString(folder.resolve("gw.properties"), "bands=12\nstates.bands=1-2\nthreads=64\nmemory=1g\n");
        Files.writeString(save.resolve("gw.properties"), "states.bands=2-7\nstates.kpoints=0.5 0 0\n");
        JsonNode result = result(run("--config", config, "--set", "states.kpoints=0 0 0"));
        assertEquals(
                List.of("cohsex", "12", "2-7", "0 0 0", "1", "1024m"),
                List.of("method", "bands", "states.bands", "states.kpoints", "threads", "memory").stream()
                        .map(key -> result.get("settings").get(key).asText())
                        .toList());
        assertTrue(result.get("warnings").toString().contains("threads=64"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "screening.cutof=2Ha | screening.cutoff",
                "screening.cutoff=2 | no unit",
                "states.kpoints=0,5 0 0 | comma",
                "engine=no-such | engine=no-such",
                "quadrature=java.lang.Object | no such rule",
                "stage.self-energy=java.lang.Object | no Processor bean",
                "memory=1m | memory"
            })
    void aBadSettingIsRefusedInOneLine(String setting, String cause) {
        assertRefused(run("--set", setting), cause);
    }

    @Test
    void badInputIsRefusedInOneLine() throws IOException {
        Path settings = Files.writeString(save.resolve("gw.properties"), "cache.dir=elsewhere\n");
        assertRefused(run(), "only the operator");
        Files.delete(settings);
        Path file = save.resolve("wfc2.dat");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 1000));
        assertRefused(run(), "wfc2.dat");
        Folders.delete(save);
        assertRefused(run(), save.toString());
    }

    @Test
    void anArchiveRunsWithItsOwnSettingsAndLeavesNothingUnpacked() throws IOException {
        var entries = Runs.entries();
        entries.put("gw.properties", new byte[] {'b', 'a', 'n', 'd', 's', '=', '1', '2'});
        save = Runs.pack(folder.resolve("si.tar.gz"), entries);
        assertEquals("12", result(run()).at("/settings/bands").asText());
        assertEquals(List.of(), Folders.list(out.resolve(".shredgw/unpacked")));
    }

    @Test
    void theRoutesFolderDecidesWhatRuns() throws IOException {
        Path routes = Files.createDirectory(folder.resolve("routes"));
        String builtIn = Files.readString(Path.of("routes/run.yaml"));
        Files.writeString(routes.resolve("run.yaml"), builtIn.replace("gw:ingest", "gw:ingest?method=cohsex"));
        assertEquals(
                "cohsex", result(run("--routes", routes)).at("/settings/method").asText());
        Files.writeString(routes.resolve("run.yaml"), "- rout: {}");
        assertEquals(2, run("--routes", routes).status());
    }

    @Test
    void planComputesNothing() {
        Invocation plan = Invocation.with("plan", save);
        assertEquals(0, plan.status(), plan.err());
        assertTrue(plan.out().toLowerCase(Locale.ROOT).contains("memory"), plan.out());
        assertFalse(Files.exists(out));
    }

    @Test
    void theListOfSettingsServesAsAConfigAndAsAJobsOwn() throws IOException {
        Path config = Files.writeString(
                folder.resolve("gw.properties"), Invocation.of("settings").out());
        assertEquals(
                0,
                Invocation.with("plan", save, "--config", config, "--set", "cache=off")
                        .status());
    }

    private Invocation run(Object... more) {
        List<Object> words = new ArrayList<>(List.of("run", save, "--out", out, "--set", "screening.cutoff=2Ha"));
        words.addAll(List.of(more));
        return Invocation.with(words.toArray());
    }

    private JsonNode result(Invocation run) throws IOException {
        assertEquals(0, run.status(), run.err());
        return Json.tree(Files.readAllBytes(out.resolve("result.json")));
    }

    private static List<String> reused(JsonNode result) {
        return result.get("stages").findParents("reused").stream()
                .filter(stage -> stage.get("reused").asBoolean())
                .map(stage -> stage.get("name").asText())
                .toList();
    }

    private void assertRefused(Invocation run, String cause) {
        assertEquals(2, run.status(), run.err());
        assertEquals(1, run.err().lines().count(), run.err());
        assertTrue(run.err().contains(cause), run.err());
        assertEquals("", run.out());
        assertFalse(Files.exists(out));
    }

    private static void assertFits(String schema, JsonNode json) throws IOException {
        String text = Files.readString(Path.of("plugin-descriptor", schema + ".schema.json"));
        assertEquals(
                Set.of(),
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                        .getSchema(text)
                        .validate(json));
    }
}
