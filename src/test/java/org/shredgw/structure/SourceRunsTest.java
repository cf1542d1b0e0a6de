package org.shredgw.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.math.Vector3;

/** What is taken from a run besides its structure, and which file of a folder stands for it. */
class SourceRunsTest {
    private static final String OUTCAR = """
               TITEL  = PAW_PBE Mg_pv 13Apr2007
               POMASS =   24.305; ZVAL   =    8.000    mass and valenz
               TITEL  = PAW_PBE O 08Apr2002
               POMASS =   16.000; ZVAL   =    6.000    mass and valenz
             magnetization (x)

            # of ion       s       p       d       tot
            ------------------------------------------
                1        0.010   0.020   0.000   0.030
                2        0.100   0.800   0.000   0.900
            --------------------------------------------------
            tot          0.110   0.820   0.000   0.930
             reached required accuracy - stopping structural energy minimisation
             General timing and accounting informations for this job:
            """;

    @TempDir
    Path folder;

    @Test
    void aVaspFolderGivesItsLastStructureWithItsChargeAndMoments() throws IOException {
        Files.writeString(folder.resolve("CHGCAR"), Samples.POSCAR);
        Files.writeString(folder.resolve("start.cif"), Samples.CIF);
        Files.writeString(folder.resolve("POSCAR"), Samples.POSCAR);
        Files.writeString(
                folder.resolve("INCAR"), "ispin = 2; MAGMOM = 2*0.6 ! LDAU = T\nNSW=9\nIBRION=2\nNELECT = 13\n");
        Structure start = Samples.read(folder);
        assertEquals(List.of(0.6, 0.6), start.magnetism().moments());
        assertTrue(start.warnings().get(0).contains("start of a relaxation")
                && start.warnings().get(1).contains("NELECT"));

        Files.writeString(folder.resolve("CONTCAR"), Samples.POSCAR.replace("Mg O\n", ""));
        Files.writeString(folder.resolve("OUTCAR"), OUTCAR);
        Structure end = Samples.read(folder);
        assertEquals(List.of("Mg", "O"), end.elements());
        assertEquals(Magnetism.of(List.of(0.03, 0.9), true), end.magnetism());
        assertEquals(1, end.charge());
        assertEquals(List.of(), end.warnings());
        Files.writeString(folder.resolve("OUTCAR"), OUTCAR.replace("reached", ""));
        assertTrue(Samples.read(folder).warnings().get(0).contains("EDIFFG"));

        Files.writeString(folder.resolve("vasprun.xml"), Samples.VASPRUN.replace("> 8.0", "> 10.0"));
        assertEquals(-2, Samples.read(folder).charge());
        assertEquals(Magnetism.none(2), Samples.read(folder).magnetism());
        Files.writeString(folder.resolve("vasprun.xml"), Samples.VASPRUN.substring(0, 500));
        assertThrows(IncompleteInputException.class, () -> Samples.read(folder));
        assertTrue(Samples.read(folder.resolve("CONTCAR")).warnings().get(0).contains("cut short"));
    }

    @Test
    void aPwRunIsAStructureOnlyIfItIsUltrasoftOrPaw() throws IOException {
        Path save =
                Fixtures.copy(Fixtures.fixture("espresso-antiferromagnet/run.save"), folder.resolve("out/run.save"));
        Files.writeString(folder.resolve("start.cif"), Samples.CIF);
        assertEquals(List.of(), StructureFinder.in(folder));
        Crystal stored = Fixtures.read(save).crystal();

        Path xml = save.resolve(Fixtures.XML);
        Fixtures.replace(xml, "<paw>false", "<paw>true");
        Fixtures.replace(xml, "</dft>", "<dftU/></dft>");
        Fixtures.replace(xml, "<tot_charge>0", "<tot_charge>1");
        Structure read = Samples.read(folder);
        assertEquals(List.of("H", "H"), read.elements());
        assertEquals(
                stored.atoms().get(1).position(), read.crystal().atoms().get(1).position());
        assertTrue(
                read.magnetism().moments().get(0) * read.magnetism().moments().get(1) < 0);
        assertEquals(1, read.charge());
        assertTrue(read.warnings().get(0).contains("DFT+U"));

        Fixtures.replace(xml, "<convergence_achieved>true", "<convergence_achieved>false");
        assertThrows(InputException.class, () -> Samples.read(folder));
    }

    @Test
    void anAbinitPawRunIsReadAndItsUnfinishedRelaxationFlagged() throws IOException {
        Structure read = Samples.read(Fixtures.copy(Fixtures.fixture("abinit-paw"), folder));
        assertEquals(List.of("Si", "Si"), read.elements());
        assertEquals(Math.pow(10.26, 3) / 4, read.crystal().lattice().volume(), 1e-9);
        // The deck starts from 0.252, and the atom is on its way back to 0.25.
        Vector3 bond = read.crystal()
                .atoms()
                .get(1)
                .position()
                .minus(read.crystal().atoms().get(0).position());
        assertEquals(0.251, bond.x(), 5e-4);
        assertEquals(List.of(1.0, -0.5), read.magnetism().moments());
        assertEquals(1, read.warnings().size());
        assertTrue(read.warnings().get(0).contains("tolmxf"));

        Path last = Files.move(read.file(), folder.resolve("dfto_DS10_GSR.nc"));
        Files.copy(last, folder.resolve("dfto_DS9_GSR.nc"));
        assertEquals(List.of(last), StructureFinder.in(folder));
    }

    @Test
    void twoStructuresInAFolderAreRefused() throws IOException {
        Files.writeString(folder.resolve("a.cif"), Samples.CIF);
        Files.writeString(folder.resolve("b.xyz"), Samples.XYZ);
        assertTrue(assertThrows(InputException.class, () -> Samples.read(folder))
                .getMessage()
                .contains("a.cif, b.xyz"));
    }
}
