package org.shredgw.job.watch;

import java.nio.file.Path;

/** Hears that a job has been computed or has failed, after its status.json says so. */
@FunctionalInterface
public interface JobListener {
    void ended(Path entry, Path output, JobStatus status);
}
