package org.shredgw.job.relax;

import java.io.IOException;
import java.nio.file.Path;

/** Runs decks, each in its own folder in a job's output. */
@FunctionalInterface
public interface PwRuns {
    /** Returns the save folder of the converged run, which may be one from an earlier attempt. */
    Path run(String folder, Recipe recipe) throws IOException;
}
