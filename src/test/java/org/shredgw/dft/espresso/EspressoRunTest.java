package org.shredgw.dft.espresso;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.core.Units;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.Filling;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.hamiltonian.EigenvalueCheck;

class EspressoRunTest {
    /** The header's three records, and then 169 Miller triples, come before the first band at Γ. */
    private static final int FIRST_COEFFICIENT = 156 + 8 + 12 * 169 + 4;

    @Test
    void readsSiliconAndIgnoresStaleFiles(@TempDir Path folder) throws IOException {
        Files.writeString(Fixtures.copy(Fixtures.SILICON, folder).resolve("wfc4.dat"), "left by an earlier run");
        GroundState run = Fixtures.read(folder);
        assertEquals("2x2x2", run.kPoints().mesh().toString());
        assertEquals(96, run.kPoints().group().size());
        assertEquals(Filling.fixed(8), run.bands().filling());
        assertEquals(List.of(), run.warnings());
        assertEquals(6, run.source().files().size());
        // From ABINIT 9.6.2, for the top of the valence band.
        assertEquals(-11.3051, Units.toEv(Fixtures.vxc(run, 0, 0, 4)[3]), 2e-4);
    }

    @Test
    void findsTheUnlistedSymmetryOfAGammaOnlyRunUnlessItIsOff(@TempDir Path folder) throws IOException {
        Fixtures.copy(Fixtures.fixture("espresso-gamma/run.save"), folder);
        Fixtures.replace(folder.resolve(Fixtures.XML), "crystal_symmetry", "lattice_symmetry");
        assertTrue(Fixtures.read(folder).wavefunctions().real());
        assertEquals(96, Fixtures.read(folder).kPoints().group().size());
        Fixtures.replace(folder.resolve(Fixtures.XML), "<nosym>false", "<nosym>true");
        assertEquals(2, Fixtures.read(folder).kPoints().group().size());
    }

    /** A moment along [111] of a cube leaves six operations, and six more with time reversal. */
    @Test
    void aMagnetHasTimeReversalOnlyWithOperationsThatFlipItsMoment() {
        List<Symmetry> group =
                Fixtures.read(Fixtures.fixture("espresso-magnet")).kPoints().group();
        assertEquals(12, group.size());
        assertEquals(6, group.stream().filter(Symmetry::timeReversal).count());
        assertFalse(group.stream()
                .anyMatch(op -> op.timeReversal() && op.rotation().equals(Symmetry.IDENTITY.rotation())));
    }

    @Test
    void aShiftedMeshKeepsOnlyPartOfTheSymmetry() {
        GroundState run = Fixtures.read(Fixtures.fixture("berkeleygw-real/run.save"));
        assertEquals("2x2x2, shifted", run.kPoints().mesh().toString());
        assertEquals(24, run.kPoints().group().size());
    }

    @Test
    void readsSmearingInHartreeFromOldVersionsToo(@TempDir Path folder) throws IOException {
        Path xml = Fixtures.copy(Fixtures.fixture("espresso-collinear/run.save"), folder)
                .resolve(Fixtures.XML);
        Filling expected = new Filling(4, OptionalDouble.empty(), Filling.Smearing.FERMI_DIRAC, 0.0025);
        assertEquals(expected, Fixtures.read(folder).bands().filling());
        Fixtures.replace(xml, "6\\.7MaX", "6.4.1");
        assertEquals(expected, Fixtures.read(folder).bands().filling());
        Fixtures.replace(xml, "degauss=\"[^\"]*", "degauss=\"0.005");
        assertEquals(expected, Fixtures.read(folder).bands().filling());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<uspp>false | <uspp>true | ultrasoft",
                "<paw>false | <paw>true | PAW",
                "<functional>PZ | <functional>SCAN | no vxc.dat",
                "<functional>PZ | <functional>XC-000I-000I-000I-000I-263L-267L | meta-GGA",
                "</functional> | </functional><hybrid/> | hybrid",
                "</functional> | </functional><vdW><vdw_corr>TS</vdw_corr></vdW> | Tkatchenko",
                "</functional> | </functional><vdW><vdw_corr>mbd_vdw</vdw_corr></vdW> | many-body",
                "</functional> | </functional><vdW><non_local_term>vv10</non_local_term></vdW> | no vxc.dat",
                "</input> | <twoch_><twochem>true</twochem></twoch_></input> | photoexcited",
                "</input> | <ekin_functional><qcutz>7.5e1</qcutz></ekin_functional></input> | qcutz",
                "</input> | <spin_constraints><spin_constraints>atomic</spin_constraints></spin_constraints></input> | constrained_",
                "</functional> | </functional><dftU/> | DFT+U",
                "<wf_collected>true | <wf_collected>false | wf_collect=.true.",
                "<status>0 | <status>255 | stopped early",
                "<calculation>nscf | <calculation>scf | before the electrons converged",
                "<occupations_kind>fixed | <occupations_kind>from_input | from_input",
                "nk1=\"2\" | nk1=\"4\" | incomplete mesh",
                "<nks>3 | <nks>300000000 | <nks> is 300000000",
                "<nelec>8[^<]* | <nelec>NaN | not a finite number",
                "<ehart>6.18 | <ehart>6.28 | comes from another run",
                "(index=\"2\">)2.565 | $12.665 | symmetry that the atoms",
                "<qes:espresso  | <!DOCTYPE x [<!ENTITY e \"PZ\">]><qes:espresso a=\"&e;\" | malformed"
            })
    void refusesByName(String pattern, String replacement, String cause, @TempDir Path folder) throws IOException {
        Fixtures.replace(Fixtures.copy(Fixtures.SILICON, folder).resolve(Fixtures.XML), pattern, replacement);
        Fixtures.refusal(folder, folder.toString(), cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "</functional> | </functional><vdW><vdw_corr>grimme-d3</vdw_corr></vdW> |",
                "</input> | <twoch_><twochem>false</twochem></twoch_></input> |",
                "</input> | <ekin_functional><qcutz>0.000e0</qcutz></ekin_functional></input> |",
                "</functional> | </functional><future><on>false</on><size>0.0e0 0</size></future> |",
                "</functional> | </functional><future><on>true</on></future> | dft/future",
                "</functional> | </functional><vdW><vdw_corr>newer</vdw_corr></vdW> | vdw_corr='newer'"
            })
    void warnsOnlyOfUnknownOptionsThatAreOn(String pattern, String replacement, String named, @TempDir Path folder)
            throws IOException {
        Fixtures.replace(Fixtures.copy(Fixtures.SILICON, folder).resolve(Fixtures.XML), pattern, replacement);
        List<String> warnings = Fixtures.read(folder).warnings();

        assertEquals(named == null ? 0 : 1, warnings.size(), warnings.toString());
        assertTrue(named == null || warnings.get(0).contains(named));
    }

    /** The mirror x ↔ y, with half a cell along z, exchanges the two atoms, whose moments are opposite. */
    @Test
    void aPointThatASpinFlipSavedIsRestored(@TempDir Path folder) throws IOException {
        GroundState whole = Fixtures.read(Fixtures.fixture("espresso-antiferromagnet"));
        Path xml = Fixtures.copy(Fixtures.fixture("espresso-antiferromagnet/run.save"), folder)
                .resolve(Fixtures.XML);
        Fixtures.replace(xml, "(?s)(<nks>)4(.*)<ks_energies>.*</ks_energies>", "$13$2");
        Fixtures.refusal(folder, "incomplete mesh");
        Fixtures.replace(
                xml,
                "</symmetries>",
                "<colin_mag>2</colin_mag><symmetry><info time_reversal=\"true\">crystal_symmetry</info><rotation>0 1 0 1 0 0 0 0 1</rotation>"
                        + "<fractional_translation>0 0 0.5</fractional_translation></symmetry>$0");
        GroundState restored = EigenvalueCheck.of(Fixtures.read(folder));

        assertEquals(List.of(), restored.warnings());

        for (int spin = 0; spin < 2; spin++) {
            assertArrayEquals(whole.energies()[spin][3], restored.energies()[spin][3], 1e-5);
            assertArrayEquals(whole.vxc(spin, 3, 2), restored.vxc(spin, 3, 2), 1e-5);
        }
        Fixtures.replace(xml, ">0 0 0.5<", ">0 0 0<");
        Fixtures.refusal(folder, "spin flip");
    }

    @Test
    void aTableForAHybridNeedsProofOrItsOwnName(@TempDir Path folder) throws IOException {
        Fixtures.replace(
                Fixtures.copy(Fixtures.SILICON, folder).resolve(Fixtures.XML),
                "</functional>",
                "</functional><hybrid/>");
        Files.copy(Fixtures.fixture("berkeleygw-complex/vxc.dat"), folder.resolve("vxc.dat"));
        Files.delete(folder.resolve("Si.pz-vbc.UPF"));
        Fixtures.refusal(folder, "more than the local potential", "vxc_hybrid.dat");

        Files.move(folder.resolve("vxc.dat"), folder.resolve("vxc_hybrid.dat"));
        assertTrue(Fixtures.read(folder).source().functional().endsWith("vxc_hybrid.dat"));
    }

    @Test
    void refusesARelaxationThatRanOutOfSteps(@TempDir Path folder) throws IOException {
        Path xml = Fixtures.copy(Fixtures.fixture("espresso-gamma/run.save"), folder)
                .resolve(Fixtures.XML);
        Fixtures.replace(xml, "<calculation>scf", "<calculation>relax");
        Fixtures.replace(
                xml, "</scf_conv>", "$0<opt_conv><convergence_achieved>true</convergence_achieved></opt_conv>");
        assertEquals(8, Fixtures.read(folder).bands().count());
        Fixtures.replace(xml, "(<opt_conv><convergence_achieved>)true", "$1false");
        Fixtures.refusal(folder, "before the relaxation converged");
    }

    @Test
    void refusesFaultyCoefficients(@TempDir Path folder) throws IOException {
        Path file = Fixtures.copy(Fixtures.SILICON, folder).resolve("wfc1.dat");
        Fixtures.patch(file, bytes -> bytes.putDouble(FIRST_COEFFICIENT, Double.NaN));
        Fixtures.refusal(folder, "wfc1.dat", "band 1", "NaN");
        Fixtures.patch(file, bytes -> bytes.putDouble(FIRST_COEFFICIENT, 2));
        Fixtures.refusal(folder, "wfc1.dat", "not normalised");
        Fixtures.patch(file, bytes -> bytes.putInt(68, 900_000));
        Fixtures.refusal(folder, "wfc1.dat", "header calls for");
    }

    @Test
    void refusesAFileOfAnotherPointOrRun(@TempDir Path folder) throws IOException {
        Path file = Fixtures.copy(Fixtures.SILICON, folder).resolve("wfc1.dat");
        Files.copy(folder.resolve("wfc2.dat"), file, StandardCopyOption.REPLACE_EXISTING);
        Fixtures.refusal(folder, "wfc1.dat", "another k point");
        Files.copy(Fixtures.fixture("silicon/silicon.save/wfc1.dat"), file, StandardCopyOption.REPLACE_EXISTING);
        Fixtures.refusal(folder, "wfc1.dat", "another run");
    }

    /** Negating every G gives the states of the inverted crystal, whose header is the same. */
    @Test
    void refusesTheStatesOfAnotherStructureInTheSameCell(@TempDir Path folder) throws IOException {
        Fixtures.patch(Fixtures.copy(Fixtures.SILICON, folder).resolve("wfc1.dat"), bytes -> {
            for (int at = 160; at < 160 + 12 * 169; at += Integer.BYTES) {
                bytes.putInt(at, -bytes.getInt(at));
            }
        });
        Fixtures.refusal(folder, "wfc1.dat", "another run");
    }

    @Test
    void refusesTheOldFormatAndABandPath(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("data-file.xml"), "<Root/>");
        Fixtures.refusal(folder, "old XML format");
        Fixtures.refusal(Fixtures.fixture("espresso-spinor-line"), "band path", "K_POINTS automatic");
    }

    @Test
    void aTableServesAnyOtherFunctional(@TempDir Path folder) throws IOException {
        Fixtures.replace(
                Fixtures.copy(Fixtures.SILICON, folder).resolve(Fixtures.XML),
                "</functional>",
                "</functional><hybrid/>");
        Files.copy(Fixtures.fixture("berkeleygw-complex/vxc.dat"), folder.resolve("vxc.dat"));
        GroundState run = Fixtures.read(folder);
        Fixtures.assertSameVxc(Fixtures.read(Fixtures.SILICON), run, 8, 1e-5);
        assertTrue(run.warnings().get(0).contains("exact exchange"));
    }

    @Test
    void goesOnWithLooseStatesAndNoProjectors(@TempDir Path folder) throws IOException {
        Fixtures.replace(
                Fixtures.copy(Fixtures.SILICON, folder).resolve(Fixtures.XML),
                "<diago_full_acc>true",
                "<diago_full_acc>false");
        Files.delete(folder.resolve("Si.pz-vbc.UPF"));
        GroundState run = Fixtures.read(folder);
        assertTrue(run.warnings().get(0).contains("loosely converged"));
        assertTrue(run.nonlocalVelocity().isEmpty());
    }
}
