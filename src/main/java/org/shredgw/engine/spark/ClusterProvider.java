package org.shredgw.engine.spark;

import org.shredgw.core.InputException;
import org.shredgw.engine.Engine;
import org.shredgw.engine.EngineProvider;

/** Supplies {@code engine=spark}. It loads without Spark, so that it can say what is missing. */
public final class ClusterProvider implements EngineProvider {
    @Override
    public String name() {
        return "spark";
    }

    @Override
    public Engine open(Host host) {
        try {
            Class.forName("org.apache.spark.SparkContext", false, getClass().getClassLoader());
            return Class.forName("org.shredgw.engine.spark.SparkEngine")
                    .asSubclass(Engine.class)
                    .getDeclaredConstructor(Host.class)
                    .newInstance(host);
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
