package org.shredgw.job.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.shredgw.Runs;
import org.shredgw.engine.Threads;
import org.shredgw.settings.Settings;

/** The scheduler with real threads, and jobs that do nothing but count. */
class SchedulerTest {
    private static final long GIGABYTE = 1L << 30;

    private final Scheduler scheduler = Scheduler.start(Settings.of(Map.of("threads", "3", "memory", "4g")));
    private final List<String> events = new CopyOnWriteArrayList<>();

    @AfterEach
    void stop() throws InterruptedException {
        scheduler.close();
        scheduler.interrupt();
        assertTrue(scheduler.awaitEnd(Duration.ofMinutes(1)));
    }

    @Test
    void aRunningLoopGivesUpItsCoresAndTakesThemBack() throws Exception {
        AtomicInteger inside = new AtomicInteger();
        Semaphore pieces = new Semaphore(0);
        Ticket large = submit(
                0,
                1000,
                ticket -> new Threads(3).forEach(Integer.MAX_VALUE / 2, index -> {
                    inside.incrementAndGet();
                    take(pieces);
                    inside.decrementAndGet();
                }));
        Runs.await("three threads in the loop", () -> pieces.getQueueLength() == 3);

        Semaphore hold = new Semaphore(0);
        Ticket urgent = submit(1, 1000, ticket -> take(hold));
        urgent.setPriority(1);
        Runs.await("the pause", () -> {
            pieces.release();
            return large.describe().contains("paused") && inside.get() == 0;
        });
        pieces.drainPermits();
        hold.release();

        Runs.await("three threads again", () -> pieces.getQueueLength() == 3);
    }

    @Test
    void ofTwoJobsThatOutgrowTheMemoryTheYoungerStartsAgain() throws Exception {
        CountDownLatch both = new CountDownLatch(2);
        for (int age = 0; age < 2; age++) {
            String name = age == 0 ? "older" : "younger";
            submit(age, 1, ticket -> {
                ticket.planned(1, 2 * GIGABYTE);
                both.countDown();
                try {
                    both.await();
                    ticket.planned(1, 3 * GIGABYTE);
                    events.add(name + " done");
                } catch (CancellationException | InterruptedException stopped) {
                    events.add(name + " gave way");
                }
            });
        }

        Runs.await("both jobs", () -> events.size() == 3);

        assertEquals(List.of("younger gave way", "older done", "younger done"), events);
    }

    private Ticket submit(long since, double seconds, Consumer<Ticket> work) {
        Ticket queued = scheduler.ticket(since, 0, ticket -> {
            try {
                if (ticket.isSized()) {
                    work.accept(ticket);
                } else {
                    ticket.requeue(new JobSize(seconds, 0, false, false));
                }
            } catch (CancellationException stopped) {
                // The test is over.
            }
        });
        queued.submit();
        return queued;
    }

    private static void take(Semaphore semaphore) {
        try {
            semaphore.acquire();
        } catch (InterruptedException stop) {
            throw new CancellationException();
        }
    }
}
