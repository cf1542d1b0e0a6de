package org.shredgw.engine.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.CodeVersion;
import org.shredgw.grid.GridStates;
import org.shredgw.plan.Plan;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stages;

/**
 * How the driver came by a ground state, a grid or a plan, so that an executor can make the same.
 *
 * @param files those that the input depends on
 * @param content their fingerprint
 * @param code the fingerprint of the driver's jar
 */
record Recipe(String input, List<String> files, String content, String code, List<Step> steps) implements Serializable {
    /**
     * One call of a stage.
     *
     * @param journal has the results of the stage's jobs, and its name is unique to the call
     */
    record Step(Map<String, String> settings, int threads, long memoryBytes, SharedFolder journal)
            implements Serializable {
        private Resources playback() {
            return new Resources(new Threads(threads), memoryBytes, new Journal(journal).playback());
        }
    }

    static Recipe of(Path input, GroundState run) {
        List<Path> files =
                run.source().files().stream().map(Path::toAbsolutePath).toList();
        return new Recipe(
                input.toAbsolutePath().toString(),
                files.stream().map(Path::toString).toList(),
                contentOf(files),
                CodeVersion.of(Stages.class),
                List.of());
    }

    Recipe then(Step step) {
        return new Recipe(
                input,
                files,
                content,
                code,
                Stream.concat(steps.stream(), Stream.of(step)).toList());
    }

    List<Path> paths() {
        return files.stream().map(Path::of).toList();
    }

    /** As the steps of converge do. */
    boolean sharesGroundStateWith(Recipe other) {
        return steps.get(0).equals(other.steps.get(0));
    }

    /** Runs the ingest stage, after checking that this process has the driver's code and input. */
    GroundState ingest() {
        if (!code.equals(CodeVersion.of(Stages.class))) {
            throw new InputException(
                    "engine=spark",
                    "an executor has another build of ShredGW than the driver",
                    "Take that build off the workers' class path, or set spark.executor.extraClassPath to /nowhere: the driver sends its own.");
        }
        if (!Files.exists(Path.of(input)) || !content.equals(contentOf(paths()))) {
            throw new InputException(
                    input,
                    "an executor does not find there the files that the driver read",
                    "Put the input on storage that every node sees at the same path, and leave it unchanged.");
        }
        return Stages.ingest(Path.of(input), settings(0), steps.get(0).playback());
    }

    Plan plan(GroundState run) {
        GridStates grid = Stages.grid(run, settings(1), steps.get(1).playback());
        return Stages.plan(grid, settings(2), steps.get(2).playback());
    }

    private Settings settings(int step) {
        return Settings.of(steps.get(step).settings());
    }

    private static String contentOf(List<Path> files) {
        try {
            return Fingerprints.ofContent(files);
        } catch (IOException problem) {
            Threads.stopIfInterrupted();
            throw new UncheckedIOException(problem);
        }
    }
}
