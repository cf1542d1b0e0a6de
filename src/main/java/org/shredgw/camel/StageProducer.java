package org.shredgw.camel;

import java.util.List;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultProducer;
import org.shredgw.camel.Replacements.Found;
import org.shredgw.job.Calculation;
import org.shredgw.job.Results;
import org.shredgw.report.Result;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.study.Convergence;
import org.shredgw.study.Stage;

/** Takes the body through one stage or several. After the last of the six, the body is a Result. */
final class StageProducer extends DefaultProducer {
    private final GwEndpoint endpoint;
    private final List<Stage> stages;
    private final Replacements replacements;

    StageProducer(GwEndpoint endpoint, List<Stage> stages) {
        super(endpoint);
        this.endpoint = endpoint;
        this.stages = stages;
        this.replacements = new Replacements(endpoint.getCamelContext());
    }

    @Override
    public void process(Exchange exchange) throws Exception {
        if (stages.get(0) == Stage.INGEST) {
            exchange.getMessage().setBody(Exchanges.begin(exchange, endpoint).readable());
        }
        Calculation calculation = Exchanges.calculation(exchange);
        calculation.amend(endpoint.settings(), Exchanges.headerSettings(exchange));
        // A mistyped name for the last stage should not wait for the others to finish.
        for (Stage stage : Stage.values()) {
            replacements.processor(stage, calculation.settings());
        }
        if (stages.get(0) == Stage.INGEST && calculation.needsRelaxing()) {
            Relaxing.relax(calculation, exchange);
        }
        for (Stage stage : stages) {
            Converging.before(stage, calculation, exchange);
            run(stage, calculation, exchange);
        }
        if (exchange.getMessage().getBody() instanceof Quasiparticles first) {
            Optional<Convergence> convergence =
                    Converging.finish(first, calculation, exchange, stage -> run(stage, calculation, exchange));
            Quasiparticles quasiparticles = convergence.map(Convergence::last).orElse(first);
            exchange.setProperty(Gw.QUASIPARTICLES, quasiparticles);
            Result result = Results.of(quasiparticles, convergence, calculation);
            exchange.setProperty(Gw.RESULT, result);
            exchange.getMessage().setBody(result);
        }
    }

    private void run(Stage stage, Calculation calculation, Exchange exchange) throws Exception {
        Object input = stage == Stage.INGEST
                ? calculation.readable()
                : recordAfter(Stage.values()[stage.ordinal() - 1], exchange);
        Found<Processor> processor = replacements.processor(stage, calculation.settings());
        calculation.run(stage, input, processor.identity(), resources -> {
            exchange.setProperty(
                    StageCall.PROPERTY,
                    new StageCall(
                            stage,
                            calculation.settings(),
                            resources,
                            name -> noted(replacements.quadrature(name), calculation),
                            name -> noted(replacements.solver(name), calculation)));
            try {
                processor.value().process(exchange);
            } finally {
                exchange.removeProperty(StageCall.PROPERTY);
            }
            if (exchange.getException() != null) {
                throw exchange.getException();
            }
            return recordAfter(stage, exchange);
        });
    }

    private static <T> Optional<T> noted(Optional<Found<T>> found, Calculation calculation) {
        found.ifPresent(plugIn -> calculation.dependOn(plugIn.identity()));
        return found.map(Found::value);
    }

    private static Object recordAfter(Stage stage, Exchange exchange) {
        Object body = exchange.getMessage().getBody();
        Class<?> type = StageCall.outputOf(stage);
        if (!type.isInstance(body)) {
            throw new IllegalStateException(
                    "The body must be the " + type.getSimpleName() + " of gw:" + stage.label() + " here, but it is "
                            + (body == null ? "empty" : "a " + body.getClass().getName()));
        }
        return body;
    }
}
