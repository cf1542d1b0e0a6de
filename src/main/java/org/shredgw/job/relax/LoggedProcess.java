package org.shredgw.job.relax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.shredgw.core.InputException;

/** Runs a command with its output in a file. An interrupt ends it and every process that it has started. */
public final class LoggedProcess {
    static final String LOG = "pw.out";

    /** Holds the process's number and start time, while it runs. */
    private static final String RUNNING = ".running";

    private static final Duration GRACE = Duration.ofSeconds(5);
    private static final Duration LOOK_AGAIN = Duration.ofMillis(20);
    /** Two JVMs can give start times for one process that differ by this much. */
    private static final long CLOCK_SLACK_MILLIS = 1500;
    /** The statuses after SIGHUP, SIGINT and SIGTERM. */
    private static final Set<Integer> ASKED_TO_STOP = Set.of(129, 130, 143);

    private LoggedProcess() {}

    /** Returns the exit status. */
    public static int run(List<String> words, Path folder, long timeoutMillis) throws IOException {
        Path log = Files.writeString(folder.resolve(LOG), "");
        Process process = start(words, folder, log);
        try {
            process.getOutputStream().close();
            Files.writeString(folder.resolve(RUNNING), process.pid() + " " + started(process.toHandle()));
            if (!process.waitFor(timeoutMillis, TimeUnit.MILLISECONDS)) {
                throw new InputException(
                        log, "pw.x was stopped, since it ran past relax.timeout", "The operator can raise that.");
            }
            if (ASKED_TO_STOP.contains(process.exitValue())) {
                // Ctrl-C reaches pw.x and ShredGW together. Wait for our own interrupt, so the job counts as stopped.
                Thread.sleep(1000);
            }
            return process.exitValue();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CancellationException("pw.x was stopped");
        } finally {
            stop(process.toHandle());
            Files.deleteIfExists(folder.resolve(RUNNING));
        }
    }

    /** Ends the command that a killed ShredGW left running in a folder. The start time rules out a reused number. */
    static void stopLeftover(Path folder) {
        String note = Excerpts.head(folder.resolve(RUNNING));
        if (note.matches("\\d{1,18} [1-9]\\d{0,17}")) {
            String[] parts = note.split(" ");
            ProcessHandle.of(Long.parseLong(parts[0]))
                    .filter(process -> Math.abs(started(process) - Long.parseLong(parts[1])) < CLOCK_SLACK_MILLIS)
                    .ifPresent(LoggedProcess::stop);
        }
    }

    private static Process start(List<String> words, Path folder, Path log) {
        try {
            return new ProcessBuilder(words)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .start();
        } catch (IOException problem) {
            Throwable reason = problem.getCause() == null ? problem : problem.getCause();
            throw new InputException(
                    RelaxKeys.COMMAND.name(),
                    words.get(0) + " cannot be started (" + reason.getMessage() + ")",
                    "Install it, or give its full path.");
        }
    }

    /** SIGTERM first, so that mpirun can end its ranks on other machines. */
    private static void stop(ProcessHandle root) {
        if (!root.isAlive()) {
            return;
        }
        List<ProcessHandle> family =
                Stream.concat(Stream.of(root), root.descendants()).toList();
        family.forEach(ProcessHandle::destroy);
        boolean interrupted = Thread.interrupted();
        long deadline = System.nanoTime() + GRACE.toNanos();
        while (family.stream().anyMatch(LoggedProcess::runs) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(LOOK_AGAIN.toNanos());
        }
        family.forEach(ProcessHandle::destroyForcibly);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** A zombie process counts as alive for Java, but has no command. */
    private static boolean runs(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    private static long started(ProcessHandle process) {
        return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    }
}
