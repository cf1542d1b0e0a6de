package org.shredgw.job.watch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.core.files.Folders;

class JobIndexTest {
    @TempDir
    Path out;

    @Test
    void theIndexFollowsTheJobs() throws IOException {
        Path job = out.resolve("javascript:<a> #1");
        JobStatus.NEW.done("", "gap").write(job);
        Files.writeString(job.resolve("result.json"), "{\"gap\": {\"qp\": 1.25, \"dft\": 0.5}}");
        Files.writeString(job.resolve("report.html"), "");
        JobIndex index = new JobIndex(out);
        index.update();
        assertTrue(
                page().contains("href=\"./javascript:%3Ca%3E%20%231/report.html\">javascript:&lt;a&gt; #1</a>"),
                page());
        assertTrue(rows().get(1).startsWith("javascript:<a> #1,done,,,,,,1.250000,,0.500000,"), rows().get(1));

        JobStatus.NEW.failed("<why>").write(job);
        index.update();
        assertTrue(page().contains("&lt;why&gt;"));
        assertFalse(page().contains("1.250") || rows().get(1).contains("1.25"), "an earlier input's gap is shown");

        Folders.delete(job);
        index.update();
        assertEquals(1, rows().size());
    }

    @Test
    void aDamagedResultSpoilsOnlyItsRow() throws IOException {
        JobStatus.NEW.done("", "gap").write(out.resolve("a"));
        Files.writeString(out.resolve("a/result.json"), "{\"gap");
        JobStatus.NEW.write(out.resolve("b"));
        new JobIndex(out).update();
        assertTrue(rows().get(1).contains("damaged"));
        assertTrue(rows().get(2).startsWith("b,waiting"));
    }

    private String page() throws IOException {
        return Files.readString(out.resolve("index.html"));
    }

    private List<String> rows() throws IOException {
        return Files.readAllLines(out.resolve("gaps.csv"));
    }
}
