package org.shredgw.camel;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.PropertyBindingSupport;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.Progress;
import org.shredgw.job.OperatorKeys;
import org.shredgw.job.SettingsLayers;
import org.shredgw.job.watch.JobStatus;
import org.shredgw.job.watch.Watcher;
import org.shredgw.report.Result;
import org.shredgw.report.ResultTable;

/** Sends an exchange down the route for each job that is whole and new, and records how the route ended. */
final class WatchConsumer extends DefaultConsumer {
    private final GwEndpoint endpoint;
    private final Path inbox;
    private final Path out;
    private final SettingsLayers layers;
    private @Nullable Watcher watcher;
    private @Nullable Consumer listing;
    private Runnable removeGauges = () -> {};

    WatchConsumer(GwEndpoint endpoint, Processor processor, String inbox, String out) {
        super(endpoint, processor);
        this.endpoint = endpoint;
        this.inbox = Path.of(inbox).toAbsolutePath();
        this.out = Path.of(out).toAbsolutePath();
        this.layers =
                endpoint.component().layers().withRoute(endpoint.settings()).withOutput(this.out);
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        Watcher started = new Watcher(inbox, out, layers, this::send, this::announce);
        watcher = started;
        Duration poll = layers.operator().get(OperatorKeys.POLL);
        setHealthCheck(new WatchHealth(getRouteId(), inbox, out, poll, started));
        removeGauges = Metrics.of(endpoint.getCamelContext()).follow(inbox, started.scheduler());
        InboxListing files = new InboxListing(endpoint, inbox, started);
        files.setDelay(poll.toMillis());
        Map<String, Object> options = new HashMap<>(endpoint.getFile());
        if (!options.isEmpty()) {
            PropertyBindingSupport.build().withMandatory(true).bind(endpoint.getCamelContext(), files, options);
        }
        ServiceHelper.startService(files);
        listing = files.listing();
        ServiceHelper.startService(listing);
    }

    @Override
    protected void doStop() throws Exception {
        if (watcher != null) {
            watcher.stop();
        }
        if (listing != null) {
            ServiceHelper.stopAndShutdownServices(listing, listing.getEndpoint());
        }
        removeGauges.run();
        super.doStop();
    }

    private void announce(Path entry, Path output, JobStatus status) {
        new Notifier(endpoint.getCamelContext(), layers.operator())
                .send(entry, output, status.state(), status.message());
    }

    private String send(Path entry, Path output, Progress progress) throws Exception {
        Exchange exchange = createExchange(false);
        try {
            exchange.getMessage().setBody(entry);
            exchange.getMessage().setHeader(Gw.OUTPUT, output);
            exchange.setProperty(Gw.LAYERS, layers);
            exchange.setProperty(Gw.PROGRESS, progress);
            getProcessor().process(exchange);
            Result result = exchange.getProperty(Gw.RESULT, Result.class);
            Exception failure = Exchanges.failure(exchange);
            if (failure != null) {
                throw failure;
            }
            return result == null ? "the route ended" : ResultTable.summary(result);
        } finally {
            releaseExchange(exchange, false);
        }
    }
}
