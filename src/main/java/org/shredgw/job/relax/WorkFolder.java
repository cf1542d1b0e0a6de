package org.shredgw.job.relax;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.core.files.FolderLock;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.espresso.EspressoRun;
import org.shredgw.dft.espresso.PwSummary;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.dft.ingest.Inventory;
import org.shredgw.structure.StructureFinder;

/** The folder in which pw.x runs a deck. It is locked until this is closed. */
public final class WorkFolder implements Closeable {

    private static final String DECK = "pw.in";
    /** This file marks the folder as ShredGW's, and holds the fingerprint of the recipe last started in it. */
    private static final String STAMP = ".recipe";

    private static final String FORMAT = "1 ";
    private static final List<String> KEPT = List.of(STAMP, ".lock");

    private final Recipe recipe;
    private final Path folder;
    private final FolderLock lock;

    private WorkFolder(Recipe recipe, Path folder, FolderLock lock) {
        this.recipe = recipe;
        this.folder = folder;
        this.lock = lock;
    }

    /** Takes the work folder of a name in a job's output folder. */
    public static WorkFolder open(Recipe recipe, Path input, Path output, String name) throws IOException {
        Path folder = output.toAbsolutePath().resolve(name);
        String remedy = "Choose another --out.";
        // The next job would find the save folder inside its input, and would read it in place of the deck.
        if (Files.exists(output) && Files.isSameFile(input, output)) {
            throw new InputException(output, "pw.x would write into the job's own input", remedy);
        }
        boolean foreign = !Files.exists(folder.resolve(STAMP))
                && Folders.list(folder).stream().anyMatch(file -> !KEPT.contains(Folders.name(file)));
        if (foreign || (Files.exists(folder) && recipe.deck().toRealPath().startsWith(folder.toRealPath()))) {
            throw new InputException(folder, "it holds files that pw.x would overwrite", remedy);
        }
        FolderLock lock = FolderLock.tryLock(folder);
        if (lock == null) {
            throw new InputException(folder, "another job is using it", "Wait for that job, or choose another --out.");
        }
        return new WorkFolder(recipe, folder, lock);
    }

    public Path folder() {
        return folder;
    }

    public Path save() {
        return folder.resolve(Deck.SAVE);
    }

    /** Whether the same deck with the same pseudopotentials has converged here before. */
    public boolean finished() throws IOException {
        Path stamp = folder.resolve(STAMP);
        return Files.exists(stamp)
                && Excerpts.head(stamp).equals(FORMAT + recipe.fingerprint())
                && readError().isEmpty();
    }

    /** Empties the folder, and writes the deck and its pseudopotentials. Returns the command to run there. */
    public List<String> prepare(List<String> command) throws IOException {
        LoggedProcess.stopLeftover(folder);
        Files.writeString(folder.resolve(STAMP), "");
        for (Path old : Folders.list(folder)) {
            if (!KEPT.contains(Folders.name(old))) {
                Folders.delete(old);
            }
        }
        String stamp = FORMAT + recipe.fingerprint();
        Path pseudo = Files.createDirectory(folder.resolve(Deck.PSEUDO_DIR));
        for (Map.Entry<String, Path> file : recipe.files().entrySet()) {
            Files.copy(file.getValue(), pseudo.resolve(file.getKey()));
        }
        Files.writeString(folder.resolve(DECK), recipe.text());
        AtomicFiles.write(folder.resolve(STAMP), stamp.getBytes(StandardCharsets.UTF_8));
        List<String> words = new ArrayList<>(command);
        if (words.get(0).contains("/")) {
            words.set(0, Path.of(words.get(0)).toAbsolutePath().toString());
        }
        words.addAll(List.of("-in", DECK));
        return words;
    }

    /** Refuses, with the reason, unless pw.x ended well and left a whole, converged run. */
    public void requireConverged(int exitStatus) throws IOException {
        Optional<String> readError = readError();
        if (exitStatus == 0 && readError.isEmpty()) {
            return;
        }
        Files.writeString(folder.resolve(STAMP), "");
        Path log = folder.resolve(LoggedProcess.LOG);
        Failure failure = Failure.of(Excerpts.tail(log), exitStatus, readError);
        String mend = recipe.written()
                ? " ShredGW wrote this deck: change it with the dft.* settings, or edit a copy of pw.in and pseudo/ and run that."
                : "";
        throw new InputException(recipe.deck(), failure.cause(), failure.remedy() + mend + " The log is " + log + ".");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    /** Why the save folder cannot be read, if it cannot. */
    private Optional<String> readError() {
        try {
            Path xml = save().resolve(EspressoRun.SCHEMA_FILE);
            if (!StructureFinder.in(xml).isEmpty()) {
                // Of an ultrasoft or PAW run, only the structure is wanted.
                PwSummary.read(xml).requireFinished();
                return Optional.empty();
            }
            return Ingest.inspect(save()) instanceof Inventory.Incomplete incomplete
                    ? Optional.of(incomplete.reason())
                    : Optional.empty();
        } catch (InputException refusal) {
            return Optional.of(String.valueOf(refusal.getMessage()));
        }
    }
}
