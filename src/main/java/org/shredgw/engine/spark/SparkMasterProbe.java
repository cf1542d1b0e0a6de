package org.shredgw.engine.spark;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SecurityManager;
import org.apache.spark.SparkConf;
import org.apache.spark.rpc.RpcAddress;
import org.apache.spark.rpc.RpcEnv;
import org.shredgw.core.InputException;
import scala.Option;

/** Asks a standalone master whether it is there. Spark itself would try for a minute, and then not say what went wrong. */
final class SparkMasterProbe {
    private static final String SCHEME = "spark://";

    private SparkMasterProbe() {}

    /** One answer is enough, where several masters stand in for each other. */
    static void require(SparkConf conf, Duration timeout) {
        String master = conf.get("spark.master");
        if (!master.startsWith(SCHEME)) {
            return;
        }
        List<RpcAddress> addresses = Arrays.stream(
                        master.substring(SCHEME.length()).split(",", -1))
                .map(address -> parse(address, master))
                .toList();
        String each = Math.max(1, timeout.toMillis() / addresses.size()) + "ms";
        SparkConf brief = conf.clone().set("spark.rpc.lookupTimeout", each);
        RpcEnv client = RpcEnv.create(
                "probe",
                "127.0.0.1",
                0,
                brief,
                new SecurityManager(brief, Option.empty(), SecurityManager.$lessinit$greater$default$3()),
                true);
        String cause = "";
        try {
            for (RpcAddress address : addresses) {
                try {
                    client.setupEndpointRef(address, "Master");
                    return;
                } catch (Exception silent) {
                    cause = silent instanceof TimeoutException
                            ? "it gave no answer within spark.timeout"
                            : String.valueOf(Objects.requireNonNullElse(silent.getCause(), silent)
                                    .getMessage());
                }
            }
        } finally {
            client.shutdown();
        }
        throw new InputException(
                "spark.master=" + master,
                "the master cannot be reached (" + cause + ")",
                "Check that it runs at that host and port, or leave spark.master out to run embedded.");
    }

    private static RpcAddress parse(String address, String master) {
        Matcher parts = Pattern.compile("([^\\s/]+):(\\d{1,5})").matcher(address);
        if (!parts.matches()) {
            throw new InputException("spark.master=" + master, "it lacks a host or a port", "Give spark://host:7077.");
        }
        return RpcAddress.apply(parts.group(1), Integer.parseInt(parts.group(2)));
    }
}
