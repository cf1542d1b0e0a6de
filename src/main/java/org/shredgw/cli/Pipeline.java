package org.shredgw.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.RouteConfigurationsBuilder;
import org.apache.camel.dsl.yaml.YamlRoutesBuilderLoader;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.errorhandler.NoErrorHandlerDefinition;
import org.apache.camel.support.ResourceHelper;
import org.jspecify.annotations.Nullable;
import org.shredgw.camel.Gw;
import org.shredgw.camel.GwComponent;
import org.shredgw.core.InputException;
import org.shredgw.core.Progress;
import org.shredgw.core.files.Folders;
import org.shredgw.report.Result;

/** A Camel context with only the routes that one command needs, to keep the start-up short. */
final class Pipeline implements AutoCloseable {
    /** The launcher points this at routes/, so that an edit there takes effect. The jar holds a copy. */
    private static final String ROUTES_PROPERTY = "shredgw.routes";

    private static final List<String> ONE_COMMAND_ONLY = List.of("plan.yaml", "run.yaml", "watch.yaml");
    private static final String RELAX = "relax.yaml";

    private final DefaultCamelContext camel = new DefaultCamelContext(false);

    /** Starts the built-in route files that are named, and those in {@code userRoutes}. */
    Pipeline(GwComponent component, @Nullable Path userRoutes, String... names) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (String name : names) {
            files.put(name, builtIn(name));
        }
        if (userRoutes != null) {
            addUserRoutes(userRoutes, files);
        }
        camel.disableJMX();
        camel.setLoadHealthChecks(false);
        camel.setStreamCaching(false);
        camel.setAutowiredEnabled(false);
        // Failures come back to the command, which prints them. A route may still have a handler of its own.
        camel.getCamelContextExtension().setErrorHandlerFactory(new NoErrorHandlerDefinition());
        camel.build();
        camel.addComponent("gw", component);
        // The relaxation route and camel-exec are loaded only when the first deck arrives.
        byte[] relax = files.containsKey(RELAX) ? files.remove(RELAX) : builtIn(RELAX);
        camel.getRegistry().bind(Gw.RELAX_ROUTE, ResourceHelper.fromBytes(RELAX, relax));
        try (YamlRoutesBuilderLoader loader = new YamlRoutesBuilderLoader()) {
            loader.setCamelContext(camel);
            loader.start();
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                var routes = loader.loadRoutesBuilder(ResourceHelper.fromBytes(file.getKey(), file.getValue()));
                if (routes instanceof RouteConfigurationsBuilder configurations) {
                    camel.addRoutesConfigurations(configurations);
                }
                camel.addRoutes(routes);
            }
            camel.start();
        } catch (Exception problem) {
            throw refusal(problem, userRoutes);
        }
    }

    /** Sends an input down the run route. Several threads may do so at once. */
    Result compute(Path input, Path output, Progress progress) throws Exception {
        Exchange exchange = send("direct:run", input, prepared -> {
            prepared.getMessage().setHeader(Gw.OUTPUT, output);
            prepared.setProperty(Gw.PROGRESS, progress);
        });
        Object result = exchange.getMessage().getBody() instanceof Result body ? body : exchange.getProperty(Gw.RESULT);
        if (!(result instanceof Result computed)) {
            throw new InputException("direct:run", "the route ended without a result", "Mend its YAML file.");
        }
        return computed;
    }

    /** Returns the body that the plan route ends with. */
    @Nullable
    Object plan(Path input) throws Exception {
        return send("direct:plan", input, prepared -> prepared.setProperty(Gw.PLAN_ONLY, true))
                .getMessage()
                .getBody();
    }

    private Exchange send(String uri, Path input, Processor prepare) throws Exception {
        try (Producer producer = camel.getEndpoint(uri).createProducer()) {
            Exchange exchange = producer.getEndpoint().createExchange();
            exchange.getMessage().setBody(input);
            prepare.process(exchange);
            producer.start();
            producer.process(exchange);
            if (exchange.getException() != null) {
                throw exchange.getException();
            }
            return exchange;
        }
    }

    @Override
    public void close() {
        camel.stop();
    }

    private static RuntimeException refusal(Exception problem, @Nullable Path userRoutes) {
        Throwable innermost = problem;
        while (innermost.getCause() != null && !(innermost instanceof InputException)) {
            innermost = innermost.getCause();
        }
        if (innermost instanceof InputException refusal) {
            return refusal;
        }
        return userRoutes == null || innermost instanceof IOException
                ? new IllegalStateException(problem)
                : new InputException(
                        userRoutes, "a route cannot start (" + problem.getMessage() + ")", "Mend its YAML file.");
    }

    private static byte[] builtIn(String name) throws IOException {
        String folder = System.getProperty(ROUTES_PROPERTY);
        if (folder != null && Files.exists(Path.of(folder, name))) {
            return Files.readAllBytes(Path.of(folder, name));
        }
        try (InputStream in = Pipeline.class.getResourceAsStream("/org/shredgw/routes/" + name)) {
            return in.readAllBytes();
        }
    }

    private static void addUserRoutes(Path folder, Map<String, byte[]> files) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder, "there is no such folder of routes", "Check --routes.");
        }
        for (Path file : Folders.list(folder)) {
            String name = Folders.name(file).replaceFirst("\\.yml$", ".yaml");
            boolean anotherCommands = ONE_COMMAND_ONLY.contains(name) && !files.containsKey(name);
            if (name.endsWith(".yaml") && !name.startsWith(".") && !anotherCommands) {
                files.put(name, Files.readAllBytes(file));
            }
        }
    }
}
