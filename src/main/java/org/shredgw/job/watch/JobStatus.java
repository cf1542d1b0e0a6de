package org.shredgw.job.watch;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.core.files.FolderLock;
import org.shredgw.job.queue.Outlook;
import org.shredgw.job.queue.Ticket;
import org.shredgw.report.Json;
import org.shredgw.settings.Parsers;

/**
 * The content of status.json, which is all that the watcher remembers of a job.
 *
 * @param seen a fingerprint of the files' names, sizes and times, and of the operator's settings
 * @param since when {@code seen} last changed, in milliseconds from 1970
 * @param changingSince when the files began their present series of changes, likewise; 0 once the job has ended
 * @param attempts how often the job has started since {@code seen} changed
 * @param computed a fingerprint of the content and settings behind result.json, or empty
 * @param summary that result's headline, or empty
 * @param outlook null unless the job is queued or running
 */
public record JobStatus(
        int formatVersion,
        State state,
        String message,
        String seen,
        long since,
        long changingSince,
        int attempts,
        String computed,
        String summary,
        @Nullable Outlook outlook) {
    private static final String FILE = "status.json";
    private static final int FORMAT_VERSION = 1;

    static final JobStatus NEW = new JobStatus(FORMAT_VERSION, State.WAITING, "", "", 0, 0, 0, "", "", null);

    /** Where a job stands. */
    public enum State {
        WAITING,
        RUNNING,
        DONE,
        FAILED;

        @JsonValue
        @Override
        public String toString() {
            return Parsers.spell(this);
        }

        boolean ended() {
            return this == DONE || this == FAILED;
        }
    }

    /** Empty if the folder has no status, or one that is damaged. */
    public static Optional<JobStatus> read(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(Json.read(file, JobStatus.class)).filter(status -> status.state != null);
        } catch (JacksonException damaged) {
            return Optional.empty();
        }
    }

    /** As {@link #read}, but a job whose watcher has died is waiting, whatever that watcher last wrote. */
    public static Optional<JobStatus> observe(Path folder) throws IOException {
        Optional<JobStatus> status = read(folder);
        if (status.filter(found -> found.state == State.RUNNING).isEmpty() || FolderLock.isHeld(folder)) {
            return status;
        }
        // Read again, since the job may have ended and released its lock meanwhile.
        return read(folder)
                .map(now -> now.state == State.RUNNING
                        ? now.in(State.WAITING, "its watcher has died; the job goes on when one is started")
                        : now);
    }

    void write(Path folder) throws IOException {
        AtomicFiles.write(folder.resolve(FILE), Json.bytes(this));
    }

    JobStatus in(State newState, String newMessage) {
        return new JobStatus(
                formatVersion, newState, newMessage, seen, since, changingSince, attempts, computed, summary, null);
    }

    /** While the job is with the scheduler. */
    JobStatus following(Ticket ticket) {
        return new JobStatus(
                formatVersion,
                state,
                ticket.describe(),
                seen,
                since,
                changingSince,
                attempts,
                computed,
                summary,
                ticket.outlook());
    }

    /** Forgets the stamp, so that the watcher takes the entry as if it had just arrived. */
    JobStatus retried() {
        return new JobStatus(
                formatVersion,
                State.WAITING,
                "to be tried again, if it is still in the inbox",
                "",
                since,
                0,
                0,
                computed,
                summary,
                null);
    }

    JobStatus failed(String reason) {
        return new JobStatus(
                formatVersion, State.FAILED, withEarlier(reason), seen, since, 0, attempts, computed, summary, null);
    }

    /** Fails the job for as long as its files keep changing. It starts once they stop. */
    JobStatus failedWhileChanging(String reason) {
        return in(State.FAILED, withEarlier(reason));
    }

    /** Whether the job has ended, and runs again only if its input changes. */
    boolean settled() {
        return state.ended() && changingSince == 0;
    }

    private String withEarlier(String reason) {
        return reason + (summary.isEmpty() ? "" : " The result.json here is from an earlier input.");
    }

    /** The status once the files have this stamp. A change makes the job wait; after {@code rest}, it starts a new series. */
    JobStatus after(String stamp, Duration rest) {
        long now = Instant.now().toEpochMilli();
        long began = changingSince == 0 || now - since > rest.toMillis() ? now : changingSince;
        return stamp.equals(seen)
                ? this
                : new JobStatus(formatVersion, State.WAITING, message, stamp, now, began, 0, computed, summary, null);
    }

    /** Clears {@code computed}, since the run may replace result.json at any moment. */
    JobStatus started() {
        return new JobStatus(
                formatVersion,
                State.RUNNING,
                "started",
                seen,
                since,
                changingSince,
                attempts + 1,
                "",
                summary,
                Outlook.NONE);
    }

    /** After an attempt that was stopped without a result or a failure. It does not count as a crash. */
    JobStatus postponed(String reason) {
        return new JobStatus(
                formatVersion, State.WAITING, reason, seen, since, changingSince, 0, computed, summary, null);
    }

    JobStatus done(String fingerprint, String line) {
        return new JobStatus(formatVersion, State.DONE, line, seen, since, 0, attempts, fingerprint, line, null);
    }
}
