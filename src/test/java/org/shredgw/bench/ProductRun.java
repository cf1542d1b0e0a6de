package org.shredgw.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.shredgw.core.files.Folders;
import org.shredgw.plan.Plan;
import org.shredgw.report.Result;

/** One case through the launcher, into an empty folder, so that nothing is reused. */
record ProductRun(String name, int cores, Timing timing, Result result, Plan plan) {
    /** The run with the median wall time. */
    static ProductRun median(String name, Case job, int cores, int repeats) throws IOException, InterruptedException {
        System.err.println(name + " on " + cores + " core(s)");
        Plan plan = job.plan(cores);
        List<ProductRun> runs = new ArrayList<>();
        for (int repeat = 0; repeat < repeats; repeat++) {
            Path out = Files.createTempDirectory(Inputs.WORK, "run");
            List<String> command = new ArrayList<>(List.of(
                    Path.of("shredgw").toAbsolutePath().toString(),
                    "run",
                    job.input().toString(),
                    "--out",
                    out.toString()));
            job.settings().given().forEach((key, value) -> command.addAll(List.of("--set", key + "=" + value)));
            Timing timing = Timing.of(command, Inputs.WORK, cores);
            runs.add(new ProductRun(
                    name,
                    cores,
                    timing,
                    new ObjectMapper().readValue(out.resolve("result.json").toFile(), Result.class),
                    plan));
            Folders.delete(out);
        }
        runs.sort(Comparator.comparingDouble(ProductRun::seconds));
        return runs.get(repeats / 2);
    }

    double seconds() {
        return timing.wall();
    }

    double stageSeconds(String stage) {
        return result.stages().stream()
                .filter(time -> time.name().equals(stage))
                .mapToDouble(Result.StageTime::seconds)
                .sum();
    }

    /** Those of the propagators' products on distinct pairs of points, and no others. */
    double usefulOperations() {
        return 2 * plan.states().grid().pairs() * plan.polarizability().operations();
    }

    /** Over the whole polarizability stage. */
    double usefulRate() {
        return usefulOperations() / stageSeconds("polarizability");
    }
}
