package org.shredgw.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.dft.pseudo.UpfHeader;
import org.shredgw.job.relax.DeckFinder;
import org.shredgw.job.relax.PwRuns;
import org.shredgw.job.relax.Recipe;
import org.shredgw.job.relax.RelaxKeys;
import org.shredgw.job.relax.WorkFolder;
import org.shredgw.job.scf.PseudoTable;
import org.shredgw.job.scf.Recomputation;
import org.shredgw.job.scf.ScfKeys;
import org.shredgw.report.Recomputed;
import org.shredgw.report.Result;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;
import org.shredgw.structure.Structure;
import org.shredgw.structure.StructureFinder;
import org.shredgw.study.Stage;

/** The stage before ingest: it turns a deck or a structure into a norm-conserving run. Other inputs pass it by. */
public final class DftStage {

    private final OpenInput input;
    private final Consumer<String> warnings;
    private @Nullable Settings used;
    private Recomputation.@Nullable Done recomputed;
    private Result.@Nullable StageTime time;
    private boolean started;

    /** Runs pw.x in a folder that is ready for it. */
    @FunctionalInterface
    public interface Launcher {
        void launch(WorkFolder folder) throws IOException;
    }

    DftStage(OpenInput input, Consumer<String> warnings) {
        this.input = input;
        this.warnings = warnings;
    }

    /** An input that nobody may run pw.x on is left to a replaced ingest stage, if there is one. */
    public boolean isDue(Settings settings) {
        boolean deck = !input.found().decks().isEmpty();
        boolean on = deck ? settings.get(RelaxKeys.COMMAND).isPresent() : ScfKeys.areOn(settings);
        return used == null
                && (deck || !input.found().structures().isEmpty())
                && (on
                        || settings.get(ScfKeys.STAGE).isPresent()
                        || settings.get(OperatorKeys.replacement(Stage.INGEST)).isEmpty());
    }

    /**
     * The built-in stage. Returns the save folder.
     *
     * @param output gives the job's output folder, or refuses
     */
    public Path compute(Path given, Settings settings, Supplier<Path> output, Launcher launcher) throws IOException {
        PwRuns pw = (name, recipe) -> {
            WorkFolder folder = WorkFolder.open(recipe, input.given(), output.get(), name);
            input.closeWith(folder);
            if (!folder.finished()) {
                started = true;
                launcher.launch(folder);
            }
            return folder.save();
        };
        Path source = given;
        Input found = given.equals(input.readable()) ? input.found() : Input.survey(given);
        List<Path> structures = found.structures();
        if (structures.isEmpty() && found.decks().isEmpty()) {
            return given;
        }
        if (structures.isEmpty()) {
            Recipe recipe = Recipe.read(source, found.decks(), settings);
            requireTableIfAugmented(recipe, settings);
            source = pw.run(recipe.relaxes() ? "relaxation" : "deck", recipe);
            structures = StructureFinder.in(source);
            if (structures.isEmpty()) {
                return source;
            }
        } else if (Files.isDirectory(source)) {
            DeckFinder.requireNobodyRunning(structures.get(0));
        }
        Structure structure = StructureFinder.read(source, structures, settings.get(ScfKeys.BLOCK));
        ScfKeys.requireOn(structure.file(), describe(structure), settings);
        recomputed = new Recomputation(structure, settings, pw, warnings).run();
        return recomputed.save();
    }

    /** From here on, the input is the run that the stage's processor has returned. */
    public void finish(Path run, Settings settings, long nanoseconds) {
        boolean replaced = settings.get(ScfKeys.STAGE).isPresent();
        if (recomputed != null && !recomputed.save().equals(run)) {
            recomputed = null;
        }
        if (replaced && recomputed == null) {
            warnings.accept("The ground state was recomputed by stage.dft=" + settings.text(ScfKeys.STAGE) + ".");
        }
        used = settings;
        time = new Result.StageTime("dft", Math.round(nanoseconds / 1e6) / 1e3, !started && !replaced);
        input.replaceBy(run);
    }

    /** The settings of this stage that are given, though no ground state was computed from a structure. */
    public Optional<String> unusedSettings(Settings settings) {
        List<String> names = ScfKeys.KEYS.stream()
                .filter(key -> !settings.canonical(key).equals(Settings.DEFAULTS.canonical(key)))
                .map(Key::name)
                .toList();
        return Optional.of("The input is not a structure, so " + String.join(" and ", names) + " had no effect.")
                .filter(any -> !names.isEmpty()
                        && recomputed == null
                        && settings.get(ScfKeys.STAGE).isEmpty());
    }

    /** Refuses a later change to what this stage has used. */
    void requireUnchanged(Settings amended) {
        for (Key<?> key : ScfKeys.KEYS) {
            if (used != null && !amended.canonical(key).equals(used.canonical(key))) {
                throw new InputException(
                        key.name() + "=" + amended.text(key),
                        "it comes too late, since the dft stage has run",
                        "Give it on gw:dft.");
            }
        }
    }

    Optional<Recomputed> account() {
        return Optional.ofNullable(recomputed).map(Recomputation.Done::account);
    }

    Optional<Result.StageTime> time() {
        return Optional.ofNullable(time);
    }

    /** Checked first, so that no relaxation is run for nothing. */
    private static void requireTableIfAugmented(Recipe recipe, Settings settings) {
        List<UpfHeader> headers = recipe.pseudopotentials().stream()
                .flatMap(file -> UpfHeader.read(file).stream())
                .toList();
        if (!headers.stream().allMatch(UpfHeader::normConserving)) {
            ScfKeys.requireOn(recipe.deck(), "this deck has ultrasoft or PAW pseudopotentials", settings);
            PseudoTable.choose(
                    settings.get(ScfKeys.PSEUDO_DIR).orElseThrow(),
                    headers.stream().map(UpfHeader::element).toList());
        }
    }

    private static String describe(Structure structure) {
        return structure.origin().matches("(an?|the) .*")
                ? "this is only a structure"
                : "this run of " + structure.origin() + " has ultrasoft or PAW pseudopotentials";
    }
}
