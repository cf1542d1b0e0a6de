package org.shredgw.camel;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.shredgw.core.InputException;
import org.shredgw.job.Calculation;
import org.shredgw.job.relax.WorkFolder;

/** Has the route direct:relax run pw.x in a work folder. The first run loads that route. */
final class RelaxRoute {
    private static final String URI = "direct://relax";

    private RelaxRoute() {}

    /** The exchange is a new one, so no header that came with the job can reach camel-exec. */
    static void send(WorkFolder folder, Calculation calculation, CamelContext camel) throws IOException {
        Endpoint route = route(camel, calculation.source());
        try (Producer producer = route.createProducer()) {
            Exchange exchange = route.createExchange();
            exchange.setProperty(Gw.RELAXATION, folder);
            exchange.setProperty(Gw.CALCULATION, calculation);
            producer.start();
            producer.process(exchange);
            if (exchange.getException() != null) {
                throw exchange.getException();
            }
        } catch (IOException | RuntimeException problem) {
            throw problem;
        } catch (Exception problem) {
            throw new RuntimeCamelException(problem);
        }
        // An operator's route may have left out the check, or handled its refusal.
        folder.requireConverged(0);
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
