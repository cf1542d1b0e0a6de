package org.shredgw.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.shredgw.core.Progress;
import org.shredgw.job.ProgressLines;

/** A bar that is redrawn in place, for tasks that last more than a moment. */
final class ProgressBar implements Progress {
    private static final int WIDTH = 20;
    private static final int NAME_WIDTH = 36;
    private static final long FIRST_AFTER = Duration.ofMillis(500).toNanos();
    private static final long REDRAW_AFTER = Duration.ofMillis(200).toNanos();
    private static final Duration LINE_INTERVAL = Duration.ofSeconds(10);

    private final PrintWriter terminal;
    private long start;
    private long due;
    private boolean drawn;

    private ProgressBar(PrintWriter terminal) {
        this.terminal = terminal;
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    static Progress on(PrintWriter err) {
        return Boolean.getBoolean("shredgw.terminal")
                ? new ProgressBar(err)
                : new ProgressLines(LINE_INTERVAL, err::println);
    }

    @Override
    public synchronized void expect(String task, double seconds) {
        draw(task, 0, "about " + ProgressLines.time(seconds), "");
    }

    @Override
    public synchronized void report(String task, int done, int total) {
        long now = System.nanoTime();
        if (done == 0) {
            start = now;
            due = now + FIRST_AFTER;
            drawn = false;
        } else if (done == total ? drawn : now - due >= 0) {
            due = now + REDRAW_AFTER;
            draw(
                    task,
                    (int) ((long) WIDTH * done / total),
                    ProgressLines.describe(done, total, now - start),
                    done == total ? "\n" : "");
        }
    }

    private void draw(String task, int filled, String words, String end) {
        drawn = true;
        terminal.print("\r" + task.substring(0, Math.min(task.length(), NAME_WIDTH)) + " [" + "#".repeat(filled)
                + ".".repeat(WIDTH - filled) + "] " + words + "\033[K" + end);
        terminal.flush();
    }
}
