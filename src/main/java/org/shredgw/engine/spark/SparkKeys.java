package org.shredgw.engine.spark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;

/** The operator's keys for {@code engine=spark}. They are known, and barred to dropped jobs, with or without Spark. */
public final class SparkKeys {
    public static final Key<Optional<String>> MASTER = new Key<>(
            "spark.master",
            "auto, or a master such as spark://host:7077",
            "auto",
            "The cluster for engine=spark. auto is the master that spark-submit or spark.properties names, or else"
                    + " Spark runs embedded.",
            Parsers.unless("auto", text -> text));
    public static final Key<Optional<Integer>> CORES = new Key<>(
            "spark.cores",
            "auto, or a count",
            "auto",
            "The cluster's cores to ask for, to wait for, and to cut the work for. auto takes all that the master gives.",
            Parsers.unless("auto", Parsers::count));
    public static final Key<Optional<Long>> MEMORY = new Key<>(
            "spark.executor-memory",
            "auto, or a size such as 64g",
            "auto",
            "What one executor may use, on and off the heap. auto is the same as memory. A job that cannot fit is refused.",
            Parsers.unless("auto", Parsers::bytes));
    public static final Key<Place> INVERSION = new Key<>(
            "spark.inversion",
            "executors or driver",
            "executors",
            "Where the dielectric matrix is inverted. With a single q point, a driver with more cores or memory than an"
                    + " executor is the better place.",
            Parsers.choice(Place.class));
    public static final Key<Duration> TIMEOUT = new Key<>(
            "spark.timeout",
            "a time such as 60s",
            "60s",
            "A job fails if the master does not answer, or it has no executor, for this long.",
            Parsers::duration);
    public static final Key<Optional<Path>> PROPERTIES = new Key<>(
            "spark.properties",
            "none, or a file",
            "none",
            "Spark's own properties, in the form of spark-defaults.conf.",
            Parsers.unless("none", Path::of));

    public static final List<Key<?>> ALL = List.of(MASTER, CORES, MEMORY, INVERSION, TIMEOUT, PROPERTIES);

    /** Where a job runs. */
    public enum Place {
        EXECUTORS,
        DRIVER
    }

    private SparkKeys() {}
}
