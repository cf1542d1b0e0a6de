package org.shredgw.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.engine.Threads;

/** Wavefunctions are read late, so this checks that a job's files stay as they were when it began. */
final class InputGuard {
    private final Path input;
    private final List<Path> files;
    private String attributes;
    private @Nullable String content;
    private boolean changed;

    InputGuard(Path input, List<Path> files) {
        this.input = input;
        this.files = files;
        this.attributes = Fingerprints.ofAttributes(files);
    }

    List<Path> files() {
        return files;
    }

    /** Reads every file the first time. */
    synchronized String contentHash() {
        if (content == null) {
            String found = read();
            requireUnchanged();
            content = found;
        }
        return content;
    }

    /** A touch is no change, once the content has been hashed. */
    synchronized boolean unchanged() {
        String now = Fingerprints.ofAttributes(files);
        if (!changed && !now.equals(attributes)) {
            changed = content == null || !content.equals(read());
            attributes = now;
        }
        return !changed;
    }

    void requireUnchanged() {
        if (!unchanged()) {
            throw new InputException(input, "it changed while it was being read", "Run again once it is finished.");
        }
    }

    private String read() {
        try {
            return Fingerprints.ofContent(files);
        } catch (IOException problem) {
            Threads.stopIfInterrupted();
            throw new InputException(input, "it cannot be read (" + problem + ")", "Check its permissions.");
        }
    }
}
