package org.shredgw.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.Printable;
import org.shredgw.core.Progress;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Engine;
import org.shredgw.engine.EngineProvider;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.Cache;
import org.shredgw.engine.cache.CachingEngine;
import org.shredgw.engine.cache.CodeVersion;
import org.shredgw.grid.GridStates;
import org.shredgw.plan.Plan;
import org.shredgw.report.Result;
import org.shredgw.report.export.ExportSettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;
import org.shredgw.study.ConvergeSettings;
import org.shredgw.study.Driver;
import org.shredgw.study.Outcome;
import org.shredgw.study.Processors;
import org.shredgw.study.Stage;
import org.shredgw.study.StageContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;

/** One input on its way through the stages: what they share besides their records. One thread at a time uses it. */
public final class Calculation {
    private static final Logger LOG = LoggerFactory.getLogger(Calculation.class);

    private final OpenInput input;
    private final Progress progress;
    private final Logger logger;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> logged = new LinkedHashSet<>();
    private final Map<Stage, Result.StageTime> times = new LinkedHashMap<>();
    private final StageKeys keys = new StageKeys();
    private final Driver driver = new Driver();

    private final DftStage dft;
    private final Settings own;
    private SettingsLayers layers;
    private Settings settings;

    private @Nullable Engine engine;
    private @Nullable Cache cache;

    private @Nullable Stage finished;

    /** When the time that no stage has been charged with began. */
    private long since;

    private Calculation(OpenInput input, SettingsLayers layers, Progress progress, Logger logger) {
        this.input = input;
        this.logger = logger;
        this.layers = layers;
        this.progress = progress;
        this.dft = new DftStage(input, this::warn);
        this.own = layers.withFiles(input.settingsFiles(), this::warn);
        this.settings = layers.over(own);
    }

    /** Unpacks an archive, and reads each gw.properties that applies. */
    public static Calculation open(Path path, SettingsLayers layers, Progress progress) throws IOException {
        return open(path, layers, progress, LOG);
    }

    /** The same, for a look at the job that is to log no warning. */
    public static Calculation openQuietly(Path path, SettingsLayers layers, Progress progress) throws IOException {
        return open(path, layers, progress, NOPLogger.NOP_LOGGER);
    }

    private static Calculation open(Path path, SettingsLayers layers, Progress progress, Logger logger)
            throws IOException {
        OpenInput input = OpenInput.open(path, layers.operator());
        try {
            return new Calculation(input, layers, progress, logger);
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

    public DftStage dft() {
        return dft;
    }

    /** Names an archive in place of its unpacked copy. */
    public InputException reword(InputException refusal) {
        return input.reword(refusal);
    }

    public Settings settings() {
        return settings;
    }

    /** Adds an endpoint's options and a message's headers. Neither may change what a finished stage has used. */
    public void amend(Settings route, Settings headers) {
        layers = layers.withRoute(route);
        Settings amended = layers.over(own).overriddenBy(layers.restrict("A message header", headers, this::warn));
        for (Stage stage : List.of(Stage.values()).subList(0, finished == null ? 0 : finished.ordinal() + 1)) {
            for (Key<?> key : stage.keys()) {
                if (!amended.canonical(key).equals(settings.canonical(key))) {
                    throw new InputException(
                            key.name() + "=" + amended.text(key),
                            "it comes too late, since the " + stage.label() + " stage has run",
                            "Give it on gw:" + stage.label() + " or an earlier endpoint.");
                }
            }
        }
        dft.requireUnchanged(amended);
        settings = amended;
    }

    /** Takes a record through one stage of the route's own pass. */
    public Object advance(Stage stage, Object record, StageContext.PlugIns plugIns, boolean planOnly, Processors route)
            throws Exception {
        since = System.nanoTime();
        try {
            Object output =
                    driver.advance(stage, record, new StageContext(settings, resources(), plugIns, planOnly), route);
            finished = stage;
            return output;
        } catch (InputException refusal) {
            throw input.reword(refusal);
        }
    }

    /** After the last stage: whatever more runs of the stages the settings ask for. */
    public Outcome finish(StageContext.PlugIns plugIns, Processors route) throws Exception {
        try {
            Outcome outcome = driver.finish(new StageContext(settings, resources(), plugIns, false), route);
            outcome.warnings().forEach(this::warn);
            if (ExportSettings.needsScreening(settings)) {
                driver.release(outcome.screening());
            }
            return outcome;
        } catch (InputException refusal) {
            throw input.reword(refusal);
        }
    }

    /** For a plan alone: what more than the plan of the first step the settings will run. Returns whether there is any. */
    public boolean logFurtherRuns(StageContext.PlugIns plugIns) {
        Optional<String> runs = ConvergeSettings.from(settings).target().isPresent()
                ? Optional.of(
                        "With converge, this is the plan of the first step. Each further one takes two to three times as long as the one before.")
                : driver.describeSearch(new StageContext(settings, resources(), plugIns, true));
        runs.ifPresent(logger::info);
        return runs.isPresent();
    }

    /**
     * Runs one stage with the cache, and times it.
     *
     * @param replacement identifies whatever replaces built-in code in this stage; empty if nothing does
     */
    public Object runCached(Stage stage, Object record, StageContext context, String replacement, Processors processor)
            throws Exception {
        Threads.stopIfInterrupted();
        if (progress instanceof Overseer overseer) {
            overseer.entering(stage);
        }
        boolean replaced = settings.get(OperatorKeys.replacement(stage)).isPresent();
        Optional<String> key = keys.of(stage, record, replacement, replaced, context);
        Resources plain = context.resources();
        Engine stageEngine = key.map(this::cached).orElseGet(this::engine);
        Object output = processor.run(
                stage,
                record,
                context.with(new Resources(plain.threads(), plain.memoryBytes(), overseen(stageEngine))));
        keys.put(output, key);
        if (output instanceof GroundState run) {
            input.dependOn(run.source().files());
            run.warnings().forEach(this::log);
        } else if (output instanceof GridStates grid) {
            grid.warnings().forEach(this::log);
        } else if (output instanceof Plan plan) {
            plan.warnings().forEach(this::log);
        }
        ExportSettings.check(output, settings);
        long now = System.nanoTime();
        boolean reused = stageEngine instanceof CachingEngine caching && caching.reused();
        times.merge(
                stage,
                new Result.StageTime(stage.label(), Math.round((now - since) / 1e6) / 1e3, reused),
                (a, b) -> new Result.StageTime(
                        a.name(), Math.round(1e3 * (a.seconds() + b.seconds())) / 1e3, a.reused() && b.reused()));
        since = now;
        return output;
    }

    /** This process's threads and memory, and the engine that the settings name. */
    public Resources resources() {
        return new Resources(
                new Threads(OperatorKeys.threads(settings)), OperatorKeys.memoryBytes(settings), overseen(engine()));
    }

    /** Logs a sentence once, and keeps it for the result. */
    public void warn(String warning) {
        warnings.add(input.reword(warning));
        log(warning);
    }

    /** Logs a sentence once. Only the warnings of the last step of converge reach the result. */
    public void log(String warning) {
        String text = input.reword(warning);
        if (logged.add(text)) {
            logger.warn("{}: {}", Printable.of(source()), Printable.of(text));
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<Result.StageTime> times() {
        return Stream.concat(dft.time().stream(), times.values().stream()).toList();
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

    /** Frees the records, stops the engine and deletes an unpacked archive. */
    public void close() throws Exception {
        try (input;
                driver) {
            if (engine instanceof AutoCloseable closeable) {
                closeable.close();
            }
        }
    }

    private Engine engine() {
        if (engine == null) {
            engine = EngineProvider.named(
                    settings.get(OperatorKeys.ENGINE),
                    new EngineProvider.Host(
                            settings,
                            OperatorKeys.threads(settings),
                            OperatorKeys.memoryBytes(settings),
                            settings.get(OperatorKeys.CACHE_DIR),
                            progress,
                            progress instanceof Overseer overseer && overseer.inBatch()));
        }
        return engine;
    }

    private Engine overseen(Engine inner) {
        return progress instanceof Overseer overseer
                ? new OverseenEngine(inner, overseer, OperatorKeys.memoryBytes(settings))
                : inner;
    }

    private Engine cached(String key) {
        Engine plain = engine();
        Optional<Path> folder = settings.get(OperatorKeys.CACHE_DIR);
        if (folder.isEmpty() || !settings.get(OperatorKeys.CACHE)) {
            return plain;
        }
        if (cache == null) {
            cache = new Cache(folder.get().resolve("cache"), settings.get(OperatorKeys.CACHE_SIZE));
        }
        return new CachingEngine(
                plain,
                cache,
                () -> CodeVersion.of(Stage.class) + input.guard().contentHash() + key,
                () -> input.guard().unchanged(),
                settings.get(OperatorKeys.CHECKPOINT_AFTER));
    }
}
