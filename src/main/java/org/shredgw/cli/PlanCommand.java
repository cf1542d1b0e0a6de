package org.shredgw.cli;

import java.nio.file.Path;
import org.shredgw.plan.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "plan",
        description = "Print a run's sizes, windows, nodes, memory and expected time, and compute nothing.",
        footerHeading = "%nExample:%n",
        footer = "  shredgw plan silicon.save --set threads=16 --set memory=64g")
final class PlanCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", description = PipelineOptions.INPUT_HELP)
    Path input = Path.of("");

    @Mixin
    PipelineOptions options = new PipelineOptions();

    @Override
    void run() throws Exception {
        try (Pipeline pipeline = new Pipeline(options.component(), options.routes, "plan.yaml")) {
            Object body = pipeline.plan(input);
            out().println(body instanceof Plan plan ? plan.describe().stripTrailing() : body);
        }
    }
}
