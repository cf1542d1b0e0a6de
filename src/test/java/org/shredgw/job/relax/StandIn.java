package org.shredgw.job.relax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A shell script in place of pw.x, which notes each call. */
record StandIn(Path folder) {
    static final Path FIXTURE = Path.of("fixtures/scf-vc-relax").toAbsolutePath();
    /** Leaves what the real pw.x left for this deck. */
    static final String CONVERGES = "mkdir out && cp -r '" + FIXTURE + "/run.save' out/pwscf.save";

    static Path deckIn(Path job) throws IOException {
        Files.createDirectories(job);
        Files.copy(FIXTURE.resolve("run.save/Si.pz-vbc.UPF"), job.resolve("Si.pz-vbc.UPF"));
        return Files.copy(FIXTURE.resolve("scf.in"), job.resolve("relax.in"));
    }

    String command() {
        return "sh '" + folder.resolve("pw x") + "' -nk 1";
    }

    void does(String script) throws IOException {
        Files.deleteIfExists(folder.resolve("pw x"));
        Files.writeString(folder.resolve("pw x"), "echo \"$*\" >> '" + folder.resolve("calls") + "'\n" + script + "\n");
    }

    List<String> calls() throws IOException {
        return Files.exists(folder.resolve("calls")) ? Files.readAllLines(folder.resolve("calls")) : List.of();
    }
}
