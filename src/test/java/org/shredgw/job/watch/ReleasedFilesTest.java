package org.shredgw.job.watch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shredgw.Runs;
import org.shredgw.cli.Invocation;
import org.shredgw.core.files.Folders;
import org.shredgw.job.SettingsLayers;
import org.shredgw.report.Json;
import org.shredgw.report.Result;
import org.shredgw.report.export.SideFiles;
import org.shredgw.report.plot.Text;
import org.shredgw.settings.Settings;

/** A watcher's output folder as each release wrote it, for the small silicon run, an entry that held no run, and more. */
class ReleasedFilesTest {
    private static final Path RELEASES = Path.of("src/test/resources/released");

    @TempDir
    Path folder;

    static List<Path> releases() throws IOException {
        return Folders.list(RELEASES);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyStoredFieldIsReadAndWrittenAgain(Path release) throws IOException {
        for (Path job : Folders.list(release.resolve("results"))) {
            if (Files.exists(job.resolve("result.json"))) {
                assertWrittenAgain(job);
            }
        }
    }

    private void assertWrittenAgain(Path job) throws IOException {
        Result result = new ObjectMapper().readValue(job.resolve("result.json").toFile(), Result.class);
        assertKept(job.resolve("result.json"), result);
        assertKept(job.resolve("status.json"), JobStatus.read(job).orElseThrow());
        SideFiles.save(result, null, folder);
        for (String name : List.of("states.csv", "bands.csv", "eqp0.dat", "eqp1.dat")) {
            assertEquals(Files.readString(job.resolve(name)), Files.readString(folder.resolve(name)), name);
        }
        assertTrue(Files.readString(folder.resolve("report.html"))
                .contains(Text.ev(result.gap().qp())));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theStatusCommandAndTheIndexShowEveryJob(Path release) throws IOException {
        Path out = copyResults(release);
        String listing = Invocation.of("status", out.toString()).out();
        for (String job : List.of("silicon", "refused")) {
            JsonNode stored = Json.tree(Files.readAllBytes(out.resolve(job).resolve("status.json")));
            assertTrue(
                    listing.matches(
                            "(?s).*\n" + job + " +" + stored.get("state").asText() + " +"
                                    + Pattern.quote(stored.get("message").asText()) + "\n.*"),
                    listing);
        }
        Files.delete(out.resolve("gaps.csv"));
        Files.delete(out.resolve("index.html"));
        new JobIndex(out).update();
        List<String> before = Files.readAllLines(release.resolve("results/gaps.csv"));
        List<String> now = Files.readAllLines(out.resolve("gaps.csv"));
        for (int row = 0; row < before.size(); row++) {
            assertTrue(now.get(row).startsWith(before.get(row)), "new columns come last: " + now.get(row));
        }
        assertTrue(Files.readString(out.resolve("index.html")).contains("./silicon/report.html"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theWatcherNeitherRepeatsNorLosesAFinishedJob(Path release) throws Exception {
        Path out = copyResults(release);
        Path silicon = Runs.copyTo(folder.resolve("inbox/silicon"));
        Files.copy(release.resolve("gw.properties"), silicon.resolve("gw.properties"));
        assertRecognised(release, silicon, out);
        if (Files.exists(release.resolve("accuracy.properties"))) {
            Path scf = copy(Path.of("fixtures/scf-silicon"), folder.resolve("inbox/accuracy"));
            Files.copy(release.resolve("accuracy.properties"), scf.resolve("gw.properties"));
            assertRecognised(release, scf, out);
        }
    }

    private static void assertRecognised(Path release, Path entry, Path out) throws Exception {
        Path job = out.resolve(entry.getFileName());
        JobStatus stored = JobStatus.read(job).orElseThrow();
        SettingsLayers layers =
                new SettingsLayers(Settings.of(Map.of("watch.settle", "10ms")), Settings.DEFAULTS, Settings.DEFAULTS);
        Watcher watcher = new Watcher(
                entry.getParent(),
                out,
                layers,
                (input, output, progress) -> "computed again",
                (input, output, status) -> {});
        try {
            // The copy has new file times, so the watcher must recognise it by its content.
            Runs.await("the job to be checked", () -> {
                watcher.offer(entry);
                JobStatus now = JobStatus.read(job).orElseThrow();
                return now.settled() && !now.seen().equals(stored.seen());
            });
        } finally {
            watcher.stop();
        }
        assertEquals(stored.message(), JobStatus.read(job).orElseThrow().message());
        Path released = release.resolve("results").resolve(entry.getFileName());
        assertEquals(-1, Files.mismatch(released.resolve("result.json"), job.resolve("result.json")));
    }

    @Test
    void theIndexShowsAJobsMeshAccuracyErrorBarAndWarnings() throws IOException {
        Path out = copyResults(RELEASES.resolve("1.1.0"));

        new JobIndex(out).update();

        String row = Files.readString(out.resolve("index.html"))
                .split("accuracy/report.html")[1]
                .split("</tr>")[0];
        for (String cell : List.of(">2x2x2<", ">0.200<", ">1.702 ± 0.030<", "<li>The k mesh 2x2x2 is coarse")) {
            assertTrue(row.contains(cell), row);
        }
    }

    private static void assertKept(Path file, Object read) throws IOException {
        assertKept("", Json.tree(Files.readAllBytes(file)), Json.tree(Json.bytes(read)));
    }

    private static void assertKept(String pointer, JsonNode stored, JsonNode written) {
        if (stored.isObject()) {
            stored.properties().forEach(field -> assertKept(pointer + "/" + field.getKey(), field.getValue(), written));
        } else if (stored.isArray()) {
            IntStream.range(0, stored.size()).forEach(i -> assertKept(pointer + "/" + i, stored.get(i), written));
        } else {
            assertEquals(stored, written.at(pointer), pointer);
        }
    }

    private Path copyResults(Path release) throws IOException {
        return copy(release.resolve("results"), folder.resolve("results"));
    }

    private static Path copy(Path from, Path to) throws IOException {
        for (Path file : Folders.filesBelow(from)) {
            Path copy = to.resolve(from.relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
        return to;
    }
}
