package org.shredgw.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import org.shredgw.camel.Gw;
import org.shredgw.camel.GwComponent;
import org.shredgw.camel.Notifier;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.job.watch.JobStatus.State;
import org.shredgw.math.Blas;
import org.shredgw.report.Result;
import org.shredgw.report.ResultFiles;
import org.shredgw.report.ResultTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Compute one DFT run: print its energies and gap, and write result.json.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  shredgw run silicon.save",
            "  shredgw run silicon.save --out si --set screening.cutoff=4Ha --set bands=40",
            "  shredgw run silicon.save --set 'states.kpoints=0 0 0; 0.5 0.5 0'"
        })
final class RunCommand extends Subcommand {
    @Parameters(
            paramLabel = "INPUT",
            description = PipelineOptions.INPUT_HELP + " With relax.command, a pw.x relaxation deck too.")
    Path input = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "For the result and the cache. The default is " + PipelineOptions.DEFAULT_OUT + "/NAME.")
    @Nullable
    Path out;

    @Mixin
    PipelineOptions options = new PipelineOptions();

    @Override
    void run() throws Exception {
        GwComponent component = options.component();
        component.setProgress(ProgressBar.on(err()));
        Path output = out != null
                ? out
                : Path.of(
                        PipelineOptions.DEFAULT_OUT,
                        Folders.name(input.toAbsolutePath().normalize()));
        requireWritable(output);
        if (Runtime.getRuntime().availableProcessors() > 1) {
            // OpenBLAS loads on a spare core while Camel starts.
            Thread loading = new Thread(Blas::load, "warm-up");
            loading.setDaemon(true);
            loading.start();
        }
        Termination termination = new Termination(() -> err().println("Stopped. The same command goes on from here."));
        try (termination;
                Pipeline pipeline = new Pipeline(component, options.routes, "run.yaml")) {
            Notifier notifier = new Notifier(component);
            Exchange exchange;
            try {
                exchange = pipeline.send("direct:run", input, output);
            } catch (Exception problem) {
                if (!Termination.begun()) {
                    String reason = problem instanceof InputException ? problem.getMessage() : problem.toString();
                    notifier.send(input, output, State.FAILED, String.valueOf(reason));
                }
                throw problem;
            }
            Object result =
                    exchange.getMessage().getBody() instanceof Result body ? body : exchange.getProperty(Gw.RESULT);
            if (!(result instanceof Result computed)) {
                throw new InputException("direct:run", "the route ended without a result", "Mend its YAML file.");
            }
            out().print(ResultTable.format(computed));
            if (Files.exists(output.resolve(ResultFiles.RESULT))) {
                out().println("Written to " + output.resolve(ResultFiles.RESULT));
            }
            notifier.send(input, output, State.DONE, ResultTable.summary(computed));
        }
    }

    /** Checks the output folder before the work starts. It is not created yet, so a refused input leaves nothing behind. */
    private static void requireWritable(Path output) {
        Path existing = output.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException(existing, "it is not a folder that can be written", "Choose another --out.");
        }
    }
}
