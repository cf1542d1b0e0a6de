package org.shredgw.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.core.Units;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;
import org.shredgw.report.Json;

/** Files that ASE and pymatgen wrote, against what they read back. scripts/structure-oracles.py stores them. */
class WrittenByOthersTest {
    @Test
    void eachFileReadsAsItsWriterReadsIt(@TempDir Path folder) throws IOException {
        JsonNode records;
        try (InputStream in = StructureText.open(Path.of("fixtures/oracles/structures.json.gz"))) {
            records = Json.tree(in.readAllBytes());
        }
        assertEquals(86, records.size());
        for (JsonNode record : records) {
            // The name is left out, so the format has to be told by content.
            Structure read =
                    Samples.read(folder.resolve("file"), record.get("text").asText());
            Matrix3 cell = Matrix3.of(numbers(record.get("cell"))).times(1 / Units.ANGSTROM_PER_BOHR);
            double[] x = numbers(record.get("positions"));
            boolean molecule = cell.determinant() == 0;
            Lattice lattice = new Lattice(molecule ? Matrix3.IDENTITY.times(1 / Units.ANGSTROM_PER_BOHR) : cell);
            Crystal expected = new Crystal(
                    lattice,
                    IntStream.range(0, x.length / 3)
                            .mapToObj(i -> new Crystal.Atom(
                                    record.get("elements").get(i).asText(),
                                    new Vector3(x[3 * i], x[3 * i + 1], x[3 * i + 2])))
                            .toList());
            String name = record.get("name").asText();
            Samples.assertSame(molecule ? expected.in(read.crystal().lattice()) : expected, read.crystal(), name);
            assertEquals(molecule ? 3 : 0, VacuumBox.openAxes(read.crystal()).size(), name);
            if (read.magnetism().hasMoments() || name.endsWith("extxyz")) {
                assertEquals(
                        Arrays.stream(numbers(record.get("moments"))).boxed().toList(),
                        read.magnetism().moments());
            }
        }
    }

    private static double[] numbers(JsonNode list) {
        return IntStream.range(0, list.size())
                .mapToDouble(i -> list.get(i).asDouble())
                .toArray();
    }
}
