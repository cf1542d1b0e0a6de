package org.shredgw.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.Progress;
import org.shredgw.core.Units;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.Cache;
import org.shredgw.engine.cache.CachingEngine;
import org.shredgw.engine.cache.CodeVersion;
import org.shredgw.grid.GridStates;
import org.shredgw.job.relax.Recipe;
import org.shredgw.job.relax.RelaxKeys;
import org.shredgw.job.relax.Relaxation;
import org.shredgw.plan.Plan;
import org.shredgw.report.Result;
import org.shredgw.report.export.ExportSettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One input on its way through the stages: what they share besides their records. One thread at a time uses it. */
public final class Calculation {
    private static final Logger LOG = LoggerFactory.getLogger(Calculation.class);

    private final OpenInput input;
    private final Progress progress;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> logged = new LinkedHashSet<>();
    private final Map<Stage, Result.StageTime> times = new LinkedHashMap<>();
    /** Which code made each record so far. */
    private final List<String> implementations = new ArrayList<>();

    private final Settings own;
    private SettingsLayers layers;
    private Settings settings;
    /** What a step of converge puts in place of the settings. */
    private Settings step = Settings.DEFAULTS;

    private @Nullable Engine engine;
    private @Nullable Cache cache;
    private @Nullable Relaxation relaxation;
    private @Nullable Stage finished;
    private Object latest;
    private boolean cacheable = true;

    private Calculation(OpenInput input, SettingsLayers layers, Progress progress) {
        this.input = input;
        this.layers = layers;
        this.progress = progress;
        this.own = layers.withFiles(input.settingsFiles(), this::warn);
        this.settings = layers.over(own);
        this.latest = input.readable();
    }

    /** Unpacks an archive, and reads each gw.properties that applies. */
    public static Calculation open(Path path, SettingsLayers layers, Progress progress) throws IOException {
        OpenInput input = OpenInput.open(path, layers.operator());
        try {
            return new Calculation(input, layers, progress);
        } catch (InputException refusal) {
            input.close();
            throw input.reword(refusal);
        }
    }

    /** The input as the user named it. */
    public Path source() {
        return input.given();
    }

    /** What the ingest stage reads. */
    public Path readable() {
        return input.readable();
    }

    /** Whether the input is a pw.x deck. One that nobody may run is left to a replaced ingest stage, if there is one. */
    public boolean needsRelaxing() {
        return !input.decks().isEmpty()
                && (settings.get(RelaxKeys.COMMAND).isPresent()
                        || settings.get(OperatorKeys.replacement(Stage.INGEST)).isEmpty());
    }

    public Recipe recipe() {
        return Recipe.read(input.readable(), input.decks(), settings);
    }

    /** The work folder stays ours until this calculation is closed. */
    public Relaxation openRelaxation(Recipe recipe, Path output) throws IOException {
        Relaxation opened = Relaxation.open(recipe, input.given(), output);
        relaxation = opened;
        return opened;
    }

    /** From here on, the input is the save folder that its deck has led to. */
    public void readRelaxed(Path save) {
        input.replaceBy(save);
        latest = save;
    }

    /** Names an archive in place of its unpacked copy. */
    public InputException reword(InputException refusal) {
        return input.reword(refusal);
    }

    public Settings settings() {
        return settings.overriddenBy(step);
    }

    /** A point between two stages, to return to. */
    public record Mark(@Nullable Stage finished, Object latest, List<String> implementations, List<String> warnings) {}

    public Mark mark() {
        return new Mark(finished, latest, List.copyOf(implementations), warnings());
    }

    /** Lets the stages after a mark run again, with some settings replaced. Their times add up. */
    public void rewind(Mark mark, Settings replaced) {
        step = replaced;
        finished = mark.finished();
        latest = mark.latest();
        implementations.clear();
        implementations.addAll(mark.implementations());
        warnings.retainAll(mark.warnings());
    }

    /** Whether the last stage returned this very object. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isLatest(@Nullable Object record) {
        return record == latest;
    }

    /** Adds an endpoint's options and a message's headers. Neither may change what a finished stage has used. */
    public void amend(Settings route, Settings headers) {
        layers = layers.withRoute(route);
        Settings amended = layers.over(own).overriddenBy(layers.restrict("A message header", headers, this::warn));
        for (Stage stage : upTo(finished)) {
            for (Key<?> key : stage.keys()) {
                if (!amended.canonical(key).equals(settings.canonical(key))) {
                    throw new InputException(
                            key.name() + "=" + amended.text(key),
                            "it comes too late, since the " + stage.label() + " stage has run",
                            "Give it on gw:" + stage.label() + " or an earlier endpoint.");
                }
            }
        }
        settings = amended;
    }

    /** The work of a stage, which returns its record. */
    @FunctionalInterface
    public interface Work {
        Object run(Resources resources) throws Exception;
    }

    /**
     * Runs a stage with the cache, and times it.
     *
     * @param record the stage's input. If the last stage did not return this very object, someone has changed it in a way
     *     that no key records, and the cache is off from here on.
     * @param implementation identifies whatever replaces built-in code in this stage
     */
    public Object run(Stage stage, Object record, String implementation, Work work) throws Exception {
        Threads.stopIfInterrupted();
        long start = System.nanoTime();
        cacheable &= isLatest(record);
        implementations.add(stage.label() + "=" + implementation);
        Engine stageEngine = engineFor(stage);
        Threads threads = new Threads(OperatorKeys.threads(settings));
        try {
            latest = work.run(new Resources(threads, OperatorKeys.memoryBytes(settings), stageEngine));
        } catch (InputException refusal) {
            throw input.reword(refusal);
        }
        if (latest instanceof GroundState groundState) {
            input.dependOn(groundState.source().files());
            groundState.warnings().forEach(this::warn);
            // This is what bands=auto will mean.
            dependOn("usable bands=" + groundState.bands().usable());
        }
        if (latest instanceof GridStates grid) {
            grid.warnings().forEach(this::warn);
        }
        if (latest instanceof Plan plan) {
            plan.warnings().forEach(this::warn);
        }
        ExportSettings.check(latest, settings);
        finished = stage;
        boolean reused = stageEngine instanceof CachingEngine caching && caching.reused();
        times.merge(
                stage,
                new Result.StageTime(stage.label(), Math.round((System.nanoTime() - start) / 1e6) / 1e3, reused),
                (a, b) -> new Result.StageTime(
                        a.name(), Math.round(1e3 * (a.seconds() + b.seconds())) / 1e3, a.reused() && b.reused()));
        return latest;
    }

    /** Notes more code, such as a plug-in's quadrature, that the later stages' output depends on. */
    public void dependOn(String implementation) {
        implementations.add(implementation);
    }

    /** Logs a sentence once, and keeps it for the result. */
    public void warn(String warning) {
        String text = input.reword(warning);
        warnings.add(text);
        if (logged.add(text)) {
            LOG.warn(text);
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<Result.StageTime> times() {
        return List.copyOf(times.values());
    }

    /** The settings, with the machine's values in place of auto. Of notify, which may hold a password, only the scheme. */
    public Settings settingsUsed() {
        return settings.with(
                        OperatorKeys.NOTIFY.name(),
                        settings.text(OperatorKeys.NOTIFY).replaceFirst("(?s):.*", ":..."))
                .with(OperatorKeys.THREADS.name(), Integer.toString(OperatorKeys.threads(settings)))
                .with(OperatorKeys.MEMORY.name(), Units.formatBytes(OperatorKeys.memoryBytes(settings)));
    }

    /** The fingerprint of the input's content. Refuses an input that has changed since the calculation began. */
    public String verifiedInputHash() {
        input.guard().requireUnchanged();
        return input.guard().contentHash();
    }

    /** Stops the engine and deletes an unpacked archive. */
    public void close() throws Exception {
        Relaxation held = relaxation;
        try (input;
                held) {
            if (engine instanceof AutoCloseable closeable) {
                closeable.close();
            }
        }
    }

    private Engine engineFor(Stage stage) {
        if (engine == null) {
            engine = EngineProvider.chosenBy(settings, input.readable(), progress);
        }
        Optional<Path> folder = settings.get(OperatorKeys.CACHE_DIR);
        if (!cacheable || folder.isEmpty() || !settings.get(OperatorKeys.CACHE)) {
            return engine;
        }
        if (cache == null) {
            cache = new Cache(folder.get().resolve("cache"), settings.get(OperatorKeys.CACHE_SIZE));
        }
        List<String> choices = new ArrayList<>(implementations);
        for (Stage earlier : upTo(stage)) {
            earlier.keys()
                    .forEach(key -> choices.add(key.name() + "=" + settings().canonical(key)));
        }
        return new CachingEngine(
                engine,
                cache,
                () -> CodeVersion.of(Stage.class) + input.guard().contentHash() + Fingerprints.ofTexts(choices),
                () -> input.guard().unchanged(),
                settings.get(OperatorKeys.CHECKPOINT_AFTER));
    }

    private static List<Stage> upTo(@Nullable Stage last) {
        return List.of(Stage.values()).subList(0, last == null ? 0 : last.ordinal() + 1);
    }
}
