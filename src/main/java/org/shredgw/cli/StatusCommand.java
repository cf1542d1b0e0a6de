package org.shredgw.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.Printable;
import org.shredgw.core.files.Folders;
import org.shredgw.job.queue.Outlook;
import org.shredgw.job.watch.JobRequest;
import org.shredgw.job.watch.JobStatus;
import org.shredgw.job.watch.JobStatus.State;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "status",
        description = "List a watcher's jobs: the running ones, the queue, and then the rest.",
        footerHeading = "%nExample:%n",
        footer = "  shredgw status --out results")
final class StatusCommand extends Subcommand {
    /** The order in which the queue is served, besides the oldest job. */
    private static final Comparator<Row> QUEUE_ORDER = Comparator.<Row>comparingInt(job -> job.request.priority())
            .reversed()
            .thenComparingLong(Row::secondsLeft);

    @Parameters(paramLabel = "DIR", arity = "0..1", description = "The same as --out.")
    @Nullable
    Path folder;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The watcher's output folder. The default is " + PipelineOptions.DEFAULT_OUT + ".")
    @Nullable
    Path out;

    @Override
    void run() throws IOException {
        Path results = out != null ? out : folder != null ? folder : Path.of(PipelineOptions.DEFAULT_OUT);
        if (!Files.isDirectory(results)) {
            throw new InputException(results, "there is no such folder", "Give the watcher's --out.");
        }
        List<Row> jobs = new ArrayList<>();
        for (Path job : Folders.list(results)) {
            Optional<JobStatus> status = JobStatus.observe(job);
            if (status.isPresent()) {
                jobs.add(new Row(Printable.of(Folders.name(job)), status.get(), JobRequest.read(job)));
            }
        }
        if (jobs.isEmpty()) {
            err().println("There are no jobs in " + results + ".");
            return;
        }
        List<Row> queue =
                jobs.stream().filter(Row::isQueued).sorted(QUEUE_ORDER).toList();
        String format = "%-" + jobs.stream().mapToInt(job -> job.name.length()).reduce(3, Math::max) + "s  %-7s  %s%n";
        out().printf(format, "JOB", "STATE", "MESSAGE");
        jobs.stream().filter(Row::isRunning).forEach(job -> job.print(out(), format, ""));
        for (int i = 0; i < queue.size(); i++) {
            queue.get(i).print(out(), format, (i + 1) + " of " + queue.size() + " ");
        }
        jobs.stream().filter(job -> !job.isRunning() && !job.isQueued()).forEach(job -> job.print(out(), format, ""));
    }

    private record Row(String name, JobStatus status, JobRequest request) {
        boolean isRunning() {
            return status.state() == State.RUNNING;
        }

        boolean isQueued() {
            return status.state() == State.WAITING && status.outlook() != null && !request.cancelled();
        }

        long secondsLeft() {
            return Optional.ofNullable(status.outlook())
                    .map(Outlook::secondsLeft)
                    .orElse(Long.MAX_VALUE);
        }

        void print(PrintWriter out, String format, String place) {
            String asked = request.cancelled()
                    ? "; to be cancelled"
                    : request.priority() == 0 ? "" : "; priority " + request.priority();
            boolean ended = status.state() == State.DONE || status.state() == State.FAILED;
            out.printf(format, name, status.state(), place + Printable.of(status.message()) + (ended ? "" : asked));
        }
    }
}
