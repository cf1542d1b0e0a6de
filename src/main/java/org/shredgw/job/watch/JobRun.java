package org.shredgw.job.watch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.core.files.FolderLock;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.job.Input;
import org.shredgw.job.OperatorKeys;
import org.shredgw.job.ProgressLines;
import org.shredgw.job.watch.JobStatus.State;
import org.shredgw.job.watch.Watcher.JobListener;
import org.shredgw.job.watch.Watcher.JobRunner;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One attempt at a job, on the worker's thread. It holds the job's lock throughout. */
final class JobRun implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(JobRun.class);
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(5);
    /** After a disk error, the next attempt waits this many times watch.settle. */
    private static final int DISK_PAUSE = 4;

    private final InboxEntry entry;
    private final Path output;
    private final String queuedStamp;
    private final JobRunner runner;
    private final JobListener listener;
    private String checkedStamp;
    private volatile String content = "";
    private volatile Optional<String> missing = Optional.empty();
    private volatile Duration pause = Duration.ZERO;
    private volatile boolean over;
    private volatile @Nullable Thread computing;
    private volatile @Nullable String stopReason;

    JobRun(InboxEntry entry, Path output, String stamp, JobRunner runner, JobListener listener) {
        this.entry = entry;
        this.output = output;
        this.queuedStamp = stamp;
        this.checkedStamp = stamp;
        this.runner = runner;
        this.listener = listener;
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

    /** Stops the run if its input's content has changed; a new file time alone does not. Called by the polling thread. */
    void supersedeIfChanged() {
        if (computing != null && stopReason == null) {
            String stamp = entry.stamp();
            if (!stamp.equals(checkedStamp) && !entry.content().equals(content)) {
                stop("superseded: its files changed while it ran");
            }
            checkedStamp = stamp;
        }
    }

    synchronized void stop(String reason) {
        stopReason = reason;
        Thread thread = computing;
        if (thread != null) {
            thread.interrupt();
        }
    }

    @Override
    public void run() {
        try (FolderLock lock = FolderLock.tryLock(output)) {
            JobStatus status = JobStatus.read(output).orElse(JobStatus.NEW);
            boolean stillOurs =
                    lock != null && !status.state().ended() && status.seen().equals(queuedStamp);
            if (stillOurs && stopReason == null) {
                AtomicFiles.removeUnfinished(output);
                attempt(status);
            }
        } catch (IOException | RuntimeException problem) {
            LOG.warn("{}: cannot be kept up to date ({}). It will be tried again.", output, problem.toString());
            pauseAfterDiskError();
        } finally {
            over = true;
        }
    }

    static void record(Path output, JobStatus status) throws IOException {
        boolean news = status.state().ended()
                || JobStatus.read(output).map(JobStatus::state).orElse(null) != status.state();
        status.write(output);
        if (news) {
            LOG.info("{}: {}: {}", Folders.name(output), status.state().toString(), status.message());
        }
    }

    private void attempt(JobStatus status) throws IOException {
        content = entry.content();
        boolean known = !content.isEmpty() && content.equals(status.computed());
        if (!known) {
            missing = Input.missingFromArchive(entry.path(), entry.layers().operator());
        }
        if (missing.isEmpty() && entry.stamp().equals(queuedStamp)) {
            JobStatus outcome = known ? status.done(content, status.summary()) : compute(status.started());
            record(output, outcome);
            if (!known && outcome.state().ended()) {
                listener.ended(entry.path(), output, outcome);
            }
        }
    }

    private JobStatus compute(JobStatus status) throws IOException {
        record(output, status);
        String summary;
        try {
            summary = runInterruptibly(status);
        } catch (Exception | LinkageError | VirtualMachineError | AssertionError problem) {
            return afterFailure(status, problem);
        }
        boolean same = entry.stamp().equals(queuedStamp) || entry.content().equals(content);
        return same ? status.done(content, summary) : status.done("", summary).postponed("its files have changed");
    }

    /** Only here may the thread be interrupted: an interrupt closes the file in use, which must not be status.json. */
    private String runInterruptibly(JobStatus status) throws Exception {
        synchronized (this) {
            if (stopReason != null) {
                throw new InterruptedException();
            }
            computing = Thread.currentThread();
        }
        try {
            return runner.run(entry.path(), output, new ProgressLines(PROGRESS_INTERVAL, line -> show(status, line)));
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
        LOG.error("{}: unexpected failure", Folders.name(output), problem);
        return status.failed("Unexpected failure: " + problem + ". The watcher's log has the details.");
    }

    private void pauseAfterDiskError() {
        pause = entry.layers().operator().get(OperatorKeys.SETTLE).multipliedBy(DISK_PAUSE);
    }

    private void show(JobStatus status, String line) {
        try {
            status.in(State.RUNNING, line).write(output);
        } catch (IOException problem) {
            LOG.debug("No progress in status.json: {}", problem.toString());
        }
    }
}
