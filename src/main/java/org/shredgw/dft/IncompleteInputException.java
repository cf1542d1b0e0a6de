package org.shredgw.dft;

import java.nio.file.Path;
import org.shredgw.core.InputException;

/** A file is missing or cut short. It may still be being copied or written, so the watcher waits and tries again. */
public final class IncompleteInputException extends InputException {
    private static final long serialVersionUID = 1L;
    private static final String COPY_AGAIN = "Let the DFT run or the copy finish, or copy the run again.";

    public IncompleteInputException(Path file, String cause, String remedy) {
        super(file, cause, remedy);
    }

    public static IncompleteInputException missing(Path file) {
        return new IncompleteInputException(file, "the file is missing", COPY_AGAIN);
    }

    /** The refusal of a file that ends too soon. {@code evidence} says how that was noticed. */
    public static IncompleteInputException cutShort(Path file, String evidence) {
        return new IncompleteInputException(file, "the file is cut short (" + evidence + ")", COPY_AGAIN);
    }
}
