package org.shredgw.job;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.files.ScratchFolder;
import org.shredgw.settings.Settings;

/** A job's input, ready to read: an archive stays unpacked until this is closed. */
final class OpenInput implements Closeable {
    private final Path given;
    private final Path content;
    private final Input found;
    private final List<Closeable> held = new ArrayList<>();
    private final @Nullable ScratchFolder scratch;
    private final List<Path> settingsFiles = new ArrayList<>();
    private Path readable;
    private InputGuard guard;

    private OpenInput(Path given, Path readable, @Nullable ScratchFolder scratch) {
        this.given = given;
        this.content = readable;
        this.readable = readable;
        this.scratch = scratch;
        this.found = Input.survey(readable);
        if (scratch != null) {
            settingsFiles.addAll(Input.settingsBeside(given));
        }
        settingsFiles.addAll(found.settingsFiles());

        this.guard = new InputGuard(given, found.files());
    }

    static OpenInput open(Path given, Settings operator) throws IOException {
        if (!Archives.isArchive(given)) {
            return new OpenInput(given, given, null);
        }
        Optional<Path> cache = operator.get(OperatorKeys.CACHE_DIR);
        ScratchFolder scratch =
                cache.isPresent() ? ScratchFolder.in(cache.get().resolve("unpacked")) : ScratchFolder.temporary();
        try {
            Path content = scratch.path().resolve("content").toAbsolutePath().normalize();
            Archives.unpack(given, content, operator.get(OperatorKeys.ARCHIVE_SIZE));
            return new OpenInput(given, content, scratch);
        } catch (RuntimeException problem) {
            scratch.close();
            throw problem;
        }
    }

    Path given() {
        return given;
    }

    Path readable() {
        return readable;
    }

    List<Path> settingsFiles() {
        return settingsFiles;
    }

    Input found() {
        return found;
    }

    /** Keeps a work folder locked until the job ends. */
    void closeWith(Closeable folder) {
        held.add(folder);
    }

    /** Reads a run that was made from the input. */
    void replaceBy(Path run) {
        readable = run;
        guard = new InputGuard(run, Input.survey(run).files());
    }

    InputGuard guard() {
        return guard;
    }

    /** Adds files that the ingest stage turned out to need. */
    void dependOn(List<Path> files) {
        List<Path> all = new ArrayList<>(guard.files());
        files.stream().map(Input::absolute).filter(file -> !all.contains(file)).forEach(all::add);
        if (all.size() > guard.files().size()) {
            guard.requireUnchanged();
            guard = new InputGuard(given, all);
        }
    }

    /** Names the archive in place of the scratch folder. */
    String reword(String message) {
        return scratch == null ? message : message.replace(content.toString(), given.toString());
    }

    /** Nothing more will arrive in a whole archive, so what it lacks is a plain refusal, and no reason to wait. */
    InputException reword(InputException refusal) {
        if (scratch == null) {
            return refusal;
        }
        InputException reworded = new Reworded(reword(String.valueOf(refusal.getMessage())));
        reworded.initCause(refusal);
        return reworded;
    }

    @Override
    public void close() throws IOException {
        ScratchFolder unpacked = scratch;
        try (unpacked) {
            for (Closeable folder : held) {
                folder.close();
            }
        }
    }

    private static final class Reworded extends InputException {
        private static final long serialVersionUID = 1L;

        private final String text;

        Reworded(String text) {
            super("", "", "");
            this.text = text;
        }

        @Override
        public String getMessage() {
            return text;
        }
    }
}
