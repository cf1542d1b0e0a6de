package org.shredgw.job.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shredgw.core.Printable;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.core.files.Folders;
import org.shredgw.report.JobRow;
import org.shredgw.report.Json;
import org.shredgw.report.ResultFiles;
import org.shredgw.report.export.Tables;
import org.shredgw.report.html.ReportPage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps index.html and gaps.csv up to date with the output folder, which other watchers and people may change too. */
final class JobIndex {
    private static final Logger LOG = LoggerFactory.getLogger(JobIndex.class);
    /** An update that took a time t is followed by a pause of BACK_OFF × t, so many jobs cost little. */
    private static final int BACK_OFF = 20;

    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    private final Path out;
    private Map<Path, Known> known = Map.of();
    private long nextLook = System.nanoTime();
    private boolean troubled;

    /** @param stamp tells one version of status.json from another */
    private record Known(String stamp, JobRow row) {}

    JobIndex(Path out) {
        this.out = out;
    }

    synchronized void updateIfDue() {
        if (System.nanoTime() - nextLook >= 0) {
            update();
        }
    }

    /** A failure is logged, and stops no job. */
    synchronized void update() {
        long start = System.nanoTime();
        try {
            List<JobRow> rows = rows();
            replace("gaps.csv", Tables.gaps(rows));
            replace("index.html", ReportPage.index(rows));
            troubled = false;
        } catch (IOException | RuntimeException problem) {
            if (!troubled) {
                LOG.warn(
                        "{}: the index cannot be kept up to date ({}). It will be tried again.",
                        out,
                        Printable.of(problem));
            }
            troubled = true;
        }
        long now = System.nanoTime();
        nextLook = now + Math.min(BACK_OFF * (now - start), LONGEST_PAUSE.toNanos());
    }

    private List<JobRow> rows() throws IOException {
        Map<Path, Known> found = new HashMap<>();
        List<JobRow> rows = new ArrayList<>();
        for (Path job : Folders.list(out)) {
            Path file = job.resolve("status.json");
            try {
                if (Files.isRegularFile(file)) {
                    BasicFileAttributes status = Files.readAttributes(file, BasicFileAttributes.class);
                    String stamp = status.fileKey() + " " + status.size() + " "
                            + status.lastModifiedTime().toInstant().toEpochMilli();
                    Known old = known.get(job);
                    JobRow row = old != null && old.stamp.equals(stamp) ? old.row : row(job);
                    found.put(job, new Known(stamp, row));
                    rows.add(row);
                }
            } catch (IOException unreadable) {
                LOG.debug("{} is left out of the index: {}", job, unreadable.toString());
            }
        }
        known = found;
        return rows;
    }

    /** Only a job that is done shows its result, since any other's is from an earlier input. */
    private static JobRow row(Path job) throws IOException {
        JobStatus status = JobStatus.read(job).orElse(JobStatus.NEW);
        boolean done = status.state() == JobStatus.State.DONE;
        Path result = job.resolve(ResultFiles.RESULT);
        JsonNode json = MissingNode.getInstance();
        String message = status.message();
        try {
            json = done && Files.exists(result) ? Json.tree(Files.readAllBytes(result)) : json;
        } catch (JacksonException damaged) {
            message = "Its " + ResultFiles.RESULT + " is damaged. Delete its folder to have it computed again.";
        }
        return new JobRow(
                Folders.name(job), done ? link(job) : "", status.state().toString(), message, json);
    }

    /** A file URI encodes the name's bytes, which need not be valid text. */
    private static String link(Path job) {
        Path report = job.resolve(ReportPage.FILE);
        String[] parts = report.toUri().getRawPath().split("/", -1);
        return Files.exists(report) ? "./" + parts[parts.length - 2] + "/" + ReportPage.FILE : "";
    }

    private void replace(String name, String text) throws IOException {
        Path file = out.resolve(name);
        byte[] bytes = text.getBytes(UTF_8);
        if (!Files.isRegularFile(file) || !Arrays.equals(bytes, Files.readAllBytes(file))) {
            // No sync to disk: it would delay the polling, and the next update repairs what a power cut damages.
            AtomicFiles.write(file, channel -> AtomicFiles.writeFully(channel, ByteBuffer.wrap(bytes)));
        }
    }
}
