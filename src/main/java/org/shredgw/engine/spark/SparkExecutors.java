package org.shredgw.engine.spark;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;

/** How an executor's process is started, wherever the operator has not said. */
final class SparkExecutors {
    /** The launcher's class-data archive, made for its class path. */
    private static final String ARCHIVE = "shredgw.classes";

    private static final String CLASS_PATH = "spark.executor.extraClassPath";
    private static final String JAVA_OPTIONS = "spark.executor.extraJavaOptions";

    /** As in the launcher: only the hottest loops are worth the optimising compiler, and they need no profile. */
    private static final String OPTIONS =
            "-XX:+UseSerialGC -Xms128m -XX:MetaspaceSize=128m -XX:-UsePerfData -Dio.netty.jfr.enabled=false"
                    + " -XX:Tier3InvocationThreshold=1000 -XX:Tier3CompileThreshold=6000 -XX:Tier3BackEdgeThreshold=15000"
                    + " -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=2000"
                    + " -XX:Tier4CompileThreshold=1500000 -XX:Tier4BackEdgeThreshold=3000000"
                    + " -XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -XX:TypeProfileLevel=0"
                    + " -XX:-C1ProfileBranches -XX:-C1ProfileCalls -XX:-C1ProfileVirtualCalls -XX:-C1ProfileInlinedCalls"
                    + " -XX:-C1ProfileCheckcasts";

    /** Huge pages, in one heap that keeps what is freed: the memory is the executor's anyway, and fresh pages are slow. */
    private static final String MALLOC = "glibc.malloc.hugetlb=1:glibc.malloc.arena_max=1:glibc.malloc.mmap_max=0"
            + ":glibc.malloc.trim_threshold=0x4000000000000";

    private SparkExecutors() {}

    static void configure(SparkConf conf) {
        conf.setIfMissing("spark.executorEnv.OPENBLAS_NUM_THREADS", "1");
        conf.setIfMissing("spark.executorEnv.GLIBC_TUNABLES", MALLOC);
        // spark-submit has listed the jars that it was given.
        conf.setIfMissing("spark.jars", String.join(",", ShippedJars.find()));
        List<String> options = new ArrayList<>(List.of(OPTIONS));
        String archive = System.getProperty(ARCHIVE, "");
        boolean standalone = conf.get("spark.master").startsWith("spark://");
        if (standalone && !archive.isEmpty() && !conf.contains(CLASS_PATH) && !conf.contains(JAVA_OPTIONS)) {
            // A node that sees the driver's installation starts from its archive. Any other ignores both, and uses the
            // jars sent.
            conf.set(CLASS_PATH, absoluteClassPath());
            options.add("-Dorg.slf4j.simpleLogger.defaultLogLevel=warn");
            options.add(quoted("-XX:SharedArchiveFile=" + Path.of(archive).toAbsolutePath()));
        }
        conf.setIfMissing(JAVA_OPTIONS, String.join(" ", options));
    }

    private static String absoluteClassPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Spark splits the options as a shell would. */
    private static String quoted(String word) {
        return '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
