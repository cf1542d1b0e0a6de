package org.shredgw.camel;

import java.nio.file.Path;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultProducer;
import org.shredgw.core.InputException;
import org.shredgw.engine.Threads;
import org.shredgw.report.Result;
import org.shredgw.report.ResultFiles;
import org.shredgw.report.export.SideFiles;
import org.shredgw.study.Outcome;

/** Writes the Result in the body into a folder, and leaves the body as it is. */
final class SaveProducer extends DefaultProducer {
    private final GwEndpoint endpoint;

    SaveProducer(GwEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
    }

    @Override
    public void process(Exchange exchange) throws Exception {
        Path folder = Exchanges.output(exchange)
                .or(() -> Optional.ofNullable(endpoint.getOut()).map(Path::of))
                .orElseThrow(() -> new InputException(
                        "gw:save", "it has no folder", "Give it out=FOLDER, or set the header " + Gw.OUTPUT + "."));
        Threads.stopIfInterrupted();
        Result result = exchange.getMessage().getMandatoryBody(Result.class);
        Outcome outcome = exchange.getProperty(Gw.OUTCOME, Outcome.class);
        if (outcome != null) {
            // A screening that is to be exported outlives its calculation, and is freed once it has been saved.
            Exchanges.whenDone(exchange, () -> outcome.screening().close());
        }
        SideFiles.save(result, outcome, folder);
        ResultFiles.save(result, folder);
    }
}
