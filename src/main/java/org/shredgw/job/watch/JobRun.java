package org.shredgw.job.watch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.Printable;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.core.files.FolderLock;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.job.Input;
import org.shredgw.job.OperatorKeys;
import org.shredgw.job.queue.Forecast;
import org.shredgw.job.queue.Scheduler;
import org.shredgw.job.queue.Ticket;
import org.shredgw.job.watch.Watcher.JobListener;
import org.shredgw.job.watch.Watcher.JobRunner;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One attempt at a job. The scheduler runs it twice: soon, to see whether the job has to be computed and how large it is,
 * and then in its turn. It holds the job's lock each time.
 */
final class JobRun {
    private static final Logger LOG = LoggerFactory.getLogger(JobRun.class);
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(2);
    /** How often a queued job's files are looked at. */
    private static final Duration QUEUED_INTERVAL = Duration.ofSeconds(30);
    /** After a disk error, the next attempt waits this many times watch.settle. */
    private static final int DISK_PAUSE = 4;

    private final InboxEntry entry;
    private final Path output;
    private final String queuedStamp;
    private final Crew crew;
    private final Ticket ticket;
    // The polling thread's own.
    private String checkedStamp;
    private int priority;
    private long nextCheck = System.nanoTime() + QUEUED_INTERVAL.toNanos();
    /** What status.json says while the job is being computed, and when it is next brought up to date. */
    private @Nullable JobStatus shown;

    private long nextShown;
    private volatile String content = "";
    private volatile Optional<String> missing = Optional.empty();
    private volatile Duration pause = Duration.ZERO;
    private volatile boolean over;
    private volatile @Nullable Thread computing;
    private volatile @Nullable String stopReason;

    /** What all the jobs of a watcher share. */
    record Crew(Scheduler scheduler, JobRunner runner, JobListener listener, JobIndex index) {}

    private JobRun(InboxEntry entry, Path output, JobStatus status, int priority, Crew crew) {
        this.entry = entry;
        this.output = output;
        this.queuedStamp = status.seen();
        this.checkedStamp = queuedStamp;
        this.priority = priority;
        this.crew = crew;
        this.ticket = crew.scheduler.ticket(status.since(), priority, turn -> run());
    }

    static JobRun queue(InboxEntry entry, Path output, JobStatus status, JobRequest request, Crew crew) {
        JobRun run = new JobRun(entry, output, status, request.priority(), crew);
        run.ticket.submit();
        return run;
    }

    boolean over() {
        return over;
    }

    /** What only the attempt could find to be missing, such as the end of an archive. */
    Optional<String> missing() {
        return missing;
    }

    /** How long to wait before the job is looked at again. */
    Duration pause() {
        return pause;
    }

    /** Keeps up with the operator's request and the entry's files, and shows the progress. Called by the polling thread. */
    void follow(JobRequest request) {
        if (request.priority() != priority) {
            priority = request.priority();
            ticket.setPriority(priority);
        }
        String reason = stopReason;
        if (reason != null || request.cancelled()) {
            stop(reason == null ? "it is being cancelled" : reason);
        } else if (computing != null || System.nanoTime() - nextCheck >= 0) {
            nextCheck = System.nanoTime() + QUEUED_INTERVAL.toNanos();
            // A new file time alone stops nothing.
            String stamp = entry.stamp();
            if (!stamp.equals(checkedStamp) && !entry.content().equals(content)) {
                stop("superseded: its files changed while it ran");
            }
            checkedStamp = stamp;
            show();
        }
    }

    synchronized void stop(String reason) {
        Thread thread = computing;
        // One interrupt is enough, and a second would break off the tidying up.
        if (stopReason == null && thread != null) {
            thread.interrupt();
        }
        stopReason = reason;
        if (ticket.withdraw()) {
            over = true;
        }
    }

    private void run() {
        try (FolderLock lock = FolderLock.tryLock(output)) {
            JobStatus status = JobStatus.read(output).orElse(JobStatus.NEW);
            boolean stillOurs =
                    lock != null && !status.state().ended() && status.seen().equals(queuedStamp);
            if (stillOurs && stopReason == null) {
                AtomicFiles.removeUnfinished(output);
                if (ticket.isSized()) {
                    attempt(status);
                } else {
                    examine(status);
                }
            }
        } catch (IOException | RuntimeException problem) {
            LOG.warn(
                    "{}: cannot be kept up to date ({}). It will be tried again.",
                    Printable.of(output),
                    Printable.of(problem));
            pauseAfterDiskError();
        } finally {
            if (!ticket.goesAgain()) {
                over = true;
                crew.index.update();
            }
        }
    }

    static void record(Path output, JobStatus status) throws IOException {
        boolean news = status.state().ended()
                || JobStatus.read(output).map(JobStatus::state).orElse(null) != status.state();
        status.write(output);
        if (news) {
            LOG.info(
                    "{}: {}: {}",
                    Printable.of(Folders.name(output)),
                    status.state().toString(),
                    Printable.of(status.message()));
        }
    }

    private void examine(JobStatus status) throws IOException {
        content = entry.content();
        boolean known = !content.isEmpty() && content.equals(status.computed());
        if (!known) {
            missing = Input.missingFromArchive(entry.path(), entry.layers().operator());
        }
        if (missing.isPresent() || !entry.stamp().equals(queuedStamp)) {
            return;
        }
        if (known) {
            record(output, status.done(content, status.summary()));
            return;
        }
        try {
            ticket.requeue(interruptibly(() -> Forecast.of(entry.path(), entry.layers())));
        } catch (Exception stopped) {
            // A forecast throws nothing of its own.
            return;
        }
        status.following(ticket).write(output);
    }

    private void attempt(JobStatus status) throws IOException {
        if (entry.stamp().equals(queuedStamp)) {
            JobStatus outcome = compute(status.started());
            record(output, outcome);
            if (outcome.state().ended()) {
                crew.listener.ended(entry.path(), output, outcome);
            }
        }
    }

    private JobStatus compute(JobStatus status) throws IOException {
        record(output, status);
        String summary;
        try {
            setShown(status);
            summary = interruptibly(() -> crew.runner.run(entry.path(), output, ticket));
        } catch (Exception | LinkageError | VirtualMachineError | AssertionError problem) {
            return afterFailure(status, problem);
        } finally {
            setShown(null);
        }
        boolean same = entry.stamp().equals(queuedStamp) || entry.content().equals(content);
        return same ? status.done(content, summary) : status.done("", summary).postponed("its files have changed");
    }

    /** Only here may the thread be interrupted: an interrupt closes the file in use, which must not be status.json. */
    private <T> T interruptibly(Callable<T> work) throws Exception {
        synchronized (this) {
            if (stopReason != null) {
                throw new InterruptedException();
            }
            computing = Thread.currentThread();
        }
        try {
            return work.call();
        } finally {
            synchronized (this) {
                computing = null;
                Thread.interrupted();
            }
        }
    }

    private JobStatus afterFailure(JobStatus status, Throwable problem) {
        String reason = stopReason;
        if (reason != null || !entry.stamp().equals(queuedStamp)) {
            return status.postponed(reason == null ? "its files have changed" : reason);
        }
        if (ticket.goesAgain()) {
            return status.postponed("queued again, to leave its memory to an older job");
        }
        String message = String.valueOf(problem.getMessage());
        if (problem instanceof IncompleteInputException) {
            missing = Optional.of(message);
            return status.postponed(message);
        }
        if (problem instanceof InputException) {
            return status.failed(message);
        }
        if (problem instanceof IOException || problem instanceof UncheckedIOException) {
            pauseAfterDiskError();
            return status.postponed("will be tried again after trouble with the disk: " + problem);
        }
        LOG.error("{}: unexpected failure", Printable.of(Folders.name(output)), problem);
        return status.failed("Unexpected failure: " + problem + ". The watcher's log has the details.");
    }

    private void pauseAfterDiskError() {
        pause = entry.layers().operator().get(OperatorKeys.SETTLE).multipliedBy(DISK_PAUSE);
    }

    private synchronized void setShown(@Nullable JobStatus status) {
        shown = status;
        nextShown = System.nanoTime() + PROGRESS_INTERVAL.toNanos();
    }

    private synchronized void show() {
        if (shown == null || System.nanoTime() - nextShown < 0) {
            return;
        }
        JobStatus now = shown.following(ticket);
        try {
            if (!now.message().equals(shown.message())) {
                now.write(output);
            }
            setShown(now);
        } catch (IOException problem) {
            LOG.debug("No progress in status.json: {}", problem.toString());
        }
    }
}
