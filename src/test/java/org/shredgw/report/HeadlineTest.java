package org.shredgw.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.Runs;
import org.shredgw.cli.Invocation;
import org.shredgw.core.files.Folders;
import org.shredgw.report.data.Material;
import org.shredgw.report.export.Tables;
import org.shredgw.report.html.ReportPage;

/** The headline in the terminal, the report and the index; and what a result says it is of. */
class HeadlineTest {
    @TempDir
    Path out;

    private String printed;

    @Test
    void aCoarseRunSaysSoEverywhereAndNamesItsInput() throws Exception {
        Result result = run("scf-silicon", "mesh=3x3x3", "bands=16");
        assertEquals(
                List.of("coarse density", "the k mesh misses a band edge", "not converged in bands"), result.doubts());
        assertShownEverywhere(result, String.join(", ", result.doubts()));

        Material material = result.material();
        assertEquals(List.of("3x3x3", "2x2x2"), List.of(material.mesh(), material.scfMesh()));
        assertEquals(12 * 13.605693, material.wavefunctionCutoff(), 1e-4);
        assertEquals(10.26 / 2 * 0.529177, Math.abs(material.lattice().get(0).get(2)), 1e-5);
        assertEquals(
                0.25,
                Math.abs(material.atoms().get(1).position().get(0)
                        - material.atoms().get(0).position().get(0)),
                1e-9);
        byte[] file = Files.readAllBytes(Runs.SILICON.resolve("Si.pz-vbc.UPF"));
        String md5 = HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(file));
        assertEquals(List.of(new Material.PseudopotentialId("Si", "Si.pz-vbc.UPF", md5)), material.pseudopotentials());
        assertTrue(Files.readString(out.resolve("report.html")).contains(md5));
    }

    @Test
    void aNegativeGapIsNotCalledAGap() throws Exception {
        Result result = run("scf-magnet", "bands=24");
        assertEquals(-3.619, result.gap().dft(), 1e-3);
        assertTrue(printed.contains("\nNo gap: ") && !printed.contains("G0W0 gap"), printed);
        assertTrue(result.warnings().toString().contains("fixed moment"));
        assertShownEverywhere(result, "a filled state lies above an empty one, coarse k mesh");
    }

    @Test
    void onlyAFlagOnAStateBehindTheHeadlineIsADoubt() {
        assertEquals(List.of(), Doubts.of(List.of(state(1, "near-pole"), state(2), state(3)), false, null, List.of()));
        assertEquals(
                List.of("band 3 is flagged near-pole"),
                Doubts.of(List.of(state(1), state(2), state(3, "near-pole")), false, null, List.of()));
        assertEquals(
                List.of("band 1 is flagged near-pole"),
                Doubts.of(List.of(state(1, "near-pole"), state(2), state(3)), true, null, List.of()));
    }

    /** A reworded warning would otherwise drop out of the headline unnoticed. */
    @Test
    void everyPhraseThatMarksADoubtIsInSomeWarning() throws IOException {
        StringBuilder code = new StringBuilder();
        for (Path file : Folders.filesBelow(Path.of("src/main/java/org/shredgw"))) {
            code.append(file.endsWith("Doubts.java") ? "" : Files.readString(file));
        }
        String texts = code.toString().replaceAll("(?s)/\\*.*?\\*/", "").replaceAll("\"\\s+\\+ \"", "");
        assertEquals(
                List.of(),
                Arrays.stream(Doubts.WARNINGS)
                        .map(known -> known[0])
                        .filter(phrase -> !texts.contains(phrase))
                        .toList());
    }

    private void assertShownEverywhere(Result result, String doubts) throws IOException {
        List<JobRow> rows = List.of(new JobRow("job", "", "done", "", Json.tree(Json.bytes(result))));
        for (String text : List.of(
                printed,
                ResultTable.summary(result),
                Files.readString(out.resolve("report.html")),
                ReportPage.index(rows),
                Tables.gaps(rows))) {
            assertTrue(text.contains(doubts), text);
        }
    }

    private Result run(String fixture, String... settings) throws IOException {
        List<String> words = new ArrayList<>(
                List.of("run", "fixtures/" + fixture, "--out", out.toString(), "--set=screening.cutoff=1Ha"));
        Arrays.stream(settings).forEach(setting -> words.add("--set=" + setting));
        Invocation run = Invocation.of(words.toArray(String[]::new));
        assertEquals(0, run.status(), run.err());
        printed = run.out();
        return new ObjectMapper().readValue(out.resolve("result.json").toFile(), Result.class);
    }

    /** Bands 1 and 2 are filled. */
    private static Result.State state(int band, String... flags) {
        return new Result.State(
                List.of(0.0, 0.0, 0.0), 1, band, band, 0, 0, 0, 1, band, band < 3 ? 1 : 0, List.of(flags), null);
    }
}
