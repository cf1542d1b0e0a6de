package org.shredgw.engine;

import java.nio.file.Path;
import org.shredgw.core.InputException;

/** A refusal that more memory, or a smaller job, would mend. */
public final class TooLargeException extends InputException {
    private static final long serialVersionUID = 1L;

    public TooLargeException(Path file, String cause, String remedy) {
        super(file, cause, remedy);
    }
}
