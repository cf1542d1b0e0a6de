package org.shredgw.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.Printable;

/**
 * Why a command failed, for the user.
 *
 * @param status the exit status
 * @param bug the exception, if it is not one that the user can mend
 */
record Trouble(int status, String message, @Nullable Throwable bug) {
    static final int BAD_INPUT = 2;
    static final int OTHER_FAILURE = 1;

    /** Camel wraps what a route throws, so the whole chain of causes is searched. */
    static Trouble of(Throwable problem) {
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException) {
                return new Trouble(BAD_INPUT, String.valueOf(cause.getMessage()), null);
            }
            if (cause instanceof CancellationException || Termination.begun()) {
                return new Trouble(OTHER_FAILURE, "stopped before it was finished.", null);
            }
            if (cause instanceof OutOfMemoryError) {
                return new Trouble(
                        OTHER_FAILURE, "out of memory (" + cause.getMessage() + "). Lower memory or threads.", null);
            }
            if (cause instanceof IOException || cause instanceof UncheckedIOException) {
                return new Trouble(
                        OTHER_FAILURE,
                        "a file cannot be read or written: " + cause + ". Check the disk and permissions.",
                        null);
            }
        }
        return new Trouble(
                OTHER_FAILURE, "unexpected failure (" + problem + "). Please report it with what follows.", problem);
    }

    /** Returns the exit status. After a signal, the command has its own last words. */
    int print(PrintWriter err) {
        if (!Termination.begun()) {
            err.println("shredgw: " + Printable.of(message));
        }
        if (bug != null) {
            bug.printStackTrace(err);
        }
        return status;
    }

    /** What --json prints. */
    Map<String, Object> json(@Nullable Path input) {
        Map<String, Object> error = new LinkedHashMap<>();
        error.put("input", input == null ? null : input.toAbsolutePath().toString());
        error.put("status", status);
        error.put("message", message);
        return Map.of("error", error);
    }
}
