package org.shredgw.camel;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.apache.camel.CamelContext;
import org.apache.camel.Processor;
import org.shredgw.core.InputException;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.engine.cache.CodeVersion;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.hamiltonian.EmptyStateSolver;
import org.shredgw.job.OperatorKeys;
import org.shredgw.plan.PlanSettings;
import org.shredgw.quadrature.Quadrature;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;
import org.shredgw.study.StageContext;

/** Finds stages and quadratures by name: a bean first, then a ServiceLoader provider. A name is never a class name. */
final class Replacements {
    /** A bean has state that we cannot see, so what it computed is reused only while that very bean lives. */
    private static final Map<Object, String> BEANS = Collections.synchronizedMap(new WeakHashMap<>());

    private final CamelContext camel;

    Replacements(CamelContext camel) {
        this.camel = camel;
    }

    /**
     * A bean or a provider.
     *
     * @param identity goes into the cache key
     */
    record Found<T>(T value, String identity) {}

    Found<Processor> processor(Stage stage, Settings settings) {
        return processor(OperatorKeys.replacement(stage), settings);
    }

    Found<Processor> processor(Key<Optional<String>> key, Settings settings) {
        Optional<String> name = settings.get(key);
        if (name.isEmpty()) {
            return new Found<>(exchange -> StageCall.of(exchange).proceed(exchange), "");
        }
        return find(name.get(), Processor.class, StageProcessor.class, StageProcessor::name)
                .orElseThrow(() -> new InputException(
                        key.name() + "=" + name.get(),
                        "there is no Processor bean and no StageProcessor plug-in of that name",
                        "Check the name, and that its jar is on the class path."));
    }

    StageContext.PlugIns plugIns() {
        return new StageContext.PlugIns(
                name -> quadrature(name).map(Found::value), name -> solver(name).map(Found::value));
    }

    /** Identifies the solver or quadrature that the settings plug into a stage; empty if there is none. */
    String plugInIdentity(Stage stage, Settings settings) {
        Key<String> key = stage == Stage.INGEST ? EmptyStateSettings.SOLVER : PlanSettings.QUADRATURE;
        String name = settings.get(key);
        if (!stage.keys().contains(key) || name.equals(key.defaultText())) {
            return "";
        }
        return (stage == Stage.INGEST
                        ? solver(name).map(Found::identity)
                        : quadrature(name).map(Found::identity))
                .orElse("");
    }

    private Optional<Found<Quadrature>> quadrature(String name) {
        return find(name, Quadrature.class, Quadrature.class, Quadrature::name);
    }

    private Optional<Found<EmptyStateSolver>> solver(String name) {
        return find(name, EmptyStateSolver.class, EmptyStateSolver.class, EmptyStateSolver::name);
    }

    private <T, P extends T> Optional<Found<T>> find(
            String name, Class<T> type, Class<P> service, Function<P, String> nameOf) {
        String bare = name.replaceFirst("^#(bean:)?", "");
        Object bean = camel.getRegistry().findByTypeWithName(type).get(bare);
        if (bean != null) {
            return Optional.of(
                    new Found<>(type.cast(bean), BEANS.computeIfAbsent(bean, b -> AtomicFiles.randomName())));
        }
        ClassLoader application = camel.getApplicationContextClassLoader();
        for (P provider :
                application == null ? ServiceLoader.load(service) : ServiceLoader.load(service, application)) {
            if (nameOf.apply(provider).equalsIgnoreCase(bare)) {
                Class<?> code = provider.getClass();
                return Optional.of(new Found<>(provider, code.getName() + CodeVersion.of(code)));
            }
        }
        return Optional.empty();
    }
}
