package org.shredgw.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.shredgw.core.Printable;
import org.shredgw.job.SettingsLayers;
import org.shredgw.job.queue.Forecast;
import org.shredgw.job.queue.Scheduler;
import org.shredgw.job.queue.Ticket;

/** Several inputs of the run command, computed at the same time as a watcher's jobs are. */
final class Batch {
    private static final Duration LINE_INTERVAL = Duration.ofSeconds(30);
    private static final Duration STOP_WITHIN = Duration.ofSeconds(20);

    private Batch() {}

    /** Computes one input. */
    interface Task {
        void run(int index, Ticket ticket);
    }

    /** Returns when every input has ended, and says meanwhile how far the running ones are. */
    static void run(List<Path> inputs, List<SettingsLayers> layers, Task task, PrintWriter err)
            throws InterruptedException {
        Scheduler scheduler = Scheduler.start(layers.get(0).operator());
        CountDownLatch left = new CountDownLatch(inputs.size());
        Map<Integer, Ticket> running = new ConcurrentSkipListMap<>();
        try {
            for (int i = 0; i < inputs.size(); i++) {
                int index = i;
                Consumer<Ticket> turn = ticket -> {
                    try {
                        if (ticket.isSized()) {
                            running.put(index, ticket);
                            task.run(index, ticket);
                        } else {
                            ticket.requeue(Forecast.of(inputs.get(index), layers.get(index)));
                        }
                    } finally {
                        running.remove(index);
                        if (!ticket.goesAgain()) {
                            left.countDown();
                        }
                    }
                };
                scheduler.ticket(index, 0, turn).submit();
            }
            while (!left.await(LINE_INTERVAL.toSeconds(), TimeUnit.SECONDS)) {
                running.forEach(
                        (index, ticket) -> err.println(Printable.of(inputs.get(index)) + ": " + ticket.describe()));
            }
        } finally {
            scheduler.close();
            if (left.getCount() > 0) {
                scheduler.interrupt();
                scheduler.awaitEnd(STOP_WITHIN);
            }
        }
    }
}
