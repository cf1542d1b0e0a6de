package org.shredgw.camel;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.util.PropertiesHelper;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.Internal;
import org.shredgw.core.Progress;
import org.shredgw.core.PublicApi;
import org.shredgw.job.AllKeys;
import org.shredgw.job.ProgressLines;
import org.shredgw.job.SettingsLayers;
import org.shredgw.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** GW quasiparticle energies from a finished DFT run. */
@PublicApi
@Component("gw")
public class GwComponent extends DefaultComponent {
    private static final Logger LOG = LoggerFactory.getLogger(GwComponent.class);
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(30);

    @Metadata(description = "Settings for every job. A job's gw.properties wins over them.")
    private Map<String, Object> settings = new LinkedHashMap<>();

    @Metadata(description = "Settings for every job that win over its gw.properties and over endpoint options.")
    private Map<String, Object> overrides = new LinkedHashMap<>();

    @Metadata(label = "consumer", description = "The folder that gw:watch watches, unless the endpoint names one.")
    private @Nullable String inbox;

    @Metadata(description = "The output folder of gw:watch and gw:save, unless the endpoint or a header names one.")
    private @Nullable String out;

    @Metadata(label = "advanced", description = "Hears how far long stages have come. By default that is logged.")
    private @Nullable Progress progress;

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        getCamelContext().addLifecycleStrategy(FileRouteFilter.installer());
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        GwEndpoint endpoint = new GwEndpoint(uri, this, remaining);
        endpoint.setInbox(inbox);
        endpoint.setOut(out);
        endpoint.setFile(PropertiesHelper.extractProperties(parameters, "file."));
        setProperties(endpoint, parameters);
        // What is not an option of the endpoint must be a setting.
        endpoint.use(AllKeys.CATALOG.check("gw:" + remaining, parameters));
        parameters.clear();
        return endpoint;
    }

    @Internal
    public SettingsLayers layers() {
        return new SettingsLayers(
                AllKeys.CATALOG.check("The component's settings", settings),
                Settings.DEFAULTS,
                AllKeys.CATALOG.check("The component's overrides", overrides));
    }

    Progress progressForOneJob() {
        return progress == null ? new ProgressLines(LOG_INTERVAL, LOG::info) : progress;
    }

    public Map<String, Object> getSettings() {
        return settings;
    }

    public void setSettings(Map<String, Object> settings) {
        this.settings = settings;
    }

    public Map<String, Object> getOverrides() {
        return overrides;
    }

    public void setOverrides(Map<String, Object> overrides) {
        this.overrides = overrides;
    }

    public @Nullable String getInbox() {
        return inbox;
    }

    public void setInbox(@Nullable String inbox) {
        this.inbox = inbox;
    }

    public @Nullable String getOut() {
        return out;
    }

    public void setOut(@Nullable String out) {
        this.out = out;
    }

    public @Nullable Progress getProgress() {
        return progress;
    }

    public void setProgress(@Nullable Progress progress) {
        this.progress = progress;
    }
}
