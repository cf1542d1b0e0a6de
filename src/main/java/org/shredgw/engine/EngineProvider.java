package org.shredgw.engine;

import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import org.shredgw.core.InputException;
import org.shredgw.core.Progress;
import org.shredgw.settings.Settings;

/** Supplies an engine other than the local one. ServiceLoader finds it, and the {@code engine} setting picks it. */
public interface EngineProvider {
    String name();

    /** An engine for one calculation. If it is AutoCloseable, it is closed when that ends. */
    Engine open(Host host);

    /**
     * The process that runs the stages.
     *
     * @param cache a folder that the engine may write below
     * @param inBatch whether the calculation is one of many small ones, which had better take a core each than be spread out
     */
    record Host(
            Settings settings,
            int threads,
            long memoryBytes,
            Optional<Path> cache,
            Progress progress,
            boolean inBatch) {}

    static Engine named(String name, Host host) {
        if (name.equals("local")) {
            return new LocalEngine(host.progress());
        }
        for (EngineProvider provider : ServiceLoader.load(EngineProvider.class)) {
            if (provider.name().equals(name)) {
                return provider.open(host);
            }
        }
        throw new InputException("engine=" + name, "no engine of that name is installed", "Use engine=local.");
    }
}
