package org.shredgw.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shredgw.camel.GwComponent;
import org.shredgw.camel.Notifier;
import org.shredgw.core.InputException;
import org.shredgw.core.Printable;
import org.shredgw.core.Progress;
import org.shredgw.job.SettingsLayers;
import org.shredgw.job.queue.OutputFolder;
import org.shredgw.job.queue.Ticket;
import org.shredgw.job.watch.JobStatus.State;
import org.shredgw.math.Blas;
import org.shredgw.report.Json;
import org.shredgw.report.Result;
import org.shredgw.report.ResultFiles;
import org.shredgw.report.ResultTable;
import org.shredgw.report.html.ReportPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Compute DFT runs: print their energies and gaps, and write result.json and report.html.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  shredgw run silicon.save",
            "  shredgw run silicon.save --out si --set screening.cutoff=4Ha --set bands=40",
            "  shredgw run */pwscf.save --out results --json"
        })
final class RunCommand extends Subcommand {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = PipelineOptions.INPUT_HELP + " With relax.command, a pw.x deck or a structure too.")
    List<Path> inputs = List.of();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "For the result and the cache. The default is " + PipelineOptions.DEFAULT_OUT
                    + "/NAME. Several inputs go to DIR/NAME.")
    @Nullable
    Path out;

    @Option(names = "--json", description = "Print the result, or the error, as JSON; for several inputs, a list.")
    boolean json;

    @Mixin
    PipelineOptions options = new PipelineOptions();

    /** With --json: the result or the error of each input, by its index. */
    private final Map<Integer, Object> answers = new ConcurrentSkipListMap<>();

    private final List<Path> outputs = new ArrayList<>();

    @Override
    void run() throws IOException {
        Termination termination = new Termination(() -> err().println("Stopped. The same command goes on from here."));
        try (termination) {
            try {
                runAll();
            } catch (Exception problem) {
                Trouble trouble = Trouble.of(problem);
                report(trouble);
                for (int i = 0; i < inputs.size(); i++) {
                    answers.putIfAbsent(i, trouble.json(inputs.get(i)));
                }
            }
            if (json) {
                List<Object> all = List.copyOf(answers.values());
                printJson(inputs.size() == 1 ? all.get(0) : all, out());
            }
            for (Path output : outputs) {
                OutputFolder.releaseIfEmpty(output);
            }
        }
    }

    /** Standard output may have any encoding, so the JSON is kept to ASCII. */
    static void printJson(Object value, PrintWriter out) {
        try {
            String text = new String(Json.bytes(value), StandardCharsets.UTF_8);
            out.print(Pattern.compile("[^\\x00-\\x7e]")
                    .matcher(text)
                    .replaceAll(match -> match.group()
                            .chars()
                            .mapToObj(unit -> String.format(Locale.ROOT, "\\\\u%04x", unit))
                            .collect(Collectors.joining())));
            out.flush();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private void runAll() throws IOException, InterruptedException {
        GwComponent component = options.component();
        chooseOutputs();
        if (Runtime.getRuntime().availableProcessors() > 1) {
            // OpenBLAS loads on a spare core while Camel starts.
            Thread loading = new Thread(Blas::load, "warm-up");
            loading.setDaemon(true);
            loading.start();
        }
        try (Pipeline pipeline = new Pipeline(component, options.routes, "run.yaml")) {
            Notifier notifier = new Notifier(component);
            if (inputs.size() == 1) {
                compute(0, pipeline, notifier, ProgressBar.on(err()));
            } else {
                List<SettingsLayers> layers =
                        outputs.stream().map(component.layers()::withOutput).toList();
                Batch.run(inputs, layers, (index, ticket) -> compute(index, pipeline, notifier, ticket), err());
            }
        }
    }

    private void chooseOutputs() throws IOException {
        Path folder = out != null ? out : Path.of(PipelineOptions.DEFAULT_OUT);
        requireWritable(folder);
        for (Path input : inputs) {
            Path output = out != null && inputs.size() == 1 ? out : OutputFolder.claim(folder, input);
            if (outputs.contains(output)) {
                throw new InputException(input, "it is given twice", "Give each input once.");
            }
            outputs.add(output);
            requireWritable(output);
        }
    }

    private void compute(int index, Pipeline pipeline, Notifier notifier, Progress progress) {
        Path input = inputs.get(index);
        Path output = outputs.get(index);
        Result result;
        try {
            result = pipeline.compute(input, output, progress);
        } catch (Exception | LinkageError | VirtualMachineError | AssertionError problem) {
            if (!(progress instanceof Ticket ticket && ticket.goesAgain())) {
                Trouble trouble = Trouble.of(problem);
                show(index, trouble);
                if (!Termination.begun()) {
                    notifier.send(input, output, State.FAILED, trouble.message());
                }
            }
            return;
        }
        show(index, result);
        notifier.send(input, output, State.DONE, ResultTable.summary(result));
    }

    private synchronized void show(int index, Trouble trouble) {
        String input = inputs.get(index).toString();
        answers.put(index, trouble.json(inputs.get(index)));
        report(
                inputs.size() == 1 || trouble.message().startsWith(input)
                        ? trouble
                        : new Trouble(trouble.status(), input + ": " + trouble.message(), trouble.bug()));
    }

    /** One input gets its table, and each of several its headline. */
    private synchronized void show(int index, Result result) {
        PrintWriter words = json ? err() : out();
        if (json) {
            answers.put(index, result);
        }
        if (inputs.size() > 1) {
            words.println(Printable.of(inputs.get(index)) + ": " + ResultTable.summary(result));
        } else if (!json) {
            words.print(ResultTable.format(result));
        }
        Path output = outputs.get(index);
        if (Files.exists(output.resolve(ResultFiles.RESULT))) {
            words.println("Written to " + Printable.of(output.resolve(ResultFiles.RESULT)));
        }
        if (Files.exists(output.resolve(ReportPage.FILE))) {
            words.println("The report is " + Printable.of(output.resolve(ReportPage.FILE)));
        }
        words.flush();
    }

    /** Checks an output folder before the work starts, without making it. */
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
