package org.shredgw.camel;

import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultProducer;
import org.shredgw.bands.BandAnalysis;
import org.shredgw.job.Calculation;
import org.shredgw.job.Results;
import org.shredgw.report.Result;
import org.shredgw.study.Outcome;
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
        // gw:dft has none of the six stages.
        boolean first = stages.isEmpty() || stages.get(0) == Stage.INGEST;
        Object left = exchange.removeProperty(DftCall.LEFT);
        if (first && (left == null || !left.equals(exchange.getMessage().getBody()))) {
            exchange.getMessage().setBody(Exchanges.begin(exchange, endpoint).readable());
        }
        Calculation calculation = Exchanges.calculation(exchange);
        calculation.amend(endpoint.settings(), Exchanges.headerSettings(exchange));
        // A mistyped name for the last stage should not wait for the others to finish.
        for (Stage stage : Stage.values()) {
            replacements.processor(stage, calculation.settings());
        }
        if (first) {
            new DftCall(exchange, calculation, replacements).run();
        }
        if (stages.isEmpty()) {
            exchange.setProperty(DftCall.LEFT, exchange.getMessage().getBody());
        }
        RouteProcessors route = new RouteProcessors(exchange, calculation, replacements);
        for (Stage stage : stages) {
            Object input = stage == Stage.INGEST
                    ? calculation.readable()
                    : route.recordAfter(Stage.values()[stage.ordinal() - 1]);
            calculation.advance(stage, input, replacements.plugIns(), Exchanges.isPlanOnly(exchange), route);
        }
        if (stages.contains(Stage.PLAN) && Exchanges.isPlanOnly(exchange)) {
            calculation.logFurtherRuns(replacements.plugIns());
        }
        if (stages.contains(Stage.SELF_ENERGY)) {
            Outcome outcome = calculation.finish(replacements.plugIns(), route);
            BandAnalysis bands = BandAnalysis.of(outcome.findings(), calculation.settings(), calculation.resources());
            bands.warnings().forEach(calculation::warn);
            Result result = Results.of(outcome, bands, calculation);
            exchange.setProperty(Gw.OUTCOME, outcome);
            exchange.setProperty(Gw.RESULT, result);
            exchange.getMessage().setBody(result);
        }
    }
}
