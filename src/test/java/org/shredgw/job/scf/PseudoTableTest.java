package org.shredgw.job.scf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.core.InputException;
import org.shredgw.dft.pseudo.UpfHeader;

class PseudoTableTest {
    private static final String VERSION_1 = """
            <PP_HEADER>
               0                   Version Number
              Mg                   Element
               NC                  Norm - Conserving pseudopotential
                F                  Nonlinear Core Correction
             SLA  PW   PBX  PBC    PBE  Exchange-Correlation functional
                2.00000000000      Z valence
                0.00000000000      Total energy
              44.0000000  176.0000000 Suggested cutoff for wfc and rho
            </PP_HEADER>
            """;

    @TempDir
    Path table;

    static String upf(String element, String more) {
        return "<UPF><PP_INFO>element=\"U\"</PP_INFO><PP_HEADER " + more + " element=\"" + element
                + " \" functional=\"PBE\" z_valence=\"4.0\"/></UPF>";
    }

    @BeforeEach
    void fill() throws IOException {
        Files.writeString(table.resolve("O.upf"), VERSION_1);
        Files.writeString(Files.createDirectory(table.resolve("more")).resolve("it's Mg"), upf("O", ""));
        Files.writeString(table.resolve("copy.upf"), upf("O", ""));
        Files.writeString(table.resolve("O.paw.upf"), upf("O", "is_paw=\".true.\""));
        Files.writeString(table.resolve("Fe.upf"), upf("Fe", "is_ultrasoft=\"T\""));
        Files.writeString(table.resolve("README"), "Mg O");
    }

    @Test
    void contentDecidesAndNotTheName() {
        Map<String, UpfHeader> chosen = PseudoTable.choose(table, List.of("Mg", "O", "Mg"));
        assertEquals(table.resolve("O.upf"), chosen.get("Mg").file());
        assertEquals(OptionalDouble.of(22), chosen.get("Mg").cutoff());
        assertEquals(table.resolve("copy.upf"), chosen.get("O").file());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Ca | Ti | '' | no UPF file for Ca",
                "Fe | Ti | '' | no norm-conserving file for Fe",
                "Mg | Mg | '' | 2 files for Mg (O.upf, new)",
                "Ti | Ti | functional=\"SLA PZ NOGX NOGC\" | mixes functionals (copy.upf is PBE, new is LDA",
                "Ti | Ti | functional=\"BLYP\" | made for the functional 'BLYP'"
            })
    void refusesByName(String wanted, String added, String attribute, String reason) throws IOException {
        Files.writeString(table.resolve("new"), upf(added, attribute));
        String message = assertThrows(InputException.class, () -> PseudoTable.choose(table, List.of("O", wanted)))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }
}
