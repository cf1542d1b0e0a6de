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
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.shredgw.core.InputException;
import org.shredgw.core.Progress;
import org.shredgw.core.files.Folders;
import org.shredgw.job.Input;
import org.shredgw.job.SettingsLayers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The jobs of one inbox. One thread polls its entries; another computes them one at a time, so each
 * job has all the threads and all the memory that the operator allows.
 */
public final class Watcher {
    private static final Logger LOG = LoggerFactory.getLogger(Watcher.class);
    private static final Pattern DOWNLOADING = Pattern.compile(".*\\.(part|partial|filepart|crdownload)");
    private static final Duration STOP_WITHIN = Duration.ofSeconds(20);

    private final Path out;
    private final SettingsLayers layers;
    private final JobRunner runner;
    private final JobListener listener;
    private final JobIndex index;
    private final Map<Path, WatchedJob> jobs = new HashMap<>();
    private final Set<Path> troubled = new HashSet<>();
    private final Set<JobRun> runs = ConcurrentHashMap.newKeySet();
    private final ExecutorService worker = Executors.newSingleThreadExecutor(work -> new Thread(work, "gw"));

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
        this.runner = runner;
        this.listener = listener;
        this.index = new JobIndex(this.out);
        // Jobs that an earlier watcher left unfinished may have gone from the inbox since.
        for (Path output : Folders.list(this.out)) {
            if (JobStatus.read(output).filter(status -> !status.state().ended()).isPresent()) {
                job(inbox.resolve(output.getFileName()));
            }
        }
    }

    /** Looks at an entry of the inbox, and queues it if it is complete, new and no longer changing. */
    public synchronized void offer(Path entry) {
        try {
            if (!worker.isShutdown() && isJob(entry)) {
                job(entry).poll(runner).ifPresent(this::queue);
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
        index.updateIfDue();
    }

    /** Interrupts the running job, which goes back to waiting with its checkpoints kept. */
    public void stop() throws InterruptedException {
        worker.shutdown();
        runs.forEach(run -> run.stop("the watcher was stopped; the job goes on when it restarts"));
        if (!worker.awaitTermination(STOP_WITHIN.toSeconds(), TimeUnit.SECONDS)) {
            LOG.warn("The running job did not stop within {} s.", STOP_WITHIN.toSeconds());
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
                entry, path -> new WatchedJob(new InboxEntry(path, layers), out.resolve(path.getFileName()), listener));
    }

    private void queue(JobRun run) {
        runs.add(run);
        worker.execute(() -> {
            try {
                run.run();
            } finally {
                runs.remove(run);
                index.update();
            }
        });
    }

    private void complain(Path entry, Throwable problem) {
        if (troubled.add(entry) && !worker.isShutdown()) {
            LOG.warn(
                    "{}: its status cannot be kept up to date ({}). It will be tried again.",
                    entry,
                    problem.toString());
        }
    }
}
