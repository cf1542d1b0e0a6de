package org.shredgw.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.shredgw.core.files.Folders;

/** Makes DFT runs from the decks in benchmarks/, once, under target/benchmarks. */
final class Inputs {
    static final Path WORK = Path.of("target", "benchmarks").toAbsolutePath();

    private static final Pattern PSEUDOPOTENTIAL = Pattern.compile("[\\w.-]+\\.UPF");

    private static final Pattern OWN_PSEUDOPOTENTIAL = Pattern.compile("\\w+\\.upf");

    private Inputs() {}

    /** The save folder of a case. */
    static Path espresso(String name) throws IOException, InterruptedException {
        return made(name, "espresso", List.of(List.of("pw.x", "-in", "scf.in"), List.of("pw.x", "-in", "nscf.in")))
                .resolve("out/run.save");
    }

    /** A finished scf run, and what it took on one core. */
    record Scf(Path save, Timing timing) {}

    /** Runs a case's scf anew, so that its time is that of this machine now. Files named *.upf come from the folder. */
    static Scf scf(String name, Path pseudopotentials) throws IOException, InterruptedException {
        Path folder = WORK.resolve(name + "-scf");
        Folders.delete(folder);
        copyDecks(name, folder);
        for (MatchResult file : OWN_PSEUDOPOTENTIAL
                .matcher(Files.readString(folder.resolve("scf.in")))
                .results()
                .toList()) {
            Files.copy(pseudopotentials.resolve(file.group()), folder.resolve(file.group()));
        }
        System.err.println(name + ": pw.x -in scf.in");
        return new Scf(folder.resolve("out/run.save"), Timing.of(List.of("pw.x", "-in", "scf.in"), folder, 1));
    }

    /** The folder in which ABINIT's gw.abi can run. */
    static Path abinit(String name) throws IOException, InterruptedException {
        return made(name, "abinit", List.of(List.of("abinit", "dft.abi")));
    }

    private static Path made(String name, String program, List<List<String>> commands)
            throws IOException, InterruptedException {
        Path folder = WORK.resolve(name + "-" + program);
        if (Files.exists(folder.resolve(".made"))) {
            return folder;
        }
        copyDecks(name, folder);
        for (List<String> command : commands) {
            System.err.println(name + ": " + String.join(" ", command));
            Timing.of(command, folder, 1);
        }
        Files.createFile(folder.resolve(".made"));
        return folder;
    }

    private static void copyDecks(String name, Path folder) throws IOException {
        Files.createDirectories(folder);
        try (Stream<Path> decks = Files.list(Path.of("benchmarks", name))) {
            for (Path deck : decks.toList()) {
                Files.copy(deck, folder.resolve(deck.getFileName()), StandardCopyOption.REPLACE_EXISTING);
                for (MatchResult file : PSEUDOPOTENTIAL
                        .matcher(Files.readString(deck))
                        .results()
                        .toList()) {
                    copyPackaged(file.group(), folder);
                }
            }
        }
    }

    private static void copyPackaged(String file, Path folder) throws IOException {
        Process listing = new ProcessBuilder("dpkg", "-L", "quantum-espresso-data").start();
        String found = new String(listing.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.endsWith("/" + file) || line.endsWith("/" + file + ".gz"))
                .min(Comparator.comparing(line -> !line.contains("/EPW/sic/")))
                .orElseThrow(() -> new IOException(file + " was not found: install Debian's quantum-espresso-data"));
        try (InputStream plain = Files.newInputStream(Path.of(found));
                InputStream content = found.endsWith(".gz") ? new GZIPInputStream(plain) : plain) {
            Files.copy(content, folder.resolve(file), StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
