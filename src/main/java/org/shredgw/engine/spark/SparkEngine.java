package org.shredgw.engine.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.files.ScratchFolder;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Engine;
import org.shredgw.engine.EngineProvider;
import org.shredgw.engine.Job;
import org.shredgw.engine.JobInRounds;
import org.shredgw.engine.LocalEngine;
import org.shredgw.engine.Resident;
import org.shredgw.engine.Shortage;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.Checkpoints;
import org.shredgw.engine.cache.CodeVersion;
import org.shredgw.engine.cache.RemainingPieces;
import org.shredgw.engine.cache.ResumingEngine;
import org.shredgw.math.Matrix;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The engine of one calculation on Spark. It sends each serializable job to the executors, and knows no physics. */
final class SparkEngine implements Engine, ResumingEngine, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SparkEngine.class);

    private final EngineProvider.Host host;
    private final ScratchFolder scratch;
    private final SharedFolder folder;
    private final SparkConnection connection;
    private final IdentityHashMap<Resident, Parcel> residents = new IdentityHashMap<>();
    private @Nullable SparkCluster cluster;
    /** Whether each job is sent whole, as one task. */
    private boolean whole;

    SparkEngine(EngineProvider.Host host) {
        this.host = host;
        this.whole = host.inBatch();
        this.connection = SparkConnection.acquire(host.settings(), host.threads());
        try {
            this.scratch = host.cache().isPresent()
                    ? ScratchFolder.in(host.cache().get().resolve("spark"))
                    : ScratchFolder.temporary();
        } catch (IOException problem) {
            connection.release();
            throw new UncheckedIOException(problem);
        }
        this.folder = new SharedFolder(scratch.path().toAbsolutePath().toString());
    }

    @Override
    public void run(Job job, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
        Job all = job instanceof RemainingPieces rest ? rest.whole() : job;
        List<Integer> pieces = job instanceof RemainingPieces rest
                ? rest.numbers()
                : IntStream.range(0, job.pieces()).boxed().toList();
        if (all instanceof JobInRounds rounds && !invertsOnDriver()) {
            new SparkRounds(cluster(), host.progress(), folder).run(rounds, pieces, threads, sink);
        } else if (canBeSent(all)) {
            Order order = order(all);
            if (whole) {
                new SparkSingleTask(cluster(), host.progress(), order).run(pieces, sink);
            } else {
                new SparkPieces(cluster(), host.progress(), order).run(pieces, sink);
            }
            order.job().folder().delete();
        } else {
            onDriver(job).run(job, threads, sink);
        }
    }

    @Override
    public List<Matrix> sum(SummedJob job, Threads threads) {
        return sum(job, threads, null);
    }

    @Override
    public List<Matrix> sum(SummedJob job, Threads threads, @Nullable Checkpoints checkpoints) {
        if (!canBeSent(job)) {
            return onDriver(job).sum(job, threads);
        }
        Order order = order(job);
        List<Matrix> sum = whole
                ? new SparkSingleTask(cluster(), host.progress(), order).sum()
                : new SparkSums(cluster(), host.progress(), order).sum(job, threads, checkpoints);
        order.job().folder().delete();
        return sum;
    }

    @Override
    public int processes() {
        return whole ? 1 : cluster().executors();
    }

    @Override
    public int slots() {
        return cluster().slots();
    }

    @Override
    public Threads cores(Threads own) {
        return new Threads(whole ? cluster().taskCores() : cluster().cores());
    }

    @Override
    public Optional<Shortage> shortage(List<Demand> jobs, Threads threads, long memoryBytes) {
        SparkCluster ready = cluster();
        double driver = ClusterMemory.driver(jobs);
        if (ready.isEmbedded()) {
            double executor = ClusterMemory.executor(jobs, ready.cores(), ready.taskCores(), ready.cores());
            return Shortage.of(
                    "embedded Spark", driver + executor - ClusterMemory.PROCESS_BYTES, "memory", memoryBytes);
        }
        List<Demand> sent = new ArrayList<>();
        for (Demand job : jobs) {
            if (job.inRounds() && invertsOnDriver()) {
                driver += Math.min(job.pieces(), host.threads()) * job.worker();
            } else {
                sent.add(job);
            }
        }
        int cores = ready.coresOfLargestExecutor();
        long allowed = host.settings().get(SparkKeys.MEMORY).orElse(host.memoryBytes());
        // If an executor has no room for such a task on each of its cores, the work is spread out after all.
        whole &= ClusterMemory.executorInBatch(sent, cores / ready.taskCores()) <= allowed;
        return Shortage.of("the driver", driver, "memory", memoryBytes)
                .or(() -> Shortage.of(
                        "an executor of " + cores + " core(s)",
                        ClusterMemory.executor(sent, cores, ready.taskCores(), ready.cores()),
                        SparkKeys.MEMORY.name(),
                        allowed));
    }

    @Override
    public void close() throws IOException {
        try (scratch) {
            connection.release();
            Workbench.forget(folder);
        }
    }

    private static boolean canBeSent(Job job) {
        return job instanceof Serializable && job.pieces() > 0;
    }

    private Order order(Job job) {
        return new Order(
                job.name(),
                Parcel.pack(job, folder.fresh(), this::parcelOf),
                folder,
                CodeVersion.of(Job.class),
                whole ? cluster().taskCores() : cluster().coresOfEachExecutor(),
                whole ? cluster().taskCores() : cluster().coresOfTaskAmong(job.pieces()));
    }

    private Parcel parcelOf(Resident resident) {
        Parcel parcel = residents.get(resident);
        if (parcel == null) {
            parcel = Parcel.pack(resident, folder.fresh(), this::parcelOf);
            residents.put(resident, parcel);
        }
        return parcel;
    }

    private Engine onDriver(Job job) {
        LOG.info("{}: it runs on the driver alone.", job.name());
        return new LocalEngine(host.progress());
    }

    private boolean invertsOnDriver() {
        return host.settings().get(SparkKeys.INVERSION) == SparkKeys.Place.DRIVER;
    }

    private SparkCluster cluster() {
        if (cluster == null) {
            cluster = new SparkCluster(connection.context(), host.settings().get(SparkKeys.TIMEOUT));
        }
        return cluster;
    }
}
