package org.shredgw.engine.spark;

import java.nio.file.Path;
import org.shredgw.core.InputException;
import org.shredgw.core.Progress;
import org.shredgw.engine.Engine;
import org.shredgw.job.EngineProvider;
import org.shredgw.settings.Settings;

/** Supplies {@code engine=spark}. It loads without Spark, so that it can say what is missing. */
public final class ClusterProvider implements EngineProvider {
    @Override
    public String name() {
        return "spark";
    }

    @Override
    public Engine open(Path input, Settings settings, Progress progress) {
        try {
            Class.forName("org.apache.spark.SparkContext", false, getClass().getClassLoader());
            return Class.forName("org.shredgw.engine.spark.SparkEngine")
                    .asSubclass(Engine.class)
                    .getDeclaredConstructor(Settings.class, Progress.class)
                    .newInstance(settings, progress);
        } catch (ClassNotFoundException missing) {
            throw new InputException(
                    "engine=spark",
                    "Spark is not on the class path",
                    "Give engine=spark with --set or --config, or set SHREDGW_SPARK=1, so that the launcher fetches it."
                            + " In an application of your own, add spark-core_2.13.");
        } catch (ReflectiveOperationException problem) {
            throw problem.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(problem);
        }
    }
}
