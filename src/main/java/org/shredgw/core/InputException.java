package org.shredgw.core;

import java.nio.file.Path;

/** A refusal of the user's input or settings. Only its message is shown, and the exit status is 2. */
@PublicApi
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * @param subject the file or setting at fault
     * @param cause what is wrong with it, with no full stop
     * @param remedy what the user should do, as a sentence
     */
    public InputException(String subject, String cause, String remedy) {
        super(subject + ": " + cause + ". " + remedy);
    }

    public InputException(Path file, String cause, String remedy) {
        this(file.toString(), cause, remedy);
    }
}
