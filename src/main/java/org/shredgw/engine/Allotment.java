package org.shredgw.engine;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The cores that one calculation may use at the moment, when several share a process. The loops of {@link Threads} follow
 * a change between two indices, so the work is cut in the same way, and gives the same result, whatever else runs.
 *
 * <p>The thread that starts a loop waits only while there is no core at all. Its helpers step aside whenever there are
 * too few, and no loop depends on them.
 */
public final class Allotment {
    private static final ThreadLocal<@Nullable Allotment> CURRENT = new ThreadLocal<>();

    private int cores;
    /** The calculation's own thread, and the helpers at work. */
    private int busy = 1;

    private int heldUp;

    public Allotment(int cores) {
        this.cores = cores;
    }

    /** That of this thread, or one without a limit. */
    static Allotment current() {
        Allotment current = CURRENT.get();
        return current == null ? new Allotment(Integer.MAX_VALUE) : current;
    }

    /** Runs work on this thread, with all its loops held to this allotment. */
    public void govern(Runnable work) {
        CURRENT.set(this);
        try {
            work.run();
        } finally {
            CURRENT.remove();
        }
    }

    /** Zero pauses the calculation. */
    public synchronized void set(int count) {
        if (count != cores) {
            cores = count;
            notifyAll();
        }
    }

    /** Whether the calculation has come to a halt for lack of a core. */
    public synchronized boolean isPaused() {
        return cores == 0 && heldUp > 0;
    }

    public synchronized void awaitCore() {
        heldUp++;
        try {
            await(() -> cores > 0);
        } finally {
            heldUp--;
        }
    }

    /** Lends this thread to a loop whenever a core is free, for as long as the loop has {@code more} to do. */
    void help(BooleanSupplier more, Runnable work) {
        while (enter(more)) {
            try {
                govern(work);
            } finally {
                leave();
            }
        }
    }

    synchronized boolean isOverdrawn() {
        return busy > cores;
    }

    /** Has the waiting helpers look at their loops again. */
    synchronized void wake() {
        notifyAll();
    }

    private synchronized boolean enter(BooleanSupplier more) {
        await(() -> busy < cores || !more.getAsBoolean());
        boolean wanted = more.getAsBoolean();
        busy += wanted ? 1 : 0;
        return wanted;
    }

    private synchronized void leave() {
        busy--;
        notifyAll();
    }

    private synchronized void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            try {
                wait();
            } catch (InterruptedException stop) {
                Thread.currentThread().interrupt();
                Threads.stopIfInterrupted();
            }
        }
    }
}
