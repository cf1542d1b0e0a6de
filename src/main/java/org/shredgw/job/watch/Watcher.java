package org.shredgw.job.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.shredgw.core.InputException;
import org.shredgw.core.Printable;
import org.shredgw.core.Progress;
import org.shredgw.core.files.Folders;
import org.shredgw.job.Input;
import org.shredgw.job.SettingsLayers;
import org.shredgw.job.queue.Scheduler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The jobs of one inbox. One thread polls its entries, and a scheduler computes those that are ready.
 */
public final class Watcher {
    private static final Logger LOG = LoggerFactory.getLogger(Watcher.class);
    private static final Pattern DOWNLOADING = Pattern.compile(".*\\.(part|partial|filepart|crdownload)");
    private static final Duration STOP_WITHIN = Duration.ofSeconds(20);

    private final Path out;
    private final SettingsLayers layers;
    private final JobRun.Crew crew;
    private final Map<Path, WatchedJob> jobs = new HashMap<>();
    private final Set<Path> troubled = new HashSet<>();
    private final Set<JobRun> runs = ConcurrentHashMap.newKeySet();
    private volatile boolean stopped;
    private volatile long lastSweep = System.nanoTime();

    /** Computes one job. */
    @FunctionalInterface
    public interface JobRunner {
        /** Writes the result into {@code output} and returns its headline. Stops when its thread is interrupted. */
        String run(Path entry, Path output, Progress progress) throws Exception;
    }

    /** Is told that a job has been computed or has failed, after its status.json says so. */
    @FunctionalInterface
    public interface JobListener {
        void ended(Path entry, Path output, JobStatus status);
    }

    public Watcher(Path inbox, Path out, SettingsLayers layers, JobRunner runner, JobListener listener)
            throws IOException {
        if (!Files.isDirectory(inbox) || !Files.isReadable(inbox)) {
            throw new InputException(inbox, "there is no such folder to watch", "Make it, or check the path.");
        }
        Files.createDirectories(out);
        if (Files.isSameFile(inbox, out)) {
            throw new InputException(out, "results would be written into the inputs", "Choose another --out.");
        }
        this.out = out.toRealPath();
        this.layers = layers;
        List<Path> outputs = Folders.list(this.out);
        this.crew = new JobRun.Crew(Scheduler.start(layers.operator()), runner, listener, new JobIndex(this.out));
        // Jobs that an earlier watcher left unfinished may have gone from the inbox since.
        for (Path output : outputs) {
            if (JobStatus.read(output).filter(status -> !status.state().ended()).isPresent()) {
                job(inbox.resolve(output.getFileName()));
            }
        }
    }

    /** Looks at an entry of the inbox, and queues it if it is complete, new and no longer changing. */
    public synchronized void offer(Path entry) {
        try {
            if (!stopped && isJob(entry)) {
                job(entry).poll().ifPresent(runs::add);
            }
            troubled.remove(entry);
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError problem) {
            complain(entry, problem);
        }
    }

    /** Forgets the entries that have left the inbox. */
    public synchronized void sweep() {
        for (Map.Entry<Path, WatchedJob> job : List.copyOf(jobs.entrySet())) {
            Path entry = job.getKey();
            try {
                if (job.getValue().retireIfGone()) {
                    jobs.remove(entry);
                    troubled.remove(entry);
                }
            } catch (IOException problem) {
                complain(entry, problem);
            }
        }
        runs.removeIf(JobRun::over);
        crew.index().updateIfDue();
        lastSweep = System.nanoTime();
    }

    public Scheduler scheduler() {
        return crew.scheduler();
    }

    /** How long ago the inbox was last listed. */
    public Duration sinceLastLook() {
        return Duration.ofNanos(System.nanoTime() - lastSweep);
    }

    /** Interrupts the running jobs, which go back to waiting with their checkpoints kept. */
    public void stop() throws InterruptedException {
        stopped = true;
        crew.scheduler().close();
        runs.forEach(run -> run.stop("the watcher was stopped; the job goes on when it restarts"));
        if (!crew.scheduler().awaitEnd(STOP_WITHIN)) {
            LOG.warn("A running job did not stop within {} s.", STOP_WITHIN.toSeconds());
        }
    }

    private boolean isJob(Path entry) throws IOException {
        String name = Folders.name(entry);
        if (name.startsWith(".") || Input.isSettingsFile(entry)) {
            return false;
        }
        if (!Files.isDirectory(entry)) {
            // A pseudopotential belongs to the decks beside it.
            return !DOWNLOADING.matcher(name).matches()
                    && !name.toLowerCase(Locale.ROOT).endsWith(".upf");
        }
        boolean holdsOutput = out.startsWith(entry.toRealPath());
        if (holdsOutput && Files.isSymbolicLink(entry)) {
            throw new IOException("it links to a folder that holds the output folder; link to the run itself");
        }
        return !holdsOutput;
    }

    private WatchedJob job(Path entry) {
        // The name stays a Path, since its bytes need not be valid text.
        return jobs.computeIfAbsent(
                entry, path -> new WatchedJob(new InboxEntry(path, layers), out.resolve(path.getFileName()), crew));
    }

    private void complain(Path entry, Throwable problem) {
        if (troubled.add(entry) && !stopped) {
            LOG.warn(
                    "{}: its status cannot be kept up to date ({}). It will be tried again.",
                    Printable.of(entry),
                    Printable.of(problem));
        }
    }
}
