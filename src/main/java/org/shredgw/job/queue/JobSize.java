package org.shredgw.job.queue;

/**
 * What a job is expected to take, before it starts.
 *
 * @param seconds on one core of the reference machine; NaN if nothing can be planned yet
 * @param bytes its peak, in a process of its own
 * @param alone whether it needs what only one job may have at a time: the operator's pw.x command, or a whole cluster
 * @param openEnded whether the settings ask for runs that cannot be foreseen
 */
public record JobSize(double seconds, long bytes, boolean alone, boolean openEnded) {
    /** Of a job that has yet to be looked at, which puts it first. */
    static final JobSize NOTHING = new JobSize(0, 0, false, false);
}
