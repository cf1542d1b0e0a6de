package org.shredgw.job.watch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shredgw.job.watch.JobStatus.State.DONE;
import static org.shredgw.job.watch.JobStatus.State.FAILED;
import static org.shredgw.job.watch.JobStatus.State.RUNNING;
import static org.shredgw.job.watch.JobStatus.State.WAITING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.Runs;
import org.shredgw.cli.Invocation;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.job.SettingsLayers;
import org.shredgw.job.watch.JobStatus.State;
import org.shredgw.settings.Settings;

/** The watcher's decisions, on real files, with a runner that only notes its calls. */
class WatcherTest {
    @TempDir
    Path inbox;

    @TempDir
    Path out;

    private final List<String> started = new CopyOnWriteArrayList<>();
    private final List<Watcher> watchers = new ArrayList<>();
    private volatile Callable<String> work = () -> "a gap";
    private Settings settings = Settings.of(Map.of("watch.settle", "30ms"));

    @BeforeEach
    void start() throws IOException {
        SettingsLayers layers = new SettingsLayers(settings, Settings.DEFAULTS, Settings.DEFAULTS);
        watchers.add(new Watcher(
                inbox,
                out,
                layers,
                (entry, output, progress) -> {
                    started.add(Folders.name(entry));
                    return work.call();
                },
                (entry, output, status) -> {}));
    }

    @AfterEach
    void stop() throws InterruptedException {
        for (Watcher watcher : watchers) {
            watcher.stop();
        }
        watchers.clear();
    }

    @Test
    void halfAFileWaitsAndIsNamed() throws Exception {
        Path file = Runs.copyTo(inbox.resolve("job")).resolve("wfc2.dat");
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - 1));
        until("job", WAITING, "wfc2.dat");
        idle();
        assertEquals(List.of(), started);
        Files.write(file, whole);
        until("job", DONE, "a gap");
    }

    @Test
    void aWholeRunWaitsWhileAnythingInItChanges() throws Exception {
        restartWith("watch.settle", "1h");
        Runs.copyTo(inbox.resolve("job"));
        until("job", WAITING, "stop changing");
        idle();
        assertEquals(List.of(), started);
    }

    @Test
    void aJobThatNeverRestsFailsUntilItDoes() throws Exception {
        settings = settings.with("watch.settle", "1h");
        restartWith("watch.deadline", "600ms");
        Path log = Files.writeString(Runs.copyTo(inbox.resolve("job")).resolve("log"), "");
        until("job", WAITING, "stop changing");
        Callable<Boolean> failed = () -> {
            touch(log);
            return JobStatus.read(out.resolve("job")).orElseThrow().state() == FAILED;
        };
        until(failed);
        assertTrue(JobStatus.read(out.resolve("job")).orElseThrow().message().contains("still changing after 600ms"));
        assertEquals(List.of(), started);
        restartWith("watch.settle", "30ms");
        until("job", DONE, "a gap");
    }

    @Test
    void aJobIsShownAsRunningOnlyWhileItsWatcherLives() throws Exception {
        work = WatcherTest::forever;
        Runs.copyTo(inbox.resolve("job"));
        until(() -> started.size() == 1);
        Path job = out.resolve("job");
        assertEquals(RUNNING, JobStatus.observe(job).orElseThrow().state());
        byte[] leftByAKill = Files.readAllBytes(job.resolve("status.json"));
        stop();
        Files.write(job.resolve("status.json"), leftByAKill);
        assertEquals(WAITING, JobStatus.observe(job).orElseThrow().state());
    }

    @Test
    void halfAnArchiveWaitsThenFailsAndIsTakenWhenMended() throws Exception {
        Path archive = Runs.pack(inbox.resolve("job.tar.gz"), Runs.entries());
        byte[] whole = Files.readAllBytes(archive);
        Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
        until("job.tar.gz", WAITING, "cut short");
        restartWith("watch.patience", "200ms");
        until("job.tar.gz", FAILED, "Still incomplete after 200ms");
        assertEquals(List.of(), started);
        Files.write(archive, whole);
        until("job.tar.gz", DONE, "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "junk.zip",
                "junk.tar",
                "junk.tar.gz",
                "junk.tar.xz",
                "junk.tar.bz2",
                "junk_WFK.nc",
                "WFN",
                "WFN.h5",
                "job/junk_WFK.nc",
                "job/WFN",
                "run.save/data-file-schema.xml"
            })
    void textThatCannotBeTheStartOfItsFormatFailsAtOnce(String name) throws Exception {
        Path junk = inbox.resolve(name);
        Files.createDirectories(junk.getParent());
        Files.writeString(junk, "some text\n");
        Path entry = Folders.list(inbox).get(0);
        work = () -> {
            throw new InputException(
                    entry, Invocation.of("plan", entry.toString()).err(), "");
        };
        until(() -> JobStatus.read(out.resolve(entry.getFileName()))
                .filter(status -> status.state().ended() || status.message().contains(name))
                .isPresent());
        JobStatus status = JobStatus.read(out.resolve(entry.getFileName())).orElseThrow();
        assertEquals(FAILED, status.state(), status.message());
        assertTrue(status.message().contains("shredgw: " + junk), status.message());
    }

    @Test
    void onlyAChangeOfContentOrPhysicsRecomputes() throws Exception {
        Path save = Runs.copyTo(inbox.resolve("job"));
        until("job", DONE, "");
        touch(save.resolve("wfc1.dat"));
        Files.writeString(save.resolve("gw.properties"), "# nothing yet\n");
        until("job", WAITING, "");
        until("job", DONE, "a gap");
        restartWith("threads", "1");
        until("job", WAITING, "");
        until("job", DONE, "a gap");
        assertEquals(1, started.size());

        Files.writeString(inbox.resolve("gw.properties"), "bands=12\n");
        until(() -> started.size() == 2);
        until("job", DONE, "");
        alterKeepingSizeAndTime(save.resolve("wfc1.dat"));
        until(() -> started.size() == 3);
        assertFalse(Files.exists(out.resolve("gw.properties")));
    }

    @Test
    void aChangeSupersedesTheRunAndATouchDoesNot() throws Exception {
        work = WatcherTest::forever;
        Path save = Runs.copyTo(inbox.resolve("job"));
        until(() -> started.size() == 1);
        touch(save.resolve("wfc1.dat"));
        idle();
        assertEquals(RUNNING, JobStatus.read(out.resolve("job")).orElseThrow().state());
        assertEquals(1, started.size());
        work = () -> "the new gap";
        Files.writeString(save.resolve("gw.properties"), "bands=12\n");
        until("job", DONE, "the new gap");
    }

    @Test
    void aBadJobFailsAloneAndOnce() throws Exception {
        work = () -> {
            throw new InputException("wfc1.dat", "it holds NaN", "Run pw.x again.");
        };
        Path bad = Runs.copyTo(inbox.resolve("bad"));
        until("bad", FAILED, "it holds NaN");
        work = () -> "a gap";
        Runs.copyTo(inbox.resolve("good"));
        until("good", DONE, "");
        stop();
        start();
        idle();
        assertEquals(List.of("bad", "good"), started);
        touch(bad.resolve("wfc1.dat"));
        until("bad", DONE, "");
    }

    @Test
    void aFullDiskOnlyPostpones() throws Exception {
        work = () -> {
            if (started.size() == 1) {
                throw new IOException("No space left on device");
            }
            return "a gap";
        };
        Runs.copyTo(inbox.resolve("job"));
        until("job", DONE, "");
        assertEquals(2, started.size());
    }

    @Test
    void aStoppedJobWaitsForTheNextWatcher() throws Exception {
        work = WatcherTest::forever;
        Runs.copyTo(inbox.resolve("job"));
        until(() -> started.size() == 1);
        stop();
        assertEquals(WAITING, JobStatus.read(out.resolve("job")).orElseThrow().state());
        work = () -> "a gap";
        start();
        until("job", DONE, "");
    }

    @Test
    void twoWatchersTakeEachJobOnce() throws Exception {
        start();
        work = () -> {
            Thread.sleep(40);
            return "a gap";
        };
        List<String> names = List.of("a", "b ${body}", "c {{x}}", "d 'e\"");
        for (String name : names) {
            Files.createSymbolicLink(inbox.resolve(name), Runs.SILICON);
        }
        for (String name : names) {
            until(name, DONE, "");
        }
        idle();
        assertEquals(names, started.stream().sorted().toList());
    }

    @Test
    void aFirstFormatStatusOfAKilledWatcherIsTakenUp() throws Exception {
        Runs.copyTo(inbox.resolve("job"));
        Files.writeString(
                Files.createDirectory(out.resolve("job")).resolve("status.json"),
                "{\"formatVersion\": 1, \"state\": \"running\", \"message\": \"started\", \"attempts\": 1}");
        until("job", DONE, "");
    }

    @Test
    void anEntryThatLeavesDoesNotWaitForEver() throws Exception {
        Files.createSymbolicLink(inbox.resolve("job"), inbox.resolve("nowhere/yet"));
        until("job", WAITING, "points to nothing");
        Files.delete(inbox.resolve("job"));
        until("job", FAILED, "left the inbox");
    }

    @Test
    void jobsRunTogetherAndCanBeCancelledRetriedAndPutFirst() throws Exception {
        settings = settings.with("threads", "4");
        restartWith("jobs", "3");
        work = WatcherTest::forever;
        for (String name : List.of("a", "b")) {
            Runs.copyTo(inbox.resolve(name));
            until(name, RUNNING, "");
        }
        settings = settings.with("jobs", "1");
        restartWith("threads", "4");
        Runs.copyTo(inbox.resolve("c"));
        until("c", WAITING, "queued");
        until(() -> started.size() == 3);
        String first = started.get(2);
        String second = first.equals("a") ? "b" : "a";

        assertEquals(0, command("priority", "1", "c").status());
        assertTrue(command("status").out().contains("; priority 1"));
        idle();
        assertEquals(0, command("cancel", first).status());
        until(first, FAILED, "Cancelled");
        until("c", RUNNING, "");
        assertEquals(2, command("retry", "c").status());
        command("cancel", second);
        until(second, FAILED, "Cancelled");
        touch(inbox.resolve(second).resolve("wfc1.dat"));
        work = () -> "a gap";
        restartWith("jobs", "1");
        until("c", DONE, "");
        idle();
        assertEquals(List.of(first, "c", "c"), started.subList(2, started.size()));

        assertEquals(0, command("retry", second).status());
        until(second, DONE, "a gap");
        assertEquals(2, command("cancel", second).status());
        assertEquals(2, command("cancel", "nobody").status());
    }

    private Invocation command(String... words) {
        return Invocation.of(Stream.concat(Arrays.stream(words), Stream.of("--out", out.toString()))
                .toArray(String[]::new));
    }

    private static String forever() throws InterruptedException {
        new CountDownLatch(1).await();
        return "";
    }

    private static void touch(Path file) throws IOException {
        Files.setLastModifiedTime(
                file, FileTime.fromMillis(Files.getLastModifiedTime(file).toMillis() + 5000));
    }

    private static void alterKeepingSizeAndTime(Path file) throws IOException {
        FileTime time = Files.getLastModifiedTime(file);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 12] ^= 1;
        Files.setLastModifiedTime(Files.write(file, bytes), time);
    }

    private void restartWith(String key, String value) throws Exception {
        stop();
        settings = settings.with(key, value);
        start();
    }

    /** Polls for long enough that a job which could start would have. */
    private void idle() throws Exception {
        int[] polls = {0};
        until(() -> ++polls[0] > 15);
    }

    private void until(String job, State state, String message) throws Exception {
        until(() -> JobStatus.read(out.resolve(job))
                .filter(status -> status.state() == state && status.message().contains(message))
                .isPresent());
    }

    private void until(Callable<Boolean> condition) throws Exception {
        Runs.await("the watcher", () -> {
            for (Watcher watcher : watchers) {
                Folders.list(inbox).forEach(watcher::offer);
                watcher.sweep();
            }
            return condition.call();
        });
    }
}
