package org.shredgw.job.watch;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.shredgw.core.InputException;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.core.files.FolderLock;
import org.shredgw.job.watch.JobStatus.State;
import org.shredgw.report.Json;

/**
 * The content of request.json, by which the commands cancel, retry and priority reach whichever watcher has the job,
 * now or later.
 *
 * @param priority a job with a higher one goes first
 */
public record JobRequest(int formatVersion, int priority, boolean cancelled) {
    static final JobRequest NONE = new JobRequest(1, 0, false);
    static final String CANCELLED = "Cancelled; `shredgw retry` queues it again.";

    private static final String FILE = "request.json";
    private static final Duration LOCK_PATIENCE = Duration.ofSeconds(20);

    /** A file that is missing or damaged asks for nothing. */
    public static JobRequest read(Path job) throws IOException {
        try {
            return Files.isRegularFile(job.resolve(FILE))
                    ? Objects.requireNonNullElse(Json.read(job.resolve(FILE), JobRequest.class), NONE)
                    : NONE;
        } catch (JacksonException damaged) {
            return NONE;
        }
    }

    /** Changes whenever the file is written. */
    static String stamp(Path job) {
        return Fingerprints.ofAttributes(List.of(job.resolve(FILE)));
    }

    public static void setPriority(Path job, int priority) throws IOException {
        status(job);
        new JobRequest(NONE.formatVersion, priority, read(job).cancelled).write(job);
    }

    /** The job stays cancelled, whatever happens to its files, until it is retried. */
    public static void cancel(Path job) throws IOException {
        JobStatus status = status(job);
        if (status.settled()) {
            throw new InputException(job, "its state is " + status.state() + " already", "There is nothing to cancel.");
        }
        new JobRequest(NONE.formatVersion, read(job).priority, true).write(job);
    }

    /** Queues a job that has failed or was cancelled. */
    public static void retry(Path job) throws IOException, InterruptedException {
        State state = status(job).state();
        if (state != State.FAILED && !read(job).cancelled) {
            throw new InputException(
                    job,
                    "its state is " + state + ", and only a failed or cancelled job is retried",
                    state == State.DONE
                            ? "Delete this folder to have it computed again."
                            : "Wait for it, or cancel it first.");
        }
        // A watcher holds the lock for a moment at each look, and for as long as a cancelled run takes to stop.
        for (long end = System.nanoTime() + LOCK_PATIENCE.toNanos(); end - System.nanoTime() > 0; Thread.sleep(50)) {
            try (FolderLock lock = FolderLock.tryLock(job)) {
                if (lock != null) {
                    status(job).retried().write(job);
                    new JobRequest(NONE.formatVersion, read(job).priority, false).write(job);
                    return;
                }
            }
        }
        throw new InputException(
                job, "it is still running", "Try again once `shredgw status` shows that it has stopped.");
    }

    private static JobStatus status(Path job) throws IOException {
        return JobStatus.read(job)
                .orElseThrow(() -> new InputException(
                        job, "there is no such job", "`shredgw status` lists them; give the watcher's --out."));
    }

    private void write(Path job) throws IOException {
        AtomicFiles.write(job.resolve(FILE), Json.bytes(this));
    }
}
