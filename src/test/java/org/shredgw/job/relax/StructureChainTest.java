package org.shredgw.job.relax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.Runs;
import org.shredgw.camel.Gw;
import org.shredgw.camel.GwComponent;
import org.shredgw.core.InputException;
import org.shredgw.dft.Fixtures;
import org.shredgw.report.Result;
import org.shredgw.structure.Samples;

/** From a structure to a gap, through the dft stage. */
@DisabledOnOs(OS.WINDOWS)
class StructureChainTest {
    private static final String POSCAR = Samples.POSCAR
            .replace("MgO\n4.2", "title &control outdir='/else' /\n5.43")
            .replace("Mg O\n1 1", "Si\n2")
            .replace("0.5 0.5 0.5", "0.25 0.25 0.2501");

    @TempDir
    Path folder;

    private StandIn pw;
    private Path job;
    private Path table;
    private Path out;
    private final Map<String, Object> settings = new HashMap<>(Map.of(
            "bands",
            "14",
            "screening.cutoff",
            "1Ha",
            "method",
            "cohsex",
            "dft.cutoff",
            "12 Ry",
            "dft.smearing",
            "off"));

    @BeforeEach
    void dropAStructure() throws IOException {
        pw = new StandIn(folder);
        pw.does(StandIn.CONVERGES);
        job = Files.createDirectories(folder.resolve("inbox/si"));
        Files.writeString(job.resolve("POSCAR"), POSCAR);
        table = Files.createDirectory(folder.resolve("table"));
        Files.copy(StandIn.FIXTURE.resolve("run.save/Si.pz-vbc.UPF"), table.resolve("it's 14"));
        out = folder.resolve("out/si");
        settings.putAll(Map.of("relax.command", pw.command(), "dft.pseudo-dir", table.toString()));
    }

    @Test
    void theRunIsCachedByItsDeckAndTheResultTellsOfIt() throws Exception {
        Result first = send("gw:dft", "gw:run", "gw:save");
        assertEquals(Map.of("Si", "it's 14"), first.input().recomputed().pseudopotentials());
        assertTrue(Files.readString(out.resolve("report.html")).contains("Symmetry is restored (48 rotations)"));
        assertFalse(Files.readString(out.resolve("scf/pw.in")).contains("else"));
        Files.writeString(job.resolve("POSCAR"), POSCAR.replace("title", "another"));
        assertTrue(send("gw:run").stages().get(0).reused());
        assertEquals(1, pw.calls().size());
        refused("too late", "gw:dft?dft.mesh=2x2x2", "gw:ingest?dft.mesh=4x4x4");
        assertEquals(2, pw.calls().size());
    }

    @Test
    void theOperatorAloneGivesTheCommandAndTheTable() throws IOException {
        for (String line : List.of("dft.pseudo-dir=.", "stage.dft=own")) {
            Files.writeString(job.resolve("gw.properties"), line);
            refused("only the operator", "gw:run");
        }
        Files.delete(job.resolve("gw.properties"));
        settings.remove("dft.pseudo-dir");
        refused("dft.pseudo-dir is not set. The operator can give --set", "gw:run");
        Files.delete(job.resolve("POSCAR"));
        StandIn.deckIn(job);
        Fixtures.replace(job.resolve("Si.pz-vbc.UPF"), " NC ", " US ");
        refused("ultrasoft or PAW pseudopotentials, so GW needs", "gw:run");
        assertEquals(List.of(), pw.calls());
    }

    @Test
    void aBeanCanTakeTheStagesPlace() throws Exception {
        settings.remove("relax.command");
        settings.put("stage.dft", "own");
        Result result = send("gw:run");
        assertNull(result.input().recomputed());
        assertTrue(
                result.warnings().get(0).contains("stage.dft=own"),
                result.warnings().toString());
    }

    @Test
    void aWatchedJobStartsAgainWhenItsElementJoinsTheTable() throws Exception {
        Path away = Files.move(table.resolve("it's 14"), folder.resolve("away"));
        settings.putAll(Map.of("watch.poll", "20ms", "watch.settle", "40ms"));
        try (DefaultCamelContext camel = camel("gw:watch", "gw:run", "gw:save")) {
            camel.start();
            Path status = out.resolve("status.json");
            Runs.await(
                    "the refusal",
                    () -> Files.exists(status) && Files.readString(status).contains("no UPF file for Si"));
            Files.move(away, table.resolve("Si.upf"));
            Runs.await("the gap", () -> Files.exists(out.resolve("result.json")));
        }
        assertEquals(1, pw.calls().size());
    }

    private Result send(String... uris) throws Exception {
        try (DefaultCamelContext camel = camel("direct:in", uris)) {
            camel.start();
            Exchange done = camel.createProducerTemplate().request("direct:in", exchange -> {
                exchange.getMessage().setBody(job);
                exchange.getMessage().setHeader(Gw.OUTPUT, out);
            });
            if (done.getException() != null) {
                throw done.getException();
            }
            return done.getProperty(Gw.RESULT, Result.class);
        }
    }

    private void refused(String reason, String... uris) {
        String message = assertThrows(InputException.class, () -> send(uris)).getMessage();
        assertTrue(message.contains(reason), message);
    }

    private DefaultCamelContext camel(String from, String... uris) throws Exception {
        GwComponent gw = new GwComponent();
        gw.setInbox(job.getParent().toString());
        gw.setOut(out.getParent().toString());
        gw.setSettings(settings);
        DefaultCamelContext camel = new DefaultCamelContext();
        camel.addComponent("gw", gw);
        camel.getRegistry().bind("own", (Processor)
                exchange -> exchange.getMessage().setBody(StandIn.FIXTURE.resolve("run.save")));
        camel.addRoutes(new RouteBuilder() {
            @Override
            public void configure() {
                from(from).to(uris);
            }
        });
        return camel;
    }
}
