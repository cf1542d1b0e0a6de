package org.shredgw.camel;

import java.nio.file.Path;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.shredgw.core.InputException;
import org.shredgw.job.Calculation;
import org.shredgw.job.relax.Recipe;
import org.shredgw.job.relax.Relaxation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a deck through the relaxation route on its way into gw:ingest. The first deck loads that route. */
final class Relaxing {
    private static final Logger LOG = LoggerFactory.getLogger(Relaxing.class);
    private static final String URI = "direct://relax";

    private Relaxing() {}

    /** Leaves the relaxed run as what the calculation reads. */
    static void relax(Calculation calculation, Exchange exchange) throws Exception {
        try {
            Recipe recipe = calculation.recipe();
            if (Boolean.TRUE.equals(exchange.getProperty(Gw.PLAN_ONLY, Boolean.class))) {
                throw new InputException(
                        recipe.deck(), "a plan needs a finished run, and this is a deck", "Give a save folder.");
            }
            Path output = Exchanges.output(exchange)
                    .orElseThrow(() -> new InputException(
                            recipe.deck(),
                            "there is no folder to relax it in",
                            "Set the header " + Gw.OUTPUT + " before gw:ingest."));
            Relaxation relaxation = calculation.openRelaxation(recipe, output);
            if (relaxation.finished()) {
                LOG.info("Reusing the relaxation in {}", relaxation.folder());
            } else {
                send(relaxation, calculation, exchange.getContext());
            }
            calculation.readRelaxed(relaxation.save());
            exchange.getMessage().setBody(calculation.readable());
        } catch (InputException refusal) {
            throw calculation.reword(refusal);
        }
    }

    /** The exchange is a new one, so no header that came with the job can reach camel-exec. */
    private static void send(Relaxation relaxation, Calculation calculation, CamelContext camel) throws Exception {
        Endpoint route = route(camel, calculation.source());
        try (Producer producer = route.createProducer()) {
            Exchange exchange = route.createExchange();
            exchange.setProperty(Gw.RELAXATION, relaxation);
            exchange.setProperty(Gw.CALCULATION, calculation);
            producer.start();
            producer.process(exchange);
            if (exchange.getException() != null) {
                throw exchange.getException();
            }
        }
        // An operator's route may have left out the check, or handled its refusal.
        relaxation.requireConverged(0);
    }

    private static synchronized Endpoint route(CamelContext camel, Path deck) {
        if (camel.getRoutes().stream()
                .noneMatch(route -> route.getEndpoint().getEndpointBaseUri().equals(URI))) {
            Resource given = camel.getRegistry().lookupByNameAndType(Gw.RELAX_ROUTE, Resource.class);
            try {
                PluginHelper.getRoutesLoader(camel)
                        .loadRoutes(
                                given != null
                                        ? given
                                        : ResourceHelper.resolveResource(
                                                camel, "classpath:org/shredgw/routes/relax.yaml"));
            } catch (Exception problem) {
                throw new InputException(
                        deck,
                        "the relaxation route cannot start (" + problem.getMessage() + ")",
                        "Check relax.yaml, and that camel-exec and camel-yaml-dsl are on the class path.");
            }
        }
        return camel.getEndpoint(URI);
    }
}
