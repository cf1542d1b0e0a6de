package org.shredgw.hamiltonian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.Fixtures;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** Follows the advice with the real pw.x, which CI installs. */
class NscfAdviceTest {
    private static final Pattern ADVICE =
            Pattern.compile("calculation='nscf', (nbnd=\\d+), (.*) and K_POINTS (\\w+)([\\d ]*),");

    @ParameterizedTest
    @CsvSource({
        "scf-silicon, silicon.save, 2, 5000",
        "espresso-gamma, run.save, 1, 60",
        "espresso-gamma, run.save, 1, 100"
    })
    void pwxAcceptsTheAdvisedBands(String fixture, String save, int divisions, int bands, @TempDir Path folder)
            throws Exception {
        assumeTrue(Arrays.stream(System.getenv("PATH").split(":"))
                .anyMatch(bin -> Files.isExecutable(Path.of(bin, "pw.x"))));
        Path copy = Fixtures.copy(
                Fixtures.fixture(fixture).resolve(save), folder.resolve("out").resolve(save));
        KMesh mesh = KMesh.regular(new Shape(divisions, divisions, divisions), Vector3.ZERO);
        String text = NscfAdvice.of(Fixtures.read(copy), mesh, bands);
        Matcher advice = ADVICE.matcher(text);
        assertTrue(advice.find(), text);
        Files.writeString(
                folder.resolve("nscf.in"),
                Files.readString(Fixtures.fixture(fixture + "/scf.in"))
                        .replace("'scf'", "'nscf'")
                        .replace("pseudo_dir='.'", "pseudo_dir='out/" + save + "'")
                        .replaceAll("nbnd=\\d+", "")
                        .replace("&system", "&system\n" + advice.group(1))
                        .replaceAll("conv_thr=.*", advice.group(2))
                        .replaceAll("(?s)K_POINTS.*", "K_POINTS " + advice.group(3) + "\n" + advice.group(4) + "\n"));
        Path log = folder.resolve("log");
        ProcessBuilder pw = new ProcessBuilder("pw.x", "-in", "nscf.in")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        pw.environment().put("OMP_NUM_THREADS", "1");

        assertEquals(0, pw.redirectOutput(log.toFile()).start().waitFor(), Files.readString(log));
        int found = Fixtures.read(copy).bands().count();
        assertTrue(found >= Math.min(bands, 150), found + " bands");
    }
}
