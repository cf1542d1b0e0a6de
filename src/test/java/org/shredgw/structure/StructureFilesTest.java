package org.shredgw.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeSet;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.Crystal;

class StructureFilesTest {
    private static final Map<String, String> FILES = Map.of(
            "POSCAR", Samples.POSCAR, "a.cif", Samples.CIF, "a.xyz", Samples.XYZ, "vasprun.xml", Samples.VASPRUN);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "POSCAR | 4.2 | -18.522 ! the volume",
                "POSCAR | 4.2 | 4.2 4.2d0 4.2",
                "POSCAR | Mg O\\n | ``",
                "POSCAR | Mg O\\n1 1 | Mg_pv/1a2b\\nO\\n1\\n1",
                "POSCAR | Direct\\n0 0 0 | selective dynamics\\nK\\n0 0 0 T F T",
                "a.cif | _atom_site_type_symbol | _atom_site_other",
                "a.cif | 0 0 0 | . . .",
                "a.cif | _cell_angle_beta 90. | ``",
                "a.cif | O1 O2- | Mg2 Mg 1 0.5 0.5 0\\nO1 O",
                "a.xyz | Mg 0 | 12 0",
                "a.xyz | pbc=\"T T T\" | PBC=[true, true, true]",
                "vasprun.xml | <c>Mg</c> | <c>M</c>"
            })
    void aVariantIsTheSameCrystalInEveryEncoding(String name, String old, String replacement) throws IOException {
        Crystal clean = read(name, FILES.get(name)).crystal();
        IdealCell cell = IdealCell.of(clean, 1e-6, true);
        assertEquals(48, cell.rotations().size());
        assertEquals(18.522, cell.crystal().lattice().volume() * Math.pow(Units.ANGSTROM_PER_BOHR, 3), 1e-6);
        String text = changed(name, old, replacement);
        Samples.assertSame(clean, read(name, text).crystal(), text);
        Samples.assertSame(
                clean, read(name, "\uFEFF" + text.replace("\n", "\r\n")).crystal(), text);
        Path packed = folder.resolve(name + ".gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(text.getBytes(name.endsWith("xml") ? StandardCharsets.UTF_8 : StandardCharsets.UTF_16));
        }
        Samples.assertSame(clean, Samples.read(packed).crystal(), text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "POSCAR | Mg O\\n1 1 | 2 | names no elements",
                "POSCAR | 1 1 | 1 2000000000 | more than 1000 atoms",
                "POSCAR | Mg O | Mg H.75 | 'H.75' is not a chemical element",
                "POSCAR | 0.5 0.5 0.5 | 1 0 0.01 | overlap",
                "POSCAR | 0.5 0 0.5 | 0,5 0 0,5 | line 4",
                "POSCAR | Direct | Direct configuration= 1 | XDATCAR",
                "a.cif | 1.000(3) | 0.75(1) | the site 'Mg1' has the partial occupancy '0.75(1)'",
                "a.cif | _as_xyz | _other | lists no symmetry operations",
                "a.cif | 3 '+x+1/2,y,z-1/2' | `` | do not form a group",
                "a.cif | 'x, y, z' | 'x, y y, z' | not a symmetry operation",
                "a.cif | _cell_length_c 4.2 | _cell_length_c ? | _cell_length_c has no value",
                "a.cif | at 300 K | \\nat 300 K | line 9",
                "a.cif | 0.5000(2) 0.5 | 0.5 | lacks a value",
                "a.xyz | 2.1 0\" | 0\" | no whole Lattice",
                "a.xyz | pbc | occupancy=\"_JSON {\\\"0\\\": {\\\"Mg\\\": 0.5}}\" pbc | partial occupancy '0.5'",
                "a.xyz | O 2.1 2.1 2.1 | O 2.1 2.1 2.1\\nVEC1 1 0 0 | line 5",
                "vasprun.xml | </modeling> | `` | still running",
                "vasprun.xml | <scstep/><eig | <scstep><eig | malformed"
            })
    void refusesByName(String name, String old, String replacement, String reason) {
        String message = assertThrows(InputException.class, () -> read(name, changed(name, old, replacement)))
                .getMessage();
        assertTrue(message.contains(reason) && message.contains(name), message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "POSCAR | Mg O\\n1 1 | 1 1 | taken from its title",
                "a.cif | 'Mg O' | 'Mg O2 H2' | Atoms may be missing",
                "vasprun.xml | NSW\"> 9 | NSW\"> 2 | used all NSW steps",
                "vasprun.xml | NELM\"> 60 | NELM\"> 2 | used all NELM steps",
                "vasprun.xml | LDAU\"> F | LDAU\"> T | DFT+U",
                "vasprun.xml | LHFCALC\"> F | LHFCALC\"> T | hybrid"
            })
    void warnsByName(String name, String old, String replacement, String reason) throws IOException {
        assertEquals(List.of(), read(name, FILES.get(name)).warnings());
        String warnings = read(name, changed(name, old, replacement)).warnings().toString();
        assertTrue(warnings.contains(reason), warnings);
    }

    @Test
    void ofSeveralBlocksTheFirstIsFlaggedAndAnotherCanBeNamed() throws IOException {
        String other = Samples.CIF.replace("periclase", "lime").replace("Mg", "Ca");
        Structure first = read("a.cif", Samples.CIF + other);
        assertTrue(first.elements().contains("Mg") && first.warnings().get(0).contains("'lime'"));
        Structure named = Cif.read(first.file(), Optional.of("LIME"));
        assertTrue(named.elements().contains("Ca") && named.warnings().isEmpty());
    }

    @Test
    void aSlabOfExtendedXyzGetsVacuumAndKeepsItsChargeAndSpin() throws IOException {
        Structure slab = read("a.xyz", changed("a.xyz", "pbc=\"T T T\"", "pbc=\"T F T\" charge=-1 multiplicity=2"));
        assertEquals(List.of(1), VacuumBox.openAxes(slab.crystal()));
        assertEquals(-1, slab.charge());
        assertEquals(OptionalDouble.of(1), slab.magnetism().fixedTotal());
    }

    /** Nothing but an InputException may come of a damaged file. */
    @Test
    void aDamagedFileIsReadOrRefused() throws IOException {
        Random random = new Random(19);
        List<String> words = List.of(
                "",
                "\n",
                "-",
                "0",
                "1e999",
                "99999999999",
                "NaN",
                "'",
                "\"",
                "(",
                "*",
                ";",
                "=",
                "loop_",
                "1/0",
                ":",
                "<");
        int refused = 0;
        for (String name : new TreeSet<>(FILES.keySet())) {
            for (int trial = 0; trial < 400; trial++) {
                StringBuilder text = new StringBuilder(FILES.get(name));
                for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                    int at = random.nextInt(text.length());
                    text.replace(
                            at,
                            at + random.nextInt(random.nextInt(9) == 0 ? 80 : 4),
                            words.get(random.nextInt(words.size())));
                }
                try {
                    Path file = Files.writeString(folder.resolve(name), text);
                    Structure read = StructureFormat.of(file).orElseThrow().read(file, Optional.empty());
                    assertTrue(read.crystal().lattice().volume() > 0, text.toString());
                } catch (InputException expected) {
                    refused++;
                }
            }
            Files.delete(folder.resolve(name));
        }
        assertTrue(refused > 400 && refused < 1500, refused + " were refused");
    }

    private Structure read(String name, String text) throws IOException {
        return Samples.read(folder.resolve(name), text);
    }

    private static String changed(String name, String old, String replacement) {
        String before = old.replace("\\n", "\n");
        assertTrue(FILES.get(name).contains(before), old);
        return FILES.get(name).replace(before, replacement.replace("\\n", "\n"));
    }
}
