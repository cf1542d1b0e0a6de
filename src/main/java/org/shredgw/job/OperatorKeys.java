package org.shredgw.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shredgw.engine.spark.SparkKeys;
import org.shredgw.job.relax.RelaxKeys;
import org.shredgw.job.scf.ScfKeys;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;

/** The keys that say how and where jobs run. A gw.properties may lower the first two, and may set no other. */
public final class OperatorKeys {
    public static final Key<Optional<Integer>> THREADS = new Key<>(
            "threads",
            "auto, or a count",
            "auto",
            "For all running jobs together. auto takes every core that the machine, container or Slurm allows.",
            Parsers.unless("auto", Parsers::count));
    public static final Key<Optional<Long>> MEMORY = new Key<>(
            "memory",
            "auto, or a size such as 8g",
            "auto",
            "Likewise. auto takes 80% of what is allowed. A job that cannot fit is refused.",
            Parsers.unless("auto", Parsers::bytes));

    public static final Key<Optional<Integer>> JOBS = new Key<>(
            "jobs",
            "auto, or a count",
            "auto",
            "The most jobs at once. auto is as many as fit.",
            Parsers.unless("auto", Parsers::count));
    public static final Key<String> ENGINE = new Key<>(
            "engine",
            "local, spark, or an installed engine's name",
            "local",
            "Where the heavy work runs.",
            text -> text.toLowerCase(Locale.ROOT));
    public static final Key<Boolean> CACHE = new Key<>(
            "cache", "on or off", "on", "Whether stage outputs and checkpoints are kept and reused.", Parsers::flag);
    public static final Key<Optional<Path>> CACHE_DIR = new Key<>(
            "cache.dir",
            "auto, or a folder",
            "auto",
            "Holds the cache and unpacked archives. auto is .shredgw in the output folder; with no output folder,"
                    + " nothing is cached.",
            Parsers.unless("auto", Path::of));
    public static final Key<Long> CACHE_SIZE = new Key<>(
            "cache.size",
            "a size such as 20g",
            "20g",
            "Beyond this, the entries that have gone unused for longest are deleted.",
            Parsers::bytes);
    public static final Key<Duration> CHECKPOINT_AFTER =
            time("cache.checkpoint-after", "5s", "A sum over row blocks starts to write checkpoints after this long.");
    public static final Key<Long> ARCHIVE_SIZE = new Key<>(
            "archive.size",
            "a size such as 100g",
            "100g",
            "An archive that would unpack to more than this is refused.",
            Parsers::bytes);
    public static final Key<Duration> POLL = time("watch.poll", "1s", "The pause between two looks at the inbox.");
    public static final Key<Duration> SETTLE =
            time("watch.settle", "5s", "How long a job's files must stay unchanged before it starts.");
    public static final Key<Duration> PATIENCE =
            time("watch.patience", "24h", "A job that stays incomplete and unchanged for this long fails.");
    public static final Key<Duration> DEADLINE = time(
            "watch.deadline", "72h", "A job whose files keep changing for this long fails, until they come to rest.");
    public static final Key<Optional<String>> NOTIFY = new Key<>(
            "notify",
            "off, or a Camel endpoint such as file:messages",
            "off",
            "Gets a JSON message for each job of run or watch that ends, done or failed.",
            Parsers.unless("off", OperatorKeys::endpoint));

    private static final List<Key<Optional<String>>> REPLACEMENTS = Arrays.stream(Stage.values())
            .map(stage -> new Key<>(
                    "stage." + stage.label(),
                    "built-in, or the name of a bean or of a plug-in",
                    "built-in",
                    "The processor for the " + stage.label() + " stage.",
                    Parsers.unless("built-in", text -> text)))
            .toList();

    private OperatorKeys() {}

    public static List<Key<?>> all() {
        List<Key<?>> keys = new ArrayList<>(List.of(THREADS, MEMORY, JOBS, ENGINE, CACHE, CACHE_DIR, CACHE_SIZE));
        keys.addAll(List.of(CHECKPOINT_AFTER, ARCHIVE_SIZE, POLL, SETTLE, PATIENCE, DEADLINE, NOTIFY));
        keys.addAll(RelaxKeys.ALL);
        keys.add(ScfKeys.PSEUDO_DIR);
        keys.addAll(SparkKeys.ALL);
        keys.add(ScfKeys.STAGE);
        keys.addAll(REPLACEMENTS);
        return keys;
    }

    /** The key that names a stage's replacement. */
    public static Key<Optional<String>> replacement(Stage stage) {
        return REPLACEMENTS.get(stage.ordinal());
    }

    public static int threads(Settings settings) {
        return settings.get(THREADS).orElseGet(() -> Machine.here().cores());
    }

    public static long memoryBytes(Settings settings) {
        return settings.get(MEMORY).orElseGet(() -> Machine.here().bytes());
    }

    public static boolean isLocal(Settings settings) {
        return settings.get(ENGINE).equals(ENGINE.defaultText());
    }

    private static String endpoint(String uri) {
        if (uri.indexOf(':') < 1) {
            throw new IllegalArgumentException("it has no scheme");
        }
        return uri;
    }

    private static Key<Duration> time(String name, String defaultText, String description) {
        return new Key<>(name, "a time such as " + defaultText, defaultText, description, Parsers::duration);
    }
}
