package org.shredgw.job.queue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import org.shredgw.job.Archives;
import org.shredgw.job.Calculation;
import org.shredgw.job.OperatorKeys;
import org.shredgw.job.Overseer;
import org.shredgw.job.SettingsLayers;
import org.shredgw.job.relax.RelaxKeys;
import org.shredgw.settings.Settings;
import org.shredgw.study.IterationSettings;
import org.shredgw.study.Processors;
import org.shredgw.study.Stage;
import org.shredgw.study.StageContext;

/** Finds a job's size by planning it with the built-in stages. The size decides only when the job runs, never its result. */
public final class Forecast implements Overseer {
    /** An archive above this size is not unpacked just to be planned. */
    private static final long LARGEST_ARCHIVE = 1L << 30;
    /** On a cluster, a job within both of these is left to one core. */
    private static final double SMALL_SECONDS = 120;

    private static final long SMALL_BYTES = 1L << 30;

    private double seconds;
    private long bytes;

    private Forecast() {}

    public static JobSize of(Path input, SettingsLayers layers) {
        boolean cluster = !OperatorKeys.isLocal(layers.operator());
        if (Files.isRegularFile(input) && input.toFile().length() > LARGEST_ARCHIVE && Archives.isArchive(input)) {
            // It may hold a deck.
            boolean alone = cluster || layers.operator().get(RelaxKeys.COMMAND).isPresent();
            return new JobSize(Double.NaN, 0, alone, true);
        }
        Settings here = layers.overrides().with(OperatorKeys.ENGINE.name(), "local");
        try {
            return new Forecast().plan(input, new SettingsLayers(layers.base(), layers.route(), here), cluster);
        } catch (Exception | LinkageError | VirtualMachineError | AssertionError leftToTheRun) {
            // The run will most likely be refused at once. If it is not, its own plan gives the size.
            return new JobSize(cluster ? Double.NaN : 0, 0, cluster, true);
        }
    }

    @Override
    public void planned(double more, long peak) {
        seconds += more;
        bytes = Math.max(bytes, peak);
    }

    @Override
    public void report(String task, int done, int total) {
        // A plan computes nothing.
    }

    private JobSize plan(Path input, SettingsLayers layers, boolean cluster) throws Exception {
        Calculation calculation = Calculation.openQuietly(input, layers, this);
        try {
            if (calculation.dft().isDue(calculation.settings())) {
                return new JobSize(Double.NaN, 0, true, true);
            }
            Object record = calculation.readable();
            for (Stage stage : EnumSet.range(Stage.INGEST, Stage.PLAN)) {
                record = calculation.advance(stage, record, StageContext.PlugIns.NONE, true, Processors.BUILT_IN);
            }
            boolean openEnded = calculation.logFurtherRuns(StageContext.PlugIns.NONE)
                    || IterationSettings.isIterated(calculation.settings());

            boolean small = seconds <= SMALL_SECONDS && bytes <= SMALL_BYTES;
            return new JobSize(seconds, bytes, cluster && !small, openEnded);
        } finally {
            calculation.close();
        }
    }
}
