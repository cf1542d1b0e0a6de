package org.shredgw.camel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.exec.ExecBinding;
import org.apache.camel.support.DefaultProducer;
import org.shredgw.job.relax.RelaxKeys;
import org.shredgw.job.relax.WorkFolder;
import org.shredgw.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps on either side of camel-exec in the relaxation route: gw:deck and gw:relaxed. */
final class RelaxProducer extends DefaultProducer {
    private static final Logger LOG = LoggerFactory.getLogger(RelaxProducer.class);

    private final GwEndpoint endpoint;

    RelaxProducer(GwEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
    }

    @Override
    public void process(Exchange exchange) throws IOException {
        if (!(exchange.getProperty(Gw.RELAXATION) instanceof WorkFolder relaxation)) {
            throw new IllegalStateException(
                    "gw:" + endpoint.getOperation() + " belongs in the route direct:relax, which gw:ingest calls");
        }
        Message message = exchange.getMessage();
        if (endpoint.getOperation().equals("deck")) {
            prepare(relaxation, Exchanges.calculation(exchange).settings(), message);
        } else {
            Integer status = message.getHeader(ExecBinding.EXEC_EXIT_VALUE, Integer.class);
            relaxation.requireConverged(status == null ? 0 : status);
            message.setBody(relaxation.save());
        }
    }

    /** Headers carry the words and the folder as they are, where a URI would be parsed. */
    private static void prepare(WorkFolder relaxation, Settings settings, Message message) throws IOException {
        List<String> words = relaxation.prepare(settings.get(RelaxKeys.COMMAND).orElseThrow());
        message.setHeader(ExecBinding.EXEC_COMMAND_EXECUTABLE, words.get(0));
        message.setHeader(ExecBinding.EXEC_COMMAND_ARGS, new ArrayList<>(words.subList(1, words.size())));
        message.setHeader(
                ExecBinding.EXEC_COMMAND_WORKING_DIR, relaxation.folder().toString());
        settings.get(RelaxKeys.TIMEOUT)
                .ifPresent(limit -> message.setHeader(ExecBinding.EXEC_COMMAND_TIMEOUT, limit.toMillis()));
        message.setBody(null);
        LOG.info("Running pw.x in {}", relaxation.folder());
    }
}
