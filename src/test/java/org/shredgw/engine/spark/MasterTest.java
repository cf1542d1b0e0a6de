package org.shredgw.engine.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.Runs;
import org.shredgw.cli.Invocation;

/** Who chooses the master, and what happens when it is not there. */
class MasterTest {
    @TempDir
    Path folder;

    @Test
    void aSilentMasterAndAClosedPortEndInAClearError() throws IOException {
        String master;
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            master = "spark://127.0.0.1:" + silent.getLocalPort();
            assertRefused(master, "no answer within spark.timeout", "1s");
        }
        assertRefused(master, "the master cannot be reached", "60s");
        assertRefused("spark://127.0.0.1", "lacks a host or a port", "60s");
    }

    @ParameterizedTest
    @CsvSource({"spark.master, local[1]", "spark.properties, mine.conf", "engine, spark"})
    void aDroppedJobCannotChooseTheCluster(String key, String value) throws IOException {
        Path save = Runs.copyTo(folder.resolve("si.save"));
        Files.writeString(save.resolve("gw.properties"), key + "=" + value);
        Invocation run = Invocation.of(
                "run", save.toString(), "--out", folder.resolve("out").toString());
        assertEquals(2, run.status());
        assertTrue(run.err().contains("only the operator may set " + key), run.err());
    }

    private void assertRefused(String master, String cause, String timeout) {
        Invocation run = Invocation.of(
                "run",
                Runs.SILICON.toString(),
                "--out=" + folder,
                "--set=engine=spark",
                "--set=spark.master=" + master,
                "--set=spark.timeout=" + timeout);
        assertEquals(2, run.status(), run.err());
        assertTrue(run.err().contains(master) && run.err().contains(cause), run.err());
    }
}
