package org.shredgw.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While it is open, SIGTERM and Ctrl-C interrupt the thread that opened it, and wait for that thread to clean up. */
final class Termination implements AutoCloseable {
    private static final int GRACE_SECONDS = 25;
    private static volatile boolean begun;

    private final CountDownLatch tidy = new CountDownLatch(1);
    private final Thread hook;

    /** Runs {@code lastly} just before a signal ends the process. */
    Termination(Runnable lastly) {
        Thread worker = Thread.currentThread();
        hook = new Thread(() -> {
            begun = true;
            worker.interrupt();
            try {
                tidy.await(GRACE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException hurry) {
                Thread.currentThread().interrupt();
            }
            lastly.run();
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    static boolean begun() {
        return begun;
    }

    @Override
    public void close() {
        tidy.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and has just been released.
        }
    }
}
