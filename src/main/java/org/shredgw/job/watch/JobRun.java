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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One attempt at a job, on the worker's thread. It holds the job's lock throughout. */
final class JobRun implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(JobRun.class);
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(5);
    /** After trouble with the disk, the job rests for this many times watch.settle. */
    private static final int DISK_PAUSE = 4;

    private final InboxEntry entry;
    private final Path output;
    private final String queuedLook;
    private final JobRunner runner;
    private final JobListener listener;
    private String checkedLook;
    private volatile String content = "";
    private volatile Optional<String> missing = Optional.empty();
    private volatile Duration pause = Duration.ZERO;
    private volatile boolean over;
    private volatile @Nullable Thread computing;
    private volatile @Nullable String stopReason;

    JobRun(InboxEntry entry, Path output, String look, JobRunner runner, JobListener listener) {
        this.entry = entry;
        this.output = output;
        this.queuedLook = look;
        this.checkedLook = look;
        this.runner = runner;
        this.listener = listener;
    }

    boolean over() {
        return over;
    }

    /** What the run itself found to be missing, as from an archive that is cut short. */
    Optional<String> missing() {
        return missing;
    }

    /** How long to leave the job alone afterwards. */
    Duration pause() {
        return pause;
    }

    /** Called by the polling thread. A touch lets the run go on. */
    void supersedeIfChanged() {
        if (computing != null && stopReason == null) {
            String look = entry.look();
            if (!look.equals(checkedLook) && !entry.content().equals(content)) {
                stop("superseded: its files changed while it ran");
            }
            checkedLook = look;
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
                    lock != null && !status.state().ended() && status.seen().equals(queuedLook);
            if (stillOurs && stopReason == null) {
                AtomicFiles.removeUnfinished(output);
                attempt(status);
            }
        } catch (IOException | RuntimeException problem) {
            LOG.warn("{}: cannot be kept up to date ({}). It will be tried again.", output, problem.toString());
            rest();
        } finally {
            over = true;
        }
    }

    static void record(Path output, JobStatus status) throws IOException {
        boolean news = status.state().ended()
                || JobStatus.read(output).map(JobStatus::state).orElse(null) != status.state();
        status.write(output);
        if (news) {
            LOG.info("{}: {}: {}", Folders.name(output), status.state().label(), status.message());
        }
    }

    private void attempt(JobStatus status) throws IOException {
        content = entry.content();
        boolean known = !content.isEmpty() && content.equals(status.computed());
        if (!known) {
            missing = Input.missingFromArchive(entry.path(), entry.layers().operator());
        }
        if (missing.isEmpty() && entry.look().equals(queuedLook)) {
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
            summary = stoppably(status);
        } catch (Exception | LinkageError | VirtualMachineError | AssertionError problem) {
            return afterFailure(status, problem);
        }
        boolean same = entry.look().equals(queuedLook) || entry.content().equals(content);
        return same ? status.done(content, summary) : status.done("", summary).postponed("its files have changed");
    }

    /** An interrupt closes any file that the thread is using, so none may arrive outside this method. */
    private String stoppably(JobStatus status) throws Exception {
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
        if (reason != null || !entry.look().equals(queuedLook)) {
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
            rest();
            return status.postponed("will be tried again after trouble with the disk: " + problem);
        }
        LOG.error("{}: unexpected failure", Folders.name(output), problem);
        return status.failed("Unexpected failure: " + problem + ". The watcher's log has the details.");
    }

    private void rest() {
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
