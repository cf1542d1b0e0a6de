package org.shredgw.engine.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Job;
import org.shredgw.engine.Resources;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.plan.OpticsSettings;
import org.shredgw.plan.Plan;
import org.shredgw.plan.PolarizabilityPlan;
import org.shredgw.screening.Optics;
import org.shredgw.screening.Screening;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;
import org.shredgw.study.Stages;

/** What the tasks of one calculation share in an executor: the plan with its sampled states, and the current job. */
final class Workbench {
    /** An executor that outlives calculations keeps the states of the last few. */
    private static final int KEPT = 2;

    private static final Map<String, Workbench> BY_CALCULATION = new LinkedHashMap<>(2 * KEPT, 1, true);

    private final Recipe recipe;
    private final String attributes;
    private volatile @Nullable GroundState run;
    private @Nullable Plan plan;
    private @Nullable Screening screening;
    private @Nullable Order current;
    private @Nullable SummedJob job;
    private @Nullable Subtotal subtotal;
    private long jobStart;
    private int tasks;
    private int opticsBatch;

    private Workbench(Recipe recipe, @Nullable Workbench earlier) {
        this.recipe = recipe;
        if (earlier != null && recipe.sharesGroundStateWith(earlier.recipe)) {
            this.run = earlier.run;
            this.attributes = earlier.attributes;
        } else {
            this.attributes = Fingerprints.ofAttributes(recipe.paths());
        }
    }

    static synchronized Workbench of(Order order) {
        Path calculation = Objects.requireNonNull(Path.of(order.folder().path()).getParent());
        if (!Files.isDirectory(calculation)) {
            throw new InputException(
                    calculation,
                    "an executor does not see this folder",
                    "Put the output folder, or cache.dir, on storage that every node sees at the same path.");
        }
        Workbench bench = BY_CALCULATION.get(calculation.toString());
        if (bench == null || !bench.recipe.equals(order.recipe())) {
            bench = new Workbench(order.recipe(), bench);
            BY_CALCULATION.put(calculation.toString(), bench);
        }
        if (BY_CALCULATION.size() > KEPT) {
            BY_CALCULATION.remove(BY_CALCULATION.keySet().iterator().next());
        }
        return bench;
    }

    /** Frees what embedded executors hold for a calculation that has ended. */
    static synchronized void forget(SharedFolder calculation) {
        BY_CALCULATION.remove(calculation.path());
    }

    boolean inputUnchanged() {
        return attributes.equals(Fingerprints.ofAttributes(recipe.paths()));
    }

    /** How long this executor has been at the current job. */
    synchronized Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - jobStart);
    }

    <T> T withJob(Order order, Function<SummedJob, T> task) {
        SummedJob ready = enter(order);
        try {
            return task.apply(ready);
        } finally {
            leave();
        }
    }

    /** Of the current job, for a task that is within {@link #withJob}. */
    synchronized Subtotal subtotal() {
        if (subtotal == null) {
            subtotal = new Subtotal(Objects.requireNonNull(job).newTotal());
        }
        return subtotal;
    }

    synchronized Optional<SummedJob.Total> takeSubtotal(List<Integer> pieces) {
        return Optional.ofNullable(subtotal).flatMap(kept -> kept.take(pieces));
    }

    synchronized Plan plan(Order order) {
        if (plan == null) {
            GroundState read = Objects.requireNonNullElseGet(run, recipe::ingest);
            run = read;
            Plan rebuilt = recipe.plan(read);
            order.signature().requireSame(PlanSignature.of(rebuilt));
            plan = rebuilt;
        }
        return plan;
    }

    /** A replay may free the states, so it waits for any task of an earlier job that Spark has left running. */
    private synchronized SummedJob enter(Order order) {
        while (!isCurrent(order) && tasks > 0) {
            try {
                wait();
            } catch (InterruptedException stop) {
                Thread.currentThread().interrupt();
                Threads.stopIfInterrupted();
            }
        }
        if (job == null || !isCurrent(order)) {
            if (current == null || !current.folder().equals(order.folder())) {
                screening = null;
            }
            job = null;
            subtotal = null;
            current = order;
            // The executor's other tasks wait meanwhile, so their cores help to sample the states.
            job = Threads.confinedTo(order.executorCores(), () -> {
                SummedJob found = (SummedJob) replay(order, plan(order));
                found.newWorker().close();
                return found;
            });
            jobStart = System.nanoTime();
        }
        tasks++;
        return job;
    }

    private synchronized void leave() {
        tasks--;
        notifyAll();
    }

    private boolean isCurrent(Order order) {
        return current != null
                && current.folder().equals(order.folder())
                && current.name().equals(order.name());
    }

    private Job replay(Order order, Plan ready) {
        if (order.stage() == Stage.POLARIZABILITY) {
            return find(order, (settings, resources) -> Stages.polarizability(ready, settings, resources));
        }
        if (order.stage() == Stage.DIELECTRIC) {
            return optics(order, ready);
        }
        Screening poles = screening == null ? SharedPoles.read(ready, order.folder()) : screening;
        screening = poles;
        return find(order, (settings, resources) -> Stages.selfEnergy(poles, settings, resources));
    }

    /** The dielectric stage's sums. Replaying all of it would invert a matrix for every earlier frequency. */
    private Job optics(Order order, Plan ready) {
        OpticsSettings settings = OpticsSettings.from(Settings.of(order.settings()));
        List<double[]> batches = PolarizabilityPlan.batches(ready.work(), settings.frequencies());
        for (int tried = 0; tried < batches.size(); tried++) {
            int batch = (opticsBatch + tried) % batches.size();
            int before = batches.stream().limit(batch).mapToInt(b -> b.length).sum();
            Optional<Job> found =
                    Replay.find(order, engine -> Optics.sample(ready, settings, before, batches.get(batch), engine));
            if (found.isPresent()) {
                opticsBatch = batch;
                return found.get();
            }
        }
        throw Order.mismatch("job", order.name(), "none of that name");
    }

    private static Job find(Order order, BiConsumer<Settings, Resources> stage) {
        Recipe.Step planned = order.recipe().steps().get(Stage.PLAN.ordinal());
        Threads threads = new Threads(planned.threads());
        Settings settings = Settings.of(order.settings());
        return Replay.find(
                        order, engine -> stage.accept(settings, new Resources(threads, planned.memoryBytes(), engine)))
                .orElseThrow(() -> Order.mismatch("job", order.name(), "none of that name"));
    }
}
