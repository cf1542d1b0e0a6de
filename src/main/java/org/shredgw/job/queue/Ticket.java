package org.shredgw.job.queue;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.shredgw.engine.Allotment;
import org.shredgw.engine.Engine;
import org.shredgw.engine.ReferenceMachine;
import org.shredgw.engine.Threads;
import org.shredgw.job.Overseer;
import org.shredgw.job.ProgressLines;
import org.shredgw.study.Stage;

/** One job's place with the scheduler. As its calculation's Progress, it keeps the job's claim up to date. */
public final class Ticket implements Overseer {
    private final Scheduler scheduler;
    private final Claim claim;
    private final Consumer<Ticket> task;
    private final Allotment allotment = new Allotment(0);
    // The scheduler's lock guards these.
    private JobSize size = JobSize.NOTHING;
    private WorkLeft work = new WorkLeft(0);
    private boolean sized;
    private boolean requeued;
    private boolean inBatch;
    private String stage = "";
    private String step = "";
    private int cores;
    private long allottedAt;

    Ticket(Scheduler scheduler, Claim claim, Consumer<Ticket> task) {
        this.scheduler = scheduler;
        this.claim = claim;
        this.task = task;
    }

    public void submit() {
        scheduler.add(this, claim);
    }

    /** False while the task is only to look at the job. */
    public boolean isSized() {
        synchronized (scheduler) {
            return sized;
        }
    }

    /** For the task: once it has returned, the job waits for its turn with this size. */
    public void requeue(JobSize found) {
        synchronized (scheduler) {
            size = found;
            work = new WorkLeft(found.seconds());
            sized = true;
            requeued = true;
        }
    }

    /** Whether the task will run again: it has asked for that, or was stopped to free its memory for an older job. */
    public boolean goesAgain() {
        synchronized (scheduler) {
            return requeued || claim.evicted;
        }
    }

    /** Takes the job out of the queue. Returns false if it has started. */
    public boolean withdraw() {
        return scheduler.withdraw(this);
    }

    public void setPriority(int priority) {
        scheduler.change(() -> claim.priority = priority);
    }

    public Outlook outlook() {
        double pace = ReferenceMachine.secondsHere(1, Threads.ONE);
        synchronized (scheduler) {
            OptionalDouble left = work.secondsHere(cores > 0 && !requeued ? cores : scheduler.cores(), pace);
            return new Outlook(stage, left.isPresent() ? Math.round(Math.ceil(left.getAsDouble())) : null);
        }
    }

    /** Such as "self-energy stage, exchange: 40%; about 3 min left". */
    public String describe() {
        Long left = outlook().secondsLeft();
        synchronized (scheduler) {
            String time = left == null || left == 0
                    ? ""
                    : (size.openEnded() ? "; at least " : "; about ") + ProgressLines.time(left);
            if (requeued || !claim.open) {
                return "queued" + time;
            }
            String place = stage.isEmpty() ? "started" : stage + " stage" + step;
            String hold = claim.lacking() > 0
                    ? ", waiting for memory"
                    : allotment.isPaused() ? ", paused for other jobs" : "";
            return place + hold + (time.isEmpty() ? "" : time + " left");
        }
    }

    @Override
    public boolean inBatch() {
        synchronized (scheduler) {
            return inBatch;
        }
    }

    @Override
    public void entering(Stage next) {
        synchronized (scheduler) {
            stage = next.label();
            step = "";
        }
        allotment.awaitCore();
    }

    @Override
    public void planned(double seconds, long bytes) {
        scheduler.change(() -> work.planned(seconds));
        reserve(bytes);
    }

    @Override
    public <T> T working(double seconds, long bytes, Engine engine, Supplier<T> job) {
        reserve(bytes);
        boolean away = inBatch();
        if (away) {
            scheduler.clusterHas(engine.slots());
        }
        scheduler.change(() -> {
            work.begin(seconds);
            claim.away = away;
        });
        try {
            return job.get();
        } finally {
            scheduler.change(() -> {
                work.end();
                claim.away = false;
            });
        }
    }

    @Override
    public void report(String name, int done, int total) {
        synchronized (scheduler) {
            work.reached(done / (double) Math.max(1, total));
            String task = name.startsWith(stage) ? name.substring(stage.length()) : ", " + name;
            step = done == total ? "" : task + ": " + 100L * done / total + "%";
        }
    }

    void run() {
        synchronized (scheduler) {
            requeued = false;
            inBatch = sized && !size.alone() && scheduler.isBatch();
            work = new WorkLeft(size.seconds());
        }
        try {
            allotment.govern(() -> task.accept(this));
        } finally {
            synchronized (scheduler) {
                stage = "";
                claim.seconds = work.seconds();
                claim.alone = size.alone();
                claim.wanted = Math.max(claim.wanted, scheduler.share(size.bytes()));
            }
        }
    }

    /** Under the scheduler's lock. */
    void allot(int count) {
        long now = System.nanoTime();
        work.spend(cores * (now - allottedAt) / 1e9);
        claim.seconds = requeued && claim.open ? 0 : work.seconds();
        cores = count;
        allottedAt = now;
        allotment.set(count);
    }

    private void reserve(long bytes) {
        scheduler.change(() -> claim.wanted = Math.max(claim.wanted, scheduler.share(bytes)));
        scheduler.awaitMemory(claim);
        allotment.awaitCore();
    }
}
