package org.shredgw.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.shredgw.core.InputException;
import org.shredgw.core.Printable;
import org.shredgw.core.files.Folders;
import org.shredgw.job.watch.JobRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that ask something of a watcher. The request is kept with the job, so no watcher has to be running. */
abstract class JobCommand extends Subcommand {
    private static final String JOB_HELP = "A job's name, as `shredgw status` lists it.";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The watcher's output folder. The default is " + PipelineOptions.DEFAULT_OUT + ".")
    Path out = Path.of(PipelineOptions.DEFAULT_OUT);

    abstract List<Path> jobs();

    /** Returns what is to be said of the job. */
    abstract String request(Path job) throws Exception;

    @Override
    final void run() throws Exception {
        for (Path name : jobs()) {
            try {
                // The shell completes a name to its path in the inbox or in the output folder, and either will do.
                Path job = out.resolve(Folders.name(name));
                out().println(Printable.of(Folders.name(job)) + ": " + request(job));
            } catch (InputException refusal) {
                report(Trouble.of(refusal));
            }
        }
    }

    @Command(name = "cancel", description = "Stop a watcher's jobs, or take them out of its queue.")
    static final class Cancel extends JobCommand {
        @Parameters(paramLabel = "JOB", arity = "1..*", description = JOB_HELP)
        List<Path> jobs = List.of();

        @Override
        List<Path> jobs() {
            return jobs;
        }

        @Override
        String request(Path job) throws IOException {
            JobRequest.cancel(job);
            return "cancelled";
        }
    }

    @Command(name = "retry", description = "Queue failed or cancelled jobs again.")
    static final class Retry extends JobCommand {
        @Parameters(paramLabel = "JOB", arity = "1..*", description = JOB_HELP)
        List<Path> jobs = List.of();

        @Override
        List<Path> jobs() {
            return jobs;
        }

        @Override
        String request(Path job) throws IOException, InterruptedException {
            JobRequest.retry(job);
            return "to be tried again";
        }
    }

    @Command(
            name = "priority",
            description = "Move jobs ahead of others, or behind them.",
            footerHeading = "%nExample:%n",
            footer = "  shredgw priority 1 si gaas --out results")
    static final class Priority extends JobCommand {
        @Parameters(
                index = "0",
                paramLabel = "N",
                description = "A whole number. Higher goes first, and jobs start with 0.")
        int priority;

        @Parameters(index = "1..*", paramLabel = "JOB", arity = "1..*", description = JOB_HELP)
        List<Path> jobs = List.of();

        @Override
        List<Path> jobs() {
            return jobs;
        }

        @Override
        String request(Path job) throws IOException {
            JobRequest.setPriority(job, priority);
            return "priority " + priority;
        }
    }
}
