package org.shredgw.report.export;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.Runs;
import org.shredgw.cli.Invocation;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.report.Result;

class SideFilesTest {
    /** A result of the first release, with two spins and none of the later fields. */
    private static final String OLD = """
            {"formatVersion": 1, "version": "1", "settings": {%s}, "coulombHead": 1, "stages": [], "warnings": ["<b>"],
             "input": {"path": "/in/<i>.save", "program": "p", "functional": "f", "hash": "h"},
             "states": [
              {"k": [0.5, -0.25, 0], "spin": 1, "band": 4, "eDft": -1, "vxc": -10, "sigmaX": -12, "sigmaC": 1,
               "z": 0.75, "eQp": -1.7, "occupation": 1, "flags": ["unphysical-z", "no-solution"]},
              {"k": [0.5, -0.25, 0], "spin": 2, "band": 4, "eDft": 2, "vxc": -10, "sigmaX": -5, "sigmaC": -3,
               "z": 0.5, "eQp": 3, "occupation": 0, "flags": []}]}""";

    @TempDir
    Path out;

    @Test
    void theTablesHaveTheirFormats() throws IOException {
        SideFiles.save(old(""), null, out);
        String block = "%13.9f%13.9f%13.9f%8d\n%8d%8d%15.9f%15.9f\n%8d%8d%15.9f%15.9f\n";
        assertEquals(
                String.format(Locale.ROOT, block, .5, -.25, 0., 2, 1, 4, -1., -2., 2, 4, 2., 4.), read("eqp0.dat"));
        assertEquals(
                String.format(Locale.ROOT, block, .5, -.25, 0., 2, 1, 4, -1., -1.75, 2, 4, 2., 3.), read("eqp1.dat"));
        assertEquals(
                "0.500000,-0.250000,0.000000,1,4,1.000000,-1.000000,-10.000000,-12.000000,1.000000,0.750000,-1.700000,"
                        + "-0.700000,unphysical-z no-solution",
                read("states.csv").lines().toList().get(1));
        assertEquals(1, read("bands.csv").lines().count());
        assertTrue(read("report.html").contains("<h1>&lt;i&gt;.save</h1>"));
        assertTrue(read("report.html").contains("<li>&lt;b&gt;</li>"));
    }

    @Test
    void textStaysTextInASpreadsheet() {
        Csv csv = new Csv("h").row("=1+1", " @a", "a,\"b\"\nc", "a;=1", "a\t=1", -1.0, Double.NaN);
        assertEquals("h\n'=1+1,' @a,\"a,\"\"b\"\"\nc\",\"a;=1\",\"a\t=1\",-1.000000,\n", csv.toString());
    }

    @Test
    void aFailureLeavesTheEarlierFiles() throws IOException {
        Files.writeString(out.resolve("states.csv"), "earlier");
        assertThrows(InputException.class, () -> SideFiles.save(old("\"export.dielectric\": \"on\""), null, out));
        assertEquals(List.of(out.resolve("states.csv")), Folders.list(out));
        assertEquals("earlier", read("states.csv"));
    }

    @Test
    void theMatrixComesOnRequestAndFromTheCache() throws IOException {
        Result first = run("export.dielectric=0 eV; 10 eV");
        try (HdfFile file = new HdfFile(out.resolve("dielectric.h5"))) {
            assertArrayEquals(
                    new double[] {0, 10},
                    (double[]) file.getDatasetByPath("frequencies_eV").getData(),
                    1e-9);
            float[][][] real = (float[][][]) file.getDatasetByPath("q/0/real").getData();
            int head = real[0].length / 2;
            assertArrayEquals(
                    new int[3], ((int[][]) file.getDatasetByPath("q/0/gvectors").getData())[head]);
            assertEquals(1, real[0][head][head] * first.epsilonInfinity(), 1e-3);
        }
        assertEquals(
                1 + 8 * first.bandStructure().points().size(),
                read("bands.csv").lines().count());
        Result second = run("bandstructure.path=L G");
        assertTrue(second.stages().get(5).reused());
        assertEquals("off the path", second.fundamentalGap().conduction().place());
        assertEquals(first.fundamentalGap().qp(), second.fundamentalGap().qp(), 0.002);
        assertFalse(Files.exists(out.resolve("dielectric.h5")));
        assertTrue(Files.exists(out.resolve("earlier/dielectric.h5")));
    }

    @Test
    void theSchemaDescribesOrTheManualNamesEveryFieldOfTheResult() throws IOException {
        String manual = Files.readString(Path.of("docs/results.md"));
        List<String> fields = new ArrayList<>();
        gather(
                new ObjectMapper()
                        .readTree(
                                Path.of("plugin-descriptor/result.schema.json").toFile()),
                fields);
        assertTrue(fields.contains("eQpLinearised"));
        fields.removeIf(field -> manual.contains("`" + field + "`"));
        assertEquals(List.of(), fields, "docs/results.md lacks these");
    }

    private static void gather(JsonNode schema, List<String> fields) {
        schema.path("properties").properties().stream()
                .filter(field -> !field.getValue().has("description"))
                .forEach(field -> fields.add(field.getKey()));
        schema.forEach(part -> gather(part, fields));
    }

    private Result run(String setting) throws IOException {
        Invocation run = Invocation.of(
                "run",
                Runs.SILICON.toString(),
                "--out",
                out.toString(),
                "--set",
                "screening.cutoff=1Ha",
                "--set",
                setting);
        assertEquals(0, run.status(), run.err());
        return new ObjectMapper().readValue(read("result.json"), Result.class);
    }

    private String read(String name) throws IOException {
        return Files.readString(out.resolve(name));
    }

    private static Result old(String settings) throws IOException {
        return new ObjectMapper().readValue(OLD.formatted(settings), Result.class);
    }
}
