package org.shredgw.job.relax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.Runs;
import org.shredgw.core.InputException;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.settings.Settings;

class RecipeTest {
    private static final Settings ON = Settings.of(Map.of("relax.command", "pw.x"));

    @TempDir
    Path job;

    private Path file;
    private String deck;

    @BeforeEach
    void dropADeck() throws IOException {
        file = StandIn.deckIn(job);
        deck = Files.readString(file);
    }

    @Test
    void noPlaceThatTheDeckNamesReachesPw() throws IOException {
        String clean = read(deck).text();
        String text = read(deck.replace(
                        "outdir='out',",
                        "OutDir = \"/else/where\" wfcdir\n='../else', prefix(1:7)='../else', title='else / &end',"
                                + " disk_io='none' ! a / and a '\n"))
                .text();
        assertEquals(clean, text);
        assertTrue(text.contains("outdir = 'out'") && text.contains("celldm(1) = 10.0"), text);
    }

    @Test
    void anOrdinaryFileReadsLikeACleanOneAndOnlyPhysicsChangesItsFingerprint() throws IOException {
        String clean = read(deck).fingerprint();
        String odd = "\uFEFF# silicon\n" + deck.replace("&control", " &CONTROL").replace("\n", "\r\n");
        assertEquals(clean, read(odd).fingerprint());
        Files.writeString(file, odd, StandardCharsets.UTF_16LE);
        assertEquals(clean, Recipe.read(job, DeckFinder.in(job), ON).fingerprint());
        assertNotEquals(clean, read(deck.replace("0.25 0.25", "0.25 0.26")).fingerprint());
        Files.writeString(job.resolve("Si.pz-vbc.UPF"), "<PP_HEADER/>");
        assertNotEquals(clean, read(deck).fingerprint());
    }

    @Test
    void aDeckCutShortBeforeItsLastLineWaits() {
        for (int end = deck.indexOf("prefix"); end < deck.indexOf("2 2 2"); end += 3) {
            String part = deck.substring(0, end);
            assertThrows(IncompleteInputException.class, () -> read(part), part);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Si.pz-vbc.UPF | ../Si.pz-vbc.UPF | holds a path",
                "Si.pz-vbc.UPF | sub/Si.pz-vbc.UPF | plain file name",
                "Si.pz-vbc.UPF | relax.in | not a UPF file",
                "Si.pz-vbc.UPF | Ge.UPF | Ge.UPF is in none of",
                "nat=2 | nat=2, vdw_table_name='/a/b' | vdw_table_name is not a plain word",
                "nat=2 | nat=2; | line 5",
                "&ions | &control | two &control",
                "K_POINTS | &control outdir='/a' /\\nK_POINTS | a namelist",
                "vc-relax | md | only 'scf', 'relax' and 'vc-relax'"
            })
    void refusesByName(String old, String replacement, String reason) throws IOException {
        Files.writeString(file, deck.replace(old, replacement.replace("\\n", "\n")));
        refused(file, reason);
    }

    @Test
    void aFolderIsADeckOnlyWhileNoRunIsThereOrUnderWay() throws IOException {
        Path log = Files.writeString(job.resolve("relax.out"), " Program PWSCF v.6.7 starts\n");
        refused(job, "still writing this log");
        Files.delete(log);
        Files.copy(file, job.resolve("other.in"));
        refused(job, "2 relaxation decks");
        Files.delete(job.resolve("other.in"));

        assertFalse(DeckFinder.in(job).isEmpty());
        Runs.copyTo(job.resolve("out/run.save"));
        assertEquals(List.of(), DeckFinder.in(job));
    }

    @Test
    void aUsersFolderOfTheSameNameIsNotOverwritten(@TempDir Path out) throws IOException {
        Recipe recipe = read(deck);
        Path notes = Files.createDirectory(out.resolve("relaxation")).resolve("notes");
        Files.writeString(notes, "mine");
        assertThrows(InputException.class, () -> WorkFolder.open(recipe, job, out, "relaxation"));
        assertThrows(InputException.class, () -> WorkFolder.open(recipe, job, job, "relaxation"));
    }

    private Recipe read(String text) throws IOException {
        Files.writeString(file, text);
        return Recipe.read(file, DeckFinder.in(file), ON);
    }

    private static void refused(Path input, String reason) {
        String message = assertThrows(InputException.class, () -> Recipe.read(input, DeckFinder.in(input), ON))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }
}
