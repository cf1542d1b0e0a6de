package org.shredgw.job.relax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.Runs;
import org.shredgw.camel.GwComponent;
import org.shredgw.cli.Invocation;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.core.files.Folders;
import org.shredgw.report.Json;

/** From a deck to a gap, through routes/relax.yaml and camel-exec. */
@DisabledOnOs(OS.WINDOWS)
class ChainTest {
    private static final String NAME = "it's ${a} {{b}} $(c)";
    private static final String QUICK = "bands=14\nscreening.cutoff=1Ha\nmethod=cohsex\nstates.bands=4-5\n";

    @TempDir
    Path folder;

    private StandIn pw;
    private Path job;
    private Path deck;
    private Path out;

    @BeforeEach
    void dropADeck() throws IOException {
        pw = new StandIn(folder);
        pw.does(StandIn.CONVERGES);
        job = folder.resolve("inbox").resolve(NAME);
        deck = StandIn.deckIn(job);
        Files.writeString(job.resolve("gw.properties"), QUICK);
        out = folder.resolve("out").resolve(NAME);
    }

    @Test
    void aDeckIsRelaxedOnceWhateverTheGwSettingsAndTheEndpoint() throws IOException {
        String before = Fingerprints.ofAttributes(Folders.filesBelow(job));
        Path messages = folder.resolve("messages");
        JsonNode first = result(run(job, "relax.command=" + pw.command(), "notify=file:" + messages));
        assertEquals(List.of("-nk 1 -in pw.in"), pw.calls());
        assertEquals(before, Fingerprints.ofAttributes(Folders.filesBelow(job)));
        assertEquals("14", first.at("/settings/bands").asText());
        assertEquals("file:...", first.at("/settings/notify").asText());
        JsonNode message = Json.tree(Files.readAllBytes(Folders.list(messages).get(0)));
        assertEquals(NAME, message.get("job").asText());
        assertEquals(first.at("/gap/qp"), message.at("/gap/qp"));

        Path archive = Runs.pack(
                folder.resolve("job.zip"),
                Map.of(
                        "si/relax.in", Files.readAllBytes(deck),
                        "si/gw.properties", Files.readAllBytes(job.resolve("gw.properties")),
                        "si/Si.pz-vbc.UPF", Files.readAllBytes(job.resolve("Si.pz-vbc.UPF"))));
        JsonNode second =
                result(run(archive, "relax.command=" + pw.command(), "exchange.cutoff=3Ha", "notify=nosuch:thing"));
        assertEquals("3 Ha", second.at("/settings/exchange.cutoff").asText());
        assertEquals(1, pw.calls().size());

        pw.does("true");
        Files.writeString(deck, Files.readString(deck).replace("10.0", "10.1"));
        refused(run(deck, "relax.command=" + pw.command()), "without a usable run");
    }

    @Test
    void onlyTheOperatorTurnsDecksOnOrChoosesTheEndpoint() throws IOException {
        refused(run(job), "--set relax.command=pw.x");
        for (String line : List.of("relax.command=" + pw.command(), "notify=log:a", "relax.pseudo-dir=.")) {
            Files.writeString(job.resolve("gw.properties"), line);
            refused(run(job, "relax.command=" + pw.command()), "only the operator");
        }
        assertEquals(List.of(), pw.calls());
        assertFalse(Files.exists(out.resolve("relaxation")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "echo convergence NOT achieved; exit 2 | electrons converged",
                "echo The maximum number of steps has been reached. | used up nstep",
                "echo Maximum CPU time exceeded; exit 255 | max_seconds",
                "echo Error in routine cdiaghg; echo S is singular; exit 1 | cdiaghg S is singular",
                "echo last words >&2; kill -9 $$ | died of signal 9, after \"last words\""
            })
    void aFailureStopsThereEvenWithAGoodSaveFolder(String script, String reason) throws IOException {
        pw.does(script.contains("exit") || script.contains("kill") ? StandIn.CONVERGES + "\n" + script : script);
        refused(run(job, "relax.command=" + pw.command()), reason);
        assertFalse(Files.exists(out.resolve("result.json")));
    }

    @Test
    void aMissingOrEndlessProgramFails() throws IOException {
        refused(run(job, "relax.command=" + folder.resolve("absent")), "absent cannot be started");
        pw.does("sleep 600");
        refused(run(job, "relax.command=" + pw.command(), "relax.timeout=50ms"), "relax.timeout");
    }

    @Test
    void theWatcherStopsPwForAChangeAndForItsOwnEndAndAnnouncesEachOutcome() throws Exception {
        pw.does("sleep 600 & echo $! > child.new; mv child.new child; wait");
        List<String> messages = new CopyOnWriteArrayList<>();
        ProcessHandle second;
        try (DefaultCamelContext camel = watcher(messages)) {
            assertNull(camel.hasComponent("exec"));
            camel.start();
            ProcessHandle first = child(1);
            Files.writeString(deck, Files.readString(deck).replace("10.0", "10.1"));
            second = child(2);
            assertTrue(first.info().command().isEmpty());
        }
        assertTrue(second.info().command().isEmpty());
        assertEquals(List.of(), messages);

        pw.does(StandIn.CONVERGES);
        try (DefaultCamelContext camel = watcher(messages)) {
            camel.start();
            Runs.await("the gap", () -> messages.size() == 1);
            Files.writeString(job.resolve("gw.properties"), "bands=none\n");
            Runs.await("the refusal", () -> messages.size() == 2);
        }
        assertEquals(List.of("done " + NAME, "failed " + NAME), messages);
        assertEquals(3, pw.calls().size());
    }

    private DefaultCamelContext watcher(List<String> messages) throws Exception {
        GwComponent gw = new GwComponent();
        gw.setInbox(job.getParent().toString());
        gw.setOut(out.getParent().toString());
        gw.setSettings(Map.of(
                "relax.command", pw.command(), "notify", "direct:ended", "watch.poll", "20ms", "watch.settle", "40ms"));
        DefaultCamelContext camel = new DefaultCamelContext();
        camel.addComponent("gw", gw);
        camel.addRoutes(new RouteBuilder() {
            @Override
            public void configure() {
                from("gw:watch").to("gw:run").to("gw:save");
                from("direct:ended")
                        .process(exchange -> messages.add(exchange.getIn().getHeader("CamelGwState") + " "
                                + exchange.getIn().getHeader("CamelGwJob")));
            }
        });
        return camel;
    }

    /** The process that the stand-in started on its latest call. */
    private ProcessHandle child(int calls) throws Exception {
        Path note = out.resolve("relaxation/child");
        Runs.await("pw.x", () -> pw.calls().size() == calls && Files.exists(note));
        return ProcessHandle.of(Long.parseLong(Files.readString(note).strip())).orElseThrow();
    }

    private Invocation run(Path input, String... settings) {
        List<String> words = new ArrayList<>(List.of("run", input.toString(), "--out", out.toString()));
        for (String setting : settings) {
            words.addAll(List.of("--set", setting));
        }
        return Invocation.of(words.toArray(String[]::new));
    }

    private JsonNode result(Invocation run) throws IOException {
        assertEquals(0, run.status(), run.err());
        return Json.tree(Files.readAllBytes(out.resolve("result.json")));
    }

    private static void refused(Invocation run, String reason) {
        assertEquals(2, run.status(), run.err());
        assertTrue(run.err().contains(reason), run.err());
    }
}
