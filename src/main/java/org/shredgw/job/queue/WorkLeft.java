package org.shredgw.job.queue;

import java.util.OptionalDouble;

/** Counts a job's work off against its plans. Work is in seconds on one core of the reference machine. */
final class WorkLeft {
    /** A job that cannot be planned yet is ranked as if it were this long. */
    private static final double UNKNOWN_SECONDS = 600;
    /** After this much work, the job's own pace counts as much as the pace that was expected. */
    private static final double TRUSTED_AFTER = 10;

    private double total;
    private double done;
    private double current;
    private double fraction;
    /** The work that was really computed, and not found in the cache; and the seconds of cores that it took. */
    private double computed;

    private double spent;

    /** @param total NaN if it is not known */
    WorkLeft(double total) {
        this.total = total;
    }

    void planned(double seconds) {
        total = Double.isNaN(total) ? done + seconds : Math.max(total, done + seconds);
    }

    void begin(double seconds) {
        current = seconds;
        fraction = 0;
    }

    void reached(double part) {
        computed += current * Math.max(0, part - fraction);
        fraction = Math.max(fraction, part);
    }

    void end() {
        done += current;
        current = 0;
    }

    void spend(double coreSeconds) {
        spent += Double.isNaN(total) ? 0 : coreSeconds;
    }

    /** A job that has outrun its plans is expected to go on for as long again as it has overrun. */
    double seconds() {
        return Double.isNaN(total)
                ? UNKNOWN_SECONDS
                : Math.max(Math.abs(total - done - current * fraction), current * (1 - fraction));
    }

    /** On so many cores of this machine, where one core is expected to take {@code pace} for a second of work. */
    OptionalDouble secondsHere(int cores, double pace) {
        return Double.isNaN(total)
                ? OptionalDouble.empty()
                : OptionalDouble.of(seconds() * (spent + pace * TRUSTED_AFTER) / (computed + TRUSTED_AFTER) / cores);
    }
}
