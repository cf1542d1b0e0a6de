package org.shredgw.job.scf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.core.InputException;
import org.shredgw.dft.Fixtures;
import org.shredgw.job.relax.PwRuns;
import org.shredgw.settings.Settings;
import org.shredgw.structure.Samples;

/** The decks that are written. In place of pw.x, a stored run answers. */
class RecomputationTest {
    private static final String INSULATOR = "silicon-small/silicon.save";
    private static final String ANTIFERROMAGNET = "espresso-antiferromagnet/run.save";
    private static final String CHAIN = Samples.POSCAR
            .replace("0 0.5 0.5\n", "0 1 1\n")
            .replace("Mg O\n1 1", "Ni\n2")
            .replace("0.5 0.5 0.5", "0.5 0 0");

    @TempDir
    Path folder;

    private final Map<String, String> decks = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private UnaryOperator<String> change = text -> text;

    @BeforeEach
    void makeATable() throws IOException {
        Path table = Files.createDirectory(folder.resolve("table"));
        Files.writeString(table.resolve("a"), PseudoTableTest.upf("Mg", "wfc_cutoff=\"44\""));
        Files.writeString(table.resolve("b"), PseudoTableTest.upf("O", "wfc_cutoff=\"0\""));
        Files.writeString(table.resolve("c"), PseudoTableTest.upf("Ni", "wfc_cutoff=\"50\""));
    }

    @Test
    void anElementWithoutAHintIsTestedFromTheOthersHintUntilItsEnergySettles() throws IOException {
        // In Hartree: 90 Ry gains 14 meV over 75 Ry.
        Iterator<Double> all = List.of(-0.9, -1.0, -1.01, -1.0105, 0.0, 0.0).iterator();
        change = xml -> xml.replaceFirst("<etot>[^<]*", "<etot>" + all.next());
        run(Samples.POSCAR, INSULATOR);
        assertEquals(
                "[scf-tests/O-44Ry, scf-tests/O-60Ry, scf-tests/O-75Ry, scf-tests/O-90Ry, scf-tests/trial, scf]",
                decks.keySet().toString());
        assertDeck("ecutwfc = 75.0", "8 8 8 0 0 0", "!smearing", "!nspin", "!isolated");
    }

    @Test
    void withoutAGapInTheTrialThereIsSmearingAndAFinerMesh() throws IOException {
        change = xml -> xml.replaceFirst("<nelec>[^<]*", "<nelec>6");
        run(Samples.POSCAR, INSULATOR, "dft.cutoff", "20 Ha");
        assertDeck("ecutwfc = 40.0", "degauss = 0.02", "12 12 12 0 0 0");
    }

    @Test
    void oppositeMomentsKeepTheirCellAndGuessedOnesAreFlaggedOrDropped() throws IOException {
        run(CHAIN, ANTIFERROMAGNET, "dft.moments", "2 -2");
        assertDeck("nat = 2", "Ni1 1.0 Ni.upf", "(1) = 0.500", "(2) = -0.500", "tot_magnetization = 0.0");
        assertEquals(List.of(), warnings);
        run(CHAIN, INSULATOR);
        assertTrue(decks.get("scf-tests/trial").contains("nspin = 2"));
        assertDeck("nat = 1", "!nspin");
        assertEquals(List.of(), warnings);
        run(CHAIN, ANTIFERROMAGNET);
        assertTrue(warnings.get(0).contains("is a guess"));
        run(CHAIN, ANTIFERROMAGNET, "dft.smearing", "0.02 Ry");
        // Four electrons, with a moment of four at the start and of none after the trial.
        assertTrue(decks.get("scf-tests/trial").contains("nbnd = 8"));
        assertDeck("nbnd = 6", "!tot_magnetization");
        assertThrows(InputException.class, () -> run(CHAIN, INSULATOR, "dft.moments", "3*1"));
    }

    @Test
    void aSlabOrAMoleculeGetsABoxAndAChargedCellIsNotReduced() throws IOException {
        run("1\nLattice=\"0 0 0 0 3 0 0 1.5 2.598076\" pbc=\"F T T\"\nMg 7 0 0\n", INSULATOR);
        assertDeck("assume_isolated = '2D'", "9 9 1 0 0 0", "24.0000000000\nATOMIC_POSITIONS");
        run("2\ncharge=-1\nO 0 0 0\nO 0 0 1.3\n", INSULATOR, "dft.cutoff", "30 Ry");
        assertDeck("assume_isolated = 'mt'", "K_POINTS gamma", "tot_charge = -1.0", "18.0000000000");
        run(CHAIN, INSULATOR, "dft.charge", "1");
        assertDeck("nat = 2", "tot_charge = 1.0");
    }

    @Test
    void settingsLeaveNothingToTest() throws IOException {
        run(
                CHAIN,
                INSULATOR,
                "dft.smearing",
                "0.03 Ry",
                "dft.moments",
                "none",
                "dft.mesh",
                "3x4x5 shifted",
                "dft.cell",
                "given");
        assertEquals(Set.of("scf"), decks.keySet());
        assertDeck("nat = 2", "ecutwfc = 50.0", "degauss = 0.03", "3 4 5 1 1 1", "!nspin");
    }

    private void run(String structure, String answer, String... pairs) throws IOException {
        Settings settings =
                Settings.of(Map.of("dft.pseudo-dir", folder.resolve("table").toString()));
        for (int i = 0; i < pairs.length; i += 2) {
            settings = settings.with(pairs[i], pairs[i + 1]);
        }
        decks.clear();
        PwRuns pw = (name, recipe) -> {
            decks.put(name, recipe.text());
            String xml = Files.readString(Fixtures.fixture(answer).resolve(Fixtures.XML));
            return Files.writeString(folder.resolve(Fixtures.XML), change.apply(xml))
                    .getParent();
        };
        new Recomputation(Samples.read(folder.resolve("structure"), structure), settings, pw, warnings::add).run();
    }

    /** A part that starts with ! must be absent. */
    private void assertDeck(String... parts) {
        String deck = decks.get("scf");
        for (String part : parts) {
            assertEquals(!part.startsWith("!"), deck.contains(part.replace("!", "")), part + " in " + deck);
        }
    }
}
