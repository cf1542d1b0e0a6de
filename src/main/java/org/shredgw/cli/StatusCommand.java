package org.shredgw.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.job.watch.JobStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "status",
        description = "List a watcher's jobs, each with its state and its gap or reason.",
        footerHeading = "%nExample:%n",
        footer = "  shredgw status --out results")
final class StatusCommand extends Subcommand {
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
        Map<Path, JobStatus> jobs = new LinkedHashMap<>();
        for (Path job : Folders.list(results)) {
            JobStatus.observe(job).ifPresent(status -> jobs.put(job, status));
        }
        if (jobs.isEmpty()) {
            err().println("There are no jobs in " + results + ".");
            return;
        }
        int width = jobs.keySet().stream()
                .mapToInt(job -> Folders.name(job).length())
                .reduce(3, Math::max);
        String row = "%-" + width + "s  %-7s  %s%n";
        out().printf(row, "JOB", "STATE", "MESSAGE");
        jobs.forEach((job, status) -> out().printf(
                        row, printable(Folders.name(job)), status.state().toString(), printable(status.message())));
    }

    /** Replaces control characters, with which a job's name could send terminal codes or fake a row. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
