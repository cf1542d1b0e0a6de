package org.shredgw.camel;

import java.time.Duration;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.shredgw.job.Calculation;
import org.shredgw.job.OperatorKeys;
import org.shredgw.study.Processors;
import org.shredgw.study.Stage;
import org.shredgw.study.StageContext;

/** The processors that the settings put in place of the stages, as one exchange passes through them. */
record RouteProcessors(Exchange exchange, Calculation calculation, Replacements replacements) implements Processors {
    @Override
    public Object run(Stage stage, Object input, StageContext context) throws Exception {
        Replacements.Found<Processor> processor = replacements.processor(stage, context.settings());
        String replacement = processor.identity() + replacements.plugInIdentity(stage, context.settings());
        return calculation.runCached(stage, input, context, replacement, (same, body, cached) -> {
            exchange.getMessage().setBody(body);
            exchange.setProperty(StageCall.PROPERTY, new StageCall(stage, cached));
            long start = System.nanoTime();
            try {
                processor.value().process(exchange);
            } finally {
                exchange.removeProperty(StageCall.PROPERTY);
            }
            Exception failure = exchange.getException();
            if (failure != null) {
                // The driver may get over it, as when a further step of converge does not fit.
                exchange.setException(null);
                throw failure;
            }
            Metrics.of(exchange.getContext()).stageEnded(stage, Duration.ofNanos(System.nanoTime() - start));
            return recordAfter(stage);
        });
    }

    @Override
    public boolean replaces(Stage stage) {
        return calculation.settings().get(OperatorKeys.replacement(stage)).isPresent();
    }

    /** The body, which has to be the record of that stage. */
    Object recordAfter(Stage stage) {
        Object body = exchange.getMessage().getBody();
        if (!stage.output().isInstance(body)) {
            throw new IllegalStateException("The body must be the "
                    + stage.output().getSimpleName() + " of gw:" + stage.label() + " here, but it is "
                    + (body == null ? "empty" : "a " + body.getClass().getName()));
        }
        return body;
    }
}
