package org.shredgw.job;

import java.time.Duration;
import java.util.function.Consumer;
import org.shredgw.core.Progress;

/** Turns progress into occasional lines, such as "polarizability: 40%, 12 s left". A short task gets none. */
public final class ProgressLines implements Progress {
    private static final Duration FIRST_AFTER = Duration.ofSeconds(2);

    private final Duration interval;
    private final Consumer<String> lines;
    private long start = System.nanoTime();
    private long due = start + FIRST_AFTER.toNanos();
    private boolean spoken;

    public ProgressLines(Duration interval, Consumer<String> lines) {
        this.interval = interval;
        this.lines = lines;
    }

    @Override
    public synchronized void report(String task, int done, int total) {
        long now = System.nanoTime();
        if (done == 0) {
            start = now;
            due = now + FIRST_AFTER.toNanos();
            spoken = false;
        } else if (done == total ? spoken : now - due >= 0) {
            due = now + interval.toNanos();
            spoken = true;
            lines.accept(task + ": " + describe(done, total, now - start));
        }
    }

    @Override
    public synchronized void expect(String task, double seconds) {
        spoken = true;
        lines.accept(task + ": about " + time(seconds));
    }

    /** Such as "40%, 12 s left", after {@code nanos} on the task. */
    public static String describe(int done, int total, long nanos) {
        if (done == total) {
            return "done in " + time(nanos / 1e9);
        }
        return 100L * done / total + "%, " + time(nanos / 1e9 * (total - done) / done) + " left";
    }

    public static String time(double seconds) {
        return seconds < 180
                ? Math.round(seconds) + " s"
                : seconds < 3 * 3600 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }
}
