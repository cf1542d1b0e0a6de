package org.shredgw.engine.spark;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.util.LongAccumulator;
import scala.jdk.javaapi.CollectionConverters;

/** Counts a sum's pieces, those of running tasks too, which the executors' heartbeats report. */
final class SparkProgress extends SparkListener implements AutoCloseable {
    private final SparkContext context;
    private final LongAccumulator counter;
    private final Map<Long, Long> running = new ConcurrentHashMap<>();
    private final Set<Long> ended = ConcurrentHashMap.newKeySet();

    SparkProgress(SparkContext context) {
        this.context = context;
        this.counter = context.longAccumulator("pieces");
        context.addSparkListener(this);
    }

    /** For tasks to add to. */
    LongAccumulator counter() {
        return counter;
    }

    /** Roughly: the pieces of a task that runs twice count twice. */
    long pieces() {
        return counter.sum()
                + running.values().stream().mapToLong(Long::longValue).sum();
    }

    @Override
    public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate heartbeat) {
        for (var task : CollectionConverters.asJava(heartbeat.accumUpdates())) {
            for (AccumulableInfo info : CollectionConverters.asJava(task._4())) {
                if (info.id() == counter.id() && info.update().isDefined() && !ended.contains((Long) task._1())) {
                    running.put((Long) task._1(), (Long) info.update().get());
                }
            }
        }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
        ended.add(end.taskInfo().taskId());
        running.remove(end.taskInfo().taskId());
    }

    @Override
    public void close() {
        context.removeSparkListener(this);
    }
}
