package org.shredgw.engine.spark;

import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.ExecutorCacheTaskLocation;
import org.apache.spark.status.api.v1.ExecutorSummary;
import org.apache.spark.storage.BlockManagerId;
import org.shredgw.core.InputException;
import org.shredgw.engine.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** The executors of a context, and the running of Spark jobs on them with a bound on every wait. */
final class SparkCluster {
    private static final Logger LOG = LoggerFactory.getLogger(SparkCluster.class);
    private static final int POLL_MILLIS = 100;
    /** Executors start together, so one that is this much later than the last is not waited for. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

    private final SparkContext context;
    private final Duration timeout;
    private final int cores;
    private final int coresOfEach;
    private long lastSeen = System.nanoTime();

    /** An executor. */
    record Place(String host, String id) implements Serializable {
        static Place here() {
            BlockManagerId own = SparkEnv.get().blockManager().blockManagerId();
            return new Place(own.host(), own.executorId());
        }
    }

    /** Waits for executors. */
    SparkCluster(SparkContext context, Duration timeout) {
        this.context = context;
        this.timeout = timeout;
        int asked = context.isLocal()
                ? context.defaultParallelism()
                : context.getConf().getInt("spark.cores.max", 0);
        int found = 0;
        long changed = System.nanoTime();
        while (true) {
            requireExecutors();
            int now = executorCores().sum();
            changed = now == found ? changed : System.nanoTime();
            found = now;
            if (found > 0 && (asked > 0 || System.nanoTime() - changed >= SETTLING.toNanos())) {
                break;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            Threads.stopIfInterrupted();
        }
        this.cores = asked > 0 ? asked : found;
        this.coresOfEach = executorCores().filter(count -> count > 0).min().orElse(1);
        LOG.info("Spark runs {} on {} core(s).", context.isLocal() ? "embedded" : "at " + context.master(), cores);
    }

    JavaSparkContext java() {
        return JavaSparkContext.fromSparkContext(context);
    }

    boolean isEmbedded() {
        return context.isLocal();
    }

    /** What the work is cut for. It stays the same when executors come and go. */
    int cores() {
        return cores;
    }

    int taskCores() {
        return context.getConf().getInt("spark.task.cpus", 1);
    }

    /** How many tasks can run at once, counting executors that came late. */
    int slots() {
        return Math.max(1, Math.max(cores, executorCores().sum()) / taskCores());
    }

    /** How many executors the cores make. Like them, it stays the same. */
    int executors() {
        return Math.max(1, cores / coresOfEach);
    }

    /** Spark deals tasks out to the executors in turn, so one of a few may use the rest of its executor. */
    int coresOfTaskAmong(int tasks) {
        return tasks <= executors() ? coresOfEach : taskCores();
    }

    int coresOfEachExecutor() {
        return coresOfEach;
    }

    int coresOfLargestExecutor() {
        return executorCores().max().orElse(1);
    }

    /** A task for each element. */
    <T> JavaRDD<T> tasks(List<T> elements) {
        return java().parallelize(elements, elements.size());
    }

    /** A task for each element, which Spark runs at that place if it can. */
    <T> JavaRDD<T> tasksAt(Map<Place, T> elements) {
        List<Tuple2<T, Seq<String>>> placed = new ArrayList<>();
        elements.forEach((place, element) -> {
            String location = new ExecutorCacheTaskLocation(place.host(), place.id()).toString();
            placed.add(new Tuple2<>(
                    element, CollectionConverters.asScala(List.of(location)).toList()));
        });
        ClassTag<T> tag = ClassTag$.MODULE$.apply(Object.class);
        return JavaRDD.fromRDD(
                context.makeRDD(CollectionConverters.asScala(placed).toList(), tag), tag);
    }

    boolean hasLost(Place place) {
        return CollectionConverters.asJava(context.statusStore().executorList(false)).stream()
                .anyMatch(executor -> executor.id().equals(place.id()) && !executor.isActive());
    }

    /** Computes the elements. They go to {@code sink} on this thread, which also runs {@code tick} often. */
    <T> void run(String name, JavaRDD<T> data, Consumer<T> sink, Runnable tick) {
        BlockingQueue<List<T>> arrived = new LinkedBlockingQueue<>();
        List<Object> numbers = IntStream.range(0, data.getNumPartitions())
                .<Object>mapToObj(Integer::valueOf)
                .toList();
        context.setJobDescription(name);
        context.setInterruptOnCancel(true);
        FutureAction<String> job = context.submitJob(
                data.rdd(),
                new Gather<T>(),
                CollectionConverters.asScala(numbers).toList(),
                (partition, elements) -> {
                    arrived.add(elements);
                    return BoxedUnit.UNIT;
                },
                () -> name);
        lastSeen = System.nanoTime();
        try {
            for (int left = numbers.size(); left > 0; tick.run()) {
                List<T> elements = arrived.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (elements != null) {
                    elements.forEach(sink);
                    left--;
                } else if (job.isCompleted() && job.value().get().isFailure()) {
                    throw explain(name, job.value().get().failed().get());
                } else {
                    requireExecutors();
                }
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The job was stopped");
        } finally {
            if (!job.isCompleted() && !context.isStopped()) {
                job.cancel();
            }
        }
    }

    private IntStream executorCores() {
        return context.isLocal()
                ? IntStream.of(context.defaultParallelism())
                : CollectionConverters.asJava(context.statusStore().executorList(true)).stream()
                        .mapToInt(ExecutorSummary::totalCores);
    }

    private void requireExecutors() {
        if (context.isStopped()) {
            throw lost("Spark has stopped, as it does when the master drops the application", "See the master's log.");
        }
        if (executorCores().sum() > 0) {
            lastSeen = System.nanoTime();
        } else if (System.nanoTime() - lastSeen > timeout.toNanos()) {
            String reach = SparkProperties.isOnLoopback(context.getConf())
                    ? " The driver listens on 127.0.0.1 only: for workers on other machines, set SPARK_LOCAL_IP."
                    : "";
            throw lost(
                    "there has been no executor for spark.timeout",
                    "Check that workers are running and have free cores and memory." + reach);
        }
    }

    private InputException lost(String cause, String remedy) {
        return new InputException(
                "spark.master=" + context.master(), cause, remedy + " A new run resumes from the checkpoints.");
    }

    private RuntimeException explain(String name, Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException || cause instanceof UncheckedIOException) {
                return (RuntimeException) cause;
            }
        }
        String message = String.valueOf(failure.getMessage());
        if (context.isStopped() || message.contains("ExecutorLostFailure") || message.contains("Master removed")) {
            return lost(
                    "Spark gave up on " + name + " ("
                            + message.lines().findFirst().orElse("") + ")",
                    "See the executors' logs, and whether they ran out of memory.");
        }
        return new IllegalStateException("Spark could not run " + name, failure);
    }

    private static final class Gather<T> extends AbstractFunction1<scala.collection.Iterator<T>, List<T>>
            implements Serializable {
        private static final long serialVersionUID = 1L;

        @Override
        public List<T> apply(scala.collection.Iterator<T> elements) {
            List<T> all = new ArrayList<>();
            while (elements.hasNext()) {
                all.add(elements.next());
            }
            return all;
        }
    }
}
