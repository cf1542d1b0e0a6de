package org.shredgw.camel;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.shredgw.core.InputException;
import org.shredgw.job.Calculation;
import org.shredgw.job.scf.ScfKeys;
import org.shredgw.settings.Settings;
import org.shredgw.study.StageContext;

/** Takes a deck or a structure through the dft stage, built in or replaced. The body is then the run that GW reads. */
record DftCall(Exchange exchange, Calculation calculation, Replacements replacements) {
    /** The exchange property in which gw:dft leaves its body, so that gw:ingest goes on with the same calculation. */
    static final String LEFT = "CamelGwAfterDft";

    void run() throws Exception {
        Settings settings = calculation.settings();
        Processor processor = replacements.processor(ScfKeys.STAGE, settings).value();
        if (calculation.dft().isDue(settings)) {
            run(processor, settings);
        }
        calculation.dft().unusedSettings(settings).ifPresent(calculation::log);
    }

    private void run(Processor processor, Settings settings) throws Exception {
        if (Exchanges.isPlanOnly(exchange)) {
            throw new InputException(
                    calculation.source(),
                    "a plan needs a finished norm-conserving run, and this is a deck or a structure",
                    "Use run, or give a save folder.");
        }
        long start = System.nanoTime();
        exchange.setProperty(
                StageCall.PROPERTY, new StageCall(this::builtIn, new StageContext(settings, calculation.resources())));
        try {
            processor.process(exchange);
        } catch (InputException refusal) {
            throw calculation.reword(refusal);
        } finally {
            exchange.removeProperty(StageCall.PROPERTY);
        }
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
        if (!(exchange.getMessage().getBody() instanceof Path run)) {
            throw new IllegalStateException("The processor of stage.dft must leave the Path of a DFT run as the body");
        }
        calculation.dft().finish(run, settings, System.nanoTime() - start);
    }

    private Path builtIn(Object body) {
        if (!(body instanceof Path source)) {
            throw new IllegalStateException("The body of the dft stage must be the Path of a deck or a structure");
        }
        try {
            return calculation
                    .dft()
                    .compute(
                            source,
                            calculation.settings(),
                            this::output,
                            folder -> RelaxRoute.send(folder, calculation, exchange.getContext()));
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    private Path output() {
        return Exchanges.output(exchange)
                .orElseThrow(() -> new InputException(
                        calculation.source(),
                        "there is no folder to run pw.x in",
                        "Set the header " + Gw.OUTPUT + " before gw:dft or gw:ingest."));
    }
}
