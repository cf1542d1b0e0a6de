package org.shredgw.engine.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.Progress;
import org.shredgw.core.files.ScratchFolder;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.LocalEngine;
import org.shredgw.engine.Resources;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.CachingEngine.Checkpoints;
import org.shredgw.engine.cache.RemainingPieces;
import org.shredgw.engine.cache.ResumingEngine;
import org.shredgw.job.OperatorKeys;
import org.shredgw.job.SparkKeys;
import org.shredgw.math.Matrix;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.Screening;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;
import org.shredgw.study.StageAware;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The engine of one calculation on Spark. The jobs of the last three built-in stages go to the executors. */
final class SparkEngine implements Engine, StageAware, ResumingEngine, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SparkEngine.class);

    private final Settings operator;
    private final Progress progress;
    private final ScratchFolder scratch;
    private final SharedFolder folder;
    private final SparkConnection connection;
    private final Lineage lineage = new Lineage();
    private @Nullable SparkCluster cluster;
    private @Nullable Call call;
    private int calls;

    SparkEngine(Settings settings, Progress progress) {
        this.operator = settings;
        this.progress = progress;
        this.connection = SparkConnection.acquire(settings);
        Optional<Path> cache = settings.get(OperatorKeys.CACHE_DIR);
        try {
            this.scratch =
                    cache.isPresent() ? ScratchFolder.in(cache.get().resolve("spark")) : ScratchFolder.temporary();
        } catch (IOException problem) {
            connection.release();
            throw new UncheckedIOException(problem);
        }
        this.folder = new SharedFolder(scratch.path().toAbsolutePath().toString());
    }

    @Override
    public <T> T runStage(
            Stage stage, Object input, Settings settings, Resources resources, Function<Resources, T> work) {
        Call outer = call;
        Call inner = new Call(stage, input, settings, folder.below(stage.label() + "-" + calls++));
        call = inner;
        try {
            if (inner.isDistributed()) {
                lineage.recipeOf(inner.plan(), settings);
                return Threads.confinedTo(resources.threads().count(), () -> work.apply(resources));
            }
            return record(inner, resources, work);
        } finally {
            call = outer;
            if (inner.isDistributed()) {
                inner.folder.delete();
            }
        }
    }

    /** Of the jobs of the last three stages, only the inversion is no sum. */
    @Override
    public void run(Job job, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
        Call current = call;
        if (current == null || current.stage != Stage.DIELECTRIC || invertsOnDriver() || job.pieces() == 0) {
            onDriver(job).run(job, threads, sink);
            return;
        }
        Job whole = job instanceof RemainingPieces rest ? rest.whole() : job;
        List<Integer> pieces = job instanceof RemainingPieces rest
                ? List.copyOf(rest.numbers())
                : IntStream.range(0, job.pieces()).boxed().toList();
        new SparkInversions(cluster(), progress, current.order(whole, threads), (Polarizability) current.input)
                .run(job.name(), pieces, threads, sink);
    }

    @Override
    public int processes() {
        return call != null && call.isDistributed() ? cluster().executors() : 1;
    }

    @Override
    public List<Matrix> sum(SummedJob job, Threads threads) {
        return sumWith(job, threads, null);
    }

    @Override
    public List<Matrix> sum(SummedJob job, Threads threads, Checkpoints checkpoints) {
        return sumWith(job, threads, checkpoints);
    }

    @Override
    public void close() throws IOException {
        try (scratch) {
            connection.release();
            Workbench.forget(folder);
        }
    }

    private List<Matrix> sumWith(SummedJob job, Threads threads, @Nullable Checkpoints checkpoints) {
        Call current = call;
        if (current == null || !current.isDistributed() || job.pieces() == 0) {
            return onDriver(job).sum(job, threads);
        }
        return new SparkSums(cluster(), progress, current.order(job, threads)).sum(job, threads, checkpoints);
    }

    private Engine onDriver(Job job) {
        if (call == null) {
            LOG.warn("The job \"{}\" is no built-in stage's, so it runs on the driver alone.", job.name());
        }
        return new LocalEngine(progress);
    }

    /** One of the first three stages, which each executor will repeat. */
    private <T> T record(Call quick, Resources resources, Function<Resources, T> work) {
        Lineage.requireBuiltInSolver(quick.settings);
        Resources sized = quick.stage == Stage.PLAN ? ofCluster(resources) : resources;
        Engine recording = new Journal(quick.folder).recording(resources.engine());
        T output = Threads.confinedTo(
                resources.threads().count(),
                () -> work.apply(new Resources(sized.threads(), sized.memoryBytes(), recording)));
        Recipe.Step step = new Recipe.Step(
                Map.copyOf(quick.settings.given()), sized.threads().count(), sized.memoryBytes(), quick.folder);
        lineage.add(quick.stage, quick.input, output, step);
        if (output instanceof Plan plan) {
            requireRoom(plan, resources.memoryBytes());
        }
        return output;
    }

    /** The plan cuts the work for all the cores, as if they were one machine; {@link #requireRoom} looks at each process. */
    private Resources ofCluster(Resources driver) {
        int cores = cluster().cores();
        double pooled = cluster().isEmbedded() ? 0 : (double) cores * executorMemory();
        return new Resources(new Threads(cores), (long) (driver.memoryBytes() + pooled), driver.engine());
    }

    private void requireRoom(Plan plan, long driverMemory) {
        Footprint needs = Footprint.of(plan);
        SparkCluster ready = cluster();
        String wider = "raise spark.task.cpus, ";
        if (ready.isEmbedded()) {
            double all = needs.embedded(ready.cores(), ready.taskCores());
            Footprint.require(plan, all, driverMemory, "embedded Spark", OperatorKeys.MEMORY, "use engine=local, ");
            return;
        }
        int inversions = invertsOnDriver() ? Math.min(needs.points(), OperatorKeys.threads(operator)) : 0;
        double driver = needs.driver() + inversions * needs.inversion();
        Footprint.require(plan, driver, driverMemory, "the driver", OperatorKeys.MEMORY, "");
        int cores = ready.coresOfLargestExecutor();
        double each = (invertsOnDriver() ? needs.withoutInversion() : needs)
                .executor(cores, ready.taskCores(), ready.cores());
        Footprint.require(
                plan,
                each,
                executorMemory(),
                "an executor of " + cores + " core(s)",
                SparkKeys.MEMORY,
                cores > ready.taskCores() ? wider : "");
    }

    private boolean invertsOnDriver() {
        return operator.get(SparkKeys.INVERSION) == SparkKeys.Place.DRIVER;
    }

    private long executorMemory() {
        return operator.get(SparkKeys.MEMORY).orElseGet(() -> OperatorKeys.memoryBytes(operator));
    }

    private SparkCluster cluster() {
        if (cluster == null) {
            cluster = new SparkCluster(connection.context(), operator.get(SparkKeys.TIMEOUT));
        }
        return cluster;
    }

    /** A built-in stage that is running. */
    private final class Call {
        final Stage stage;
        final Object input;
        final Settings settings;
        final SharedFolder folder;
        private boolean shared;

        Call(Stage stage, Object input, Settings settings, SharedFolder folder) {
            this.stage = stage;
            this.input = input;
            this.settings = settings;
            this.folder = folder;
        }

        boolean isDistributed() {
            return stage.compareTo(Stage.PLAN) > 0;
        }

        /** Of a distributed stage. */
        Plan plan() {
            if (input instanceof Polarizability polarizability) {
                return polarizability.plan();
            }
            return input instanceof Screening screening ? screening.plan() : (Plan) input;
        }

        /** The poles are written only now, since all the stage's jobs may have been in the cache. */
        Order order(Job job, Threads threads) {
            if (!shared && input instanceof Screening screening) {
                SharedPoles.write(screening, folder, threads);
                shared = true;
            }
            Plan plan = plan();
            return new Order(
                    lineage.recipeOf(plan, settings),
                    PlanSignature.of(plan),
                    stage,
                    Map.copyOf(settings.given()),
                    folder,
                    job.name(),
                    Order.layoutOf(job),
                    cluster().executors(),
                    cluster().coresOfEachExecutor(),
                    cluster().coresOfTaskAmong(job.pieces()));
        }
    }
}
