package org.shredgw.job.queue;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Threads;
import org.shredgw.job.OperatorKeys;
import org.shredgw.settings.Settings;

/** Runs jobs at the same time, each on a thread of its own, within the operator's threads and memory for them all. */
public final class Scheduler {
    /** How often the cores are divided anew if nothing happens. */
    private static final long LOOK_MILLIS = 1000;
    /** A single core goes to the smallest job and to the oldest in turns of this many looks. */
    private static final int TURN = 10;
    /** The JVM and the libraries, which all the jobs share. */
    private static final long PROCESS_BYTES = Demand.unknown("").peakBytes(0);

    private final Settings operator;
    private final int cores;
    private final long bytes;
    private final Map<Ticket, Claim> claims = new LinkedHashMap<>();
    private final Map<Ticket, Thread> started = new HashMap<>();
    private int clusterCores;
    private boolean changed;
    private boolean closed;

    private Scheduler(Settings operator) {
        this.operator = operator;
        this.cores = OperatorKeys.threads(operator);
        this.bytes = Math.max(0, OperatorKeys.memoryBytes(operator) - PROCESS_BYTES);
    }

    public static Scheduler start(Settings operator) {
        Scheduler scheduler = new Scheduler(operator);
        Thread thread = new Thread(scheduler::dispatch, "gw-scheduler");
        thread.setDaemon(true);
        thread.start();
        return scheduler;
    }

    /**
     * A ticket for a job. Once it is submitted, its task runs soon, to look at the job, and once more each time that it {@link Ticket#goesAgain}.
     *
     * @param since when the job arrived, in milliseconds from 1970
     */
    public Ticket ticket(long since, int priority, Consumer<Ticket> task) {
        return new Ticket(this, new Claim(since, priority), task);
    }

    /** The jobs that have started, paused ones included. */
    public synchronized int running() {
        return started.size();
    }

    public synchronized int queued() {
        return claims.size() - started.size();
    }

    /** Starts no further job. Those that have started lose their limit, so that a paused one can come to its end. */
    public synchronized void close() {
        closed = true;
        started.keySet().forEach(ticket -> ticket.allot(cores));
        notifyAll();
    }

    /** Interrupts every job that has started. */
    public synchronized void interrupt() {
        started.values().forEach(Thread::interrupt);
    }

    /** After {@link #close}: whether the jobs have ended within that time. */
    public synchronized boolean awaitEnd(Duration patience) throws InterruptedException {
        long end = System.nanoTime() + patience.toNanos();
        while (!started.isEmpty() && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
        return started.isEmpty();
    }

    int cores() {
        return cores;
    }

    /** Whether a job that starts now is to be left to one core of a cluster. */
    synchronized boolean isBatch() {
        return !OperatorKeys.isLocal(operator) && claims.size() > 1;
    }

    synchronized void clusterHas(int count) {
        clusterCores = count;
    }

    /** A job's share of a peak that was stated for a process of its own. */
    long share(long peak) {
        return Math.min(bytes, Math.max(0, peak - PROCESS_BYTES));
    }

    /** Alters claims, and has everything divided anew. */
    synchronized void change(Runnable alteration) {
        alteration.run();
        changed = true;
        notifyAll();
    }

    /** Returns once a claim has its memory. */
    synchronized void awaitMemory(Claim claim) {
        while (claim.lacking() > 0) {
            if (claim.evicted || closed) {
                throw new CancellationException("The job gave its memory to an older one");
            }
            try {
                wait();
            } catch (InterruptedException stop) {
                Thread.currentThread().interrupt();
                Threads.stopIfInterrupted();
            }
        }
    }

    void add(Ticket ticket, Claim claim) {
        change(() -> claims.put(ticket, claim));
    }

    synchronized boolean withdraw(Ticket ticket) {
        return !started.containsKey(ticket) && claims.remove(ticket) != null;
    }

    private synchronized void dispatch() {
        long busySince = System.nanoTime();
        while (!closed) {
            changed = false;
            busySince = claims.isEmpty() ? System.nanoTime() : busySince;
            long turn = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - busySince) / (TURN * LOOK_MILLIS);
            Sharing.divide(List.copyOf(claims.values()), new Sharing.Limits(cores, bytes, mostJobs()), turn % 2 == 1);
            claims.forEach(this::apply);
            notifyAll();
            try {
                awaitChange();
            } catch (InterruptedException stop) {
                return;
            }
        }
    }

    private synchronized void awaitChange() throws InterruptedException {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(LOOK_MILLIS);
        while (!changed && !closed && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
    }

    /** A job that waits for a cluster takes no core here, so without a bound every queued job would start. */
    private int mostJobs() {
        return operator.get(OperatorKeys.JOBS)
                .orElse(OperatorKeys.isLocal(operator) ? Integer.MAX_VALUE : cores + Math.max(1, clusterCores));
    }

    private void apply(Ticket ticket, Claim claim) {
        ticket.allot(claim.away || claim.evicted ? 1 : claim.cores);
        if (claim.open && !started.containsKey(ticket)) {
            Thread thread = new Thread(() -> run(ticket, claim), "gw");
            thread.setDaemon(false);
            started.put(ticket, thread);
            thread.start();
        }
    }

    private void run(Ticket ticket, Claim claim) {
        try {
            ticket.run();
        } finally {
            change(() -> {
                started.remove(ticket);
                if (!ticket.goesAgain()) {
                    claims.remove(ticket);
                }
                claim.open = false;
                claim.evicted = false;
                claim.held = 0;
            });
        }
    }
}
