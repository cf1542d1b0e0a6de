package org.shredgw.job.queue;

/** What one job asks of the process, and what it has been given. The scheduler's lock guards it. */
final class Claim {
    /** When the job arrived, in milliseconds from 1970. */
    final long since;

    int priority;
    /** The work that is left, on one core of the reference machine. */
    double seconds;
    /** Memory, without what the process takes anyway. */
    long wanted;

    long held;
    boolean alone;
    /** Whether it has started. It then keeps its memory, with or without cores. */
    boolean open;
    /** Whether it is waiting for a cluster, and so needs no core here. */
    boolean away;
    /** Whether it started while the oldest job was waiting for memory. */
    boolean cutIn;
    /** Whether it has to give its memory back, and start again later. */
    boolean evicted;

    int cores;

    Claim(long since, int priority) {
        this.since = since;
        this.priority = priority;
    }

    long lacking() {
        return Math.max(0, wanted - held);
    }
}
