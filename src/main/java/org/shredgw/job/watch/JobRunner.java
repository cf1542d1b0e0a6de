package org.shredgw.job.watch;

import java.nio.file.Path;
import org.shredgw.core.Progress;

/** Computes one job. */
@FunctionalInterface
public interface JobRunner {
    /** Writes the result into {@code output} and returns it in a line. Stops when its thread is interrupted. */
    String run(Path entry, Path output, Progress progress) throws Exception;
}
