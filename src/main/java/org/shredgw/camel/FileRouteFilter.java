package org.shredgw.camel;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.camel.EndpointAware;
import org.apache.camel.Exchange;
import org.apache.camel.Navigate;
import org.apache.camel.Route;
import org.apache.camel.WrappedFile;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileFilter;
import org.apache.camel.spi.LifecycleStrategy;
import org.apache.camel.support.LifecycleStrategySupport;
import org.apache.camel.support.SynchronizationAdapter;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.Printable;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.job.Input;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes from("file:...") fit to feed the stages. camel-file offers a file again at every poll until its route succeeds, and
 * then moves it away. So a refused file is hidden from it until that file changes, and a gw.properties always is.
 */
final class FileRouteFilter implements GenericFileFilter<File> {
    private static final Logger LOG = LoggerFactory.getLogger(FileRouteFilter.class);

    private final @Nullable GenericFileFilter<File> hosts;
    private final Map<Path, String> refused = new ConcurrentHashMap<>();

    private FileRouteFilter(@Nullable GenericFileFilter<File> hosts) {
        this.hosts = hosts;
    }

    /** Fits each route that leads from camel-file to the ingest stage with a filter, as the route is added. */
    static LifecycleStrategy installer() {
        return new LifecycleStrategySupport() {
            @Override
            public void onRoutesAdd(Collection<Route> routes) {
                for (Route route : routes) {
                    if (route.getEndpoint() instanceof FileEndpoint files && ingests(route.navigate())) {
                        on(files);
                        if (!files.isRecursive()) {
                            LOG.warn(
                                    "The route {} gets single files only, and will never see a folder such as pwscf.save. {}",
                                    route.getId(),
                                    advice(files));
                        }
                    }
                }
            }
        };
    }

    /** If the body comes from camel-file, sees to it that a refusal happens only once. */
    static void remember(Exchange exchange) {
        if (exchange.getFromEndpoint() instanceof FileEndpoint files
                && exchange.getMessage().getBody() instanceof WrappedFile<?> wrapped
                && wrapped.getFile() instanceof File file) {
            Path path = file.toPath().toAbsolutePath();
            String stamp = stamp(path);
            exchange.getExchangeExtension().addOnCompletion(new SynchronizationAdapter() {
                @Override
                public void onFailure(Exchange failed) {
                    if (Exchanges.failure(failed) instanceof InputException) {
                        FileRouteFilter filter = on(files);
                        filter.refused.keySet().removeIf(Files::notExists);
                        filter.refused.put(path, stamp);
                        LOG.warn(
                                "{} was refused, and is passed over until it changes. {}",
                                Printable.of(path),
                                advice(files));
                    }
                }
            });
        }
    }

    @Override
    public boolean accept(GenericFile<File> file) {
        Path path = file.getFile().toPath().toAbsolutePath();
        return !Input.isSettingsFile(path)
                && !(refused.containsKey(path) && stamp(path).equals(refused.get(path)))
                && (hosts == null || hosts.accept(file));
    }

    private static synchronized FileRouteFilter on(FileEndpoint files) {
        FileRouteFilter filter =
                files.getFilter() instanceof FileRouteFilter ours ? ours : new FileRouteFilter(files.getFilter());
        files.setFilter(filter);
        return filter;
    }

    private static boolean ingests(@Nullable Object step) {
        if (step instanceof EndpointAware sender && sender.getEndpoint() instanceof GwEndpoint endpoint) {
            return List.of("run", "ingest").contains(endpoint.getOperation());
        }
        List<?> inner = step instanceof Navigate<?> steps ? steps.next() : null;
        return inner != null && inner.stream().anyMatch(FileRouteFilter::ingests);
    }

    /** A refusal may be due to the settings beside the file. */
    private static String stamp(Path file) {
        return Fingerprints.ofAttributes(Stream.concat(Stream.of(file), Input.settingsBeside(file).stream())
                .toList());
    }

    private static String advice(FileEndpoint files) {
        return "To take folders too, and only whole runs, use from(\"gw:watch?inbox=" + Printable.of(files.getFile())
                + "&out=results\").to(\"gw:run\").to(\"gw:save\").";
    }
}
