package org.shredgw.job.watch;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.files.FolderLock;
import org.shredgw.job.OperatorKeys;
import org.shredgw.job.watch.JobStatus.State;
import org.shredgw.settings.Settings;

/** Polls one job, and decides when its entry is complete and has stopped changing. Its status is written under its lock. */
final class WatchedJob {
    /** A job unchanged for a time t is next looked at after t / BACK_OFF, so a full inbox costs little. */
    private static final int BACK_OFF = 50;

    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
    private static final int TRUSTED_ATTEMPTS = 2;
    /** The clock of watch.deadline starts again after a pause of watch.deadline divided by this. */
    private static final int RESTS_IN_DEADLINE = 4;

    private final InboxEntry entry;
    private final Path output;
    private final JobRun.Crew crew;
    private final Settings operator;
    private String seen = "";
    private long stillSince = System.nanoTime();
    private long nextLook = stillSince;
    /** When the files or the request last changed. */
    private long quietSince = stillSince;

    private String requestStamp = "";
    private JobRequest request = JobRequest.NONE;
    private Optional<String> missing = Optional.empty();
    private @Nullable JobRun run;

    WatchedJob(InboxEntry entry, Path output, JobRun.Crew crew) {
        this.entry = entry;
        this.output = output;
        this.crew = crew;
        this.operator = entry.layers().operator();
    }

    /** Returns a run if it has queued one. */
    Optional<JobRun> poll() throws IOException {
        if (run != null && run.over()) {
            missing = run.missing();
            nextLook = System.nanoTime() + run.pause().toNanos();
            run = null;
        }
        readRequest();
        if (run != null) {
            run.follow(request);
            return Optional.empty();
        }
        if (System.nanoTime() - nextLook < 0) {
            return Optional.empty();
        }
        look();
        long now = System.nanoTime();
        nextLook = now + Math.min((now - quietSince) / BACK_OFF, LONGEST_PAUSE.toNanos());
        if (JobStatus.read(output).filter(this::endedAsSeen).isPresent()) {
            return Optional.empty();
        }
        run = updateStatus()
                .map(ready -> JobRun.queue(entry, output, ready, request, crew))
                .orElse(null);
        return Optional.ofNullable(run);
    }

    /** Ends the job if its entry has left the inbox. Returns whether it can be forgotten. */
    boolean retireIfGone() throws IOException {
        if (entry.exists()) {
            return false;
        }
        if (run != null && !run.over()) {
            run.stop("its entry has left the inbox");
            return false;
        }
        if (JobStatus.read(output).filter(status -> !status.state().ended()).isEmpty()) {
            return true;
        }
        try (FolderLock lock = FolderLock.tryLock(output)) {
            if (lock != null) {
                JobStatus status = JobStatus.read(output).orElse(JobStatus.NEW).after("gone", Duration.ZERO);
                JobRun.record(
                        output,
                        status.computed().isEmpty()
                                ? status.failed("The entry left the inbox before it was computed.")
                                : status.done(status.computed(), status.summary()));
            }
            return lock != null;
        }
    }

    private boolean endedAsSeen(JobStatus status) {
        return status.settled()
                && (status.seen().equals(seen) || (request.cancelled() && status.state() == State.FAILED));
    }

    private void readRequest() throws IOException {
        String stamp = JobRequest.stamp(output);
        if (!stamp.equals(requestStamp)) {
            request = JobRequest.read(output);
            requestStamp = stamp;
            quietSince = System.nanoTime();
            nextLook = quietSince;
            missing = Optional.empty();
        }
    }

    private void look() {
        String stamp = entry.stamp();
        if (!stamp.equals(seen)) {
            seen = stamp;
            stillSince = System.nanoTime();
            quietSince = stillSince;
            missing = Optional.empty();
        }
    }

    /** Returns the status if the job can start. */
    private Optional<JobStatus> updateStatus() throws IOException {
        try (FolderLock lock = FolderLock.tryLock(output)) {
            if (lock == null) {
                return Optional.empty();
            }
            // Looks again under the lock, since another watcher may just have stored a newer stamp.
            look();
            readRequest();
            JobStatus stored = JobStatus.read(output).orElse(JobStatus.NEW);
            if (endedAsSeen(stored)) {
                return Optional.empty();
            }
            Duration deadline = operator.get(OperatorKeys.DEADLINE);
            JobStatus status = stored.after(seen, deadline.dividedBy(RESTS_IN_DEADLINE));
            missing = missing.or(entry::missing);
            // A job that keeps dying with the process waits longer each time, which lets the others go first.
            long settle =
                    operator.get(OperatorKeys.SETTLE).toNanos() * Math.max(1, 1 + status.attempts() - TRUSTED_ATTEMPTS);
            boolean ready = !request.cancelled() && missing.isEmpty() && System.nanoTime() - stillSince >= settle;
            boolean overdue =
                    status.changingSince() > 0 && status.since() - status.changingSince() > deadline.toMillis();
            if (request.cancelled()) {
                status = status.failed(JobRequest.CANCELLED);
            } else if (missing.isPresent() && outOfPatience(status)) {
                status = status.failed(
                        "Still incomplete after " + operator.text(OperatorKeys.PATIENCE) + ": " + missing.get());
            } else if (overdue && !ready) {
                status = status.failedWhileChanging(
                        "Its files are still changing after " + operator.text(OperatorKeys.DEADLINE)
                                + ". Stop what writes there, or move that file out; the job starts once it is whole and still.");
            } else {
                status = status.in(
                        State.WAITING, missing.orElse(ready ? "queued" : "waiting for its files to stop changing"));
            }
            store(status, stored);
            return ready ? Optional.of(status) : Optional.empty();
        }
    }

    private void store(JobStatus status, JobStatus stored) throws IOException {
        if (status.equals(stored)) {
            return;
        }
        if (status.state() == stored.state() && !status.settled()) {
            status.write(output);
            return;
        }
        JobRun.record(output, status);
        if (status.state().ended()) {
            crew.listener().ended(entry.path(), output, status);
        }
    }

    private boolean outOfPatience(JobStatus status) {
        return Instant.ofEpochMilli(status.since())
                .plus(operator.get(OperatorKeys.PATIENCE))
                .isBefore(Instant.now());
    }
}
