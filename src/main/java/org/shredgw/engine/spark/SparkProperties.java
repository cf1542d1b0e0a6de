package org.shredgw.engine.spark;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.apache.spark.SparkConf;
import org.shredgw.core.InputException;
import org.shredgw.core.TextFiles;
import org.shredgw.settings.Settings;

/** Spark's configuration. Later wins: our defaults, spark-submit's options, spark.properties, our keys. */
final class SparkProperties {
    private static final int MOST_BYTES = 1 << 20;
    private static final String LOOPBACK = "127.0.0.1";
    private static final String HOST = "spark.driver.host";
    private static final Map<String, String> DEFAULTS = Map.of(
            "spark.app.name", "ShredGW",
            "spark.ui.enabled", "false",
            "spark.ui.showConsoleProgress", "false",
            // The digits of a matrix do not compress.
            "spark.shuffle.compress", "false",
            // Only the code of tasks is broadcast, which is too little to pay for a codec.
            "spark.broadcast.compress", "false",
            // Only a subtotal is worth waiting for its executor.
            "spark.shuffle.reduceLocality.enabled", "false",
            // Heartbeats carry the progress.
            "spark.executor.heartbeatInterval", "5s");

    private SparkProperties() {}

    static SparkConf of(Settings settings, int threads) {
        SparkConf conf = new SparkConf();
        settings.get(SparkKeys.PROPERTIES).ifPresent(file -> read(file, conf));
        settings.get(SparkKeys.MASTER).ifPresent(conf::setMaster);
        settings.get(SparkKeys.CORES).ifPresent(cores -> conf.set("spark.cores.max", cores.toString()));
        conf.setIfMissing("spark.master", "local[" + threads + "]");
        DEFAULTS.forEach(conf::setIfMissing);
        if (System.getenv("SPARK_LOCAL_HOSTNAME") == null) {
            String address = Objects.requireNonNullElse(System.getenv("SPARK_LOCAL_IP"), LOOPBACK);
            conf.setIfMissing(HOST, conf.get("spark.driver.bindAddress", address));
        }
        if (!isEmbedded(conf)) {
            SparkExecutors.configure(conf);
        }
        return conf;
    }

    static boolean isEmbedded(SparkConf conf) {
        return conf.get("spark.master").matches("local(\\[.*])?");
    }

    static boolean isOnLoopback(SparkConf conf) {
        return conf.get(HOST, "").equals(LOOPBACK);
    }

    private static void read(Path file, SparkConf conf) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(TextFiles.read(file, MOST_BYTES)));
        } catch (IOException | IllegalArgumentException problem) {
            throw new InputException(file, "it cannot be read (" + problem + ")", "Check spark.properties.");
        }
        for (String name : properties.stringPropertyNames()) {
            if (!name.startsWith("spark.")) {
                throw new InputException(file, name + " is no property of Spark's", "Move it to the --config file.");
            }
            conf.set(name, properties.getProperty(name).strip());
        }
    }
}
