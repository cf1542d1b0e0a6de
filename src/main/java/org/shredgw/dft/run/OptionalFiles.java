package org.shredgw.dft.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;

/** Reads the files that a run can do without. One that cannot be read gives a warning instead of a refusal. */
public final class OptionalFiles {
    private final Map<Path, String> warnings = new LinkedHashMap<>();
    private @Nullable IncompleteInputException incomplete;

    /** Empty if the reader refuses the file. {@code consequence} is a sentence on what the result then loses. */
    public synchronized <T> Optional<T> read(Path file, String consequence, Supplier<T> reader) {
        try {
            return Optional.of(reader.get());
        } catch (InputException unreadable) {
            if (unreadable instanceof IncompleteInputException unfinished) {
                incomplete = unfinished;
            }
            String reason = String.valueOf(unreadable.getMessage()).replace(file + ": ", "");
            warnings.put(file, Folders.name(file) + " was not used: " + reason + " " + consequence);
            return Optional.empty();
        }
    }

    /** The files that could not be read. A result still depends on them, since a mended one would change it. */
    public synchronized List<Path> unread() {
        return List.copyOf(warnings.keySet());
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    /** For the watcher, which must not start while one of these files may still be arriving. */
    public synchronized void requireWhole() {
        if (incomplete != null) {
            throw incomplete;
        }
    }
}
