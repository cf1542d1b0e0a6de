package org.shredgw.camel;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;

/** Compute GW quasiparticle energies from a finished DFT run. Any setting may be given as a further option. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "gw",
        title = "ShredGW",
        syntax = "gw:operation",
        category = Category.TRANSFORMATION,
        remote = false,
        lenientProperties = true,
        headersClass = Gw.class)
public class GwEndpoint extends DefaultEndpoint {
    private static final String OPERATIONS =
            "run,dft,ingest,grid,plan,polarizability,dielectric,self-energy,save,deck,relaxed,watch";

    @UriPath(
            enums = OPERATIONS,
            description = "One stage; run for all of them; save to write the result; deck and relaxed, before and after"
                    + " pw.x in the relaxation route; or watch to consume a folder's jobs.")
    @Metadata(required = true)
    private String operation;

    @UriParam(label = "consumer", description = "The folder that watch watches.")
    private @Nullable String inbox;

    @UriParam(description = "The folder that save writes into, or in which watch makes a folder for each job.")
    private @Nullable String out;

    @UriParam(
            label = "consumer",
            prefix = "file.",
            multiValue = true,
            description = "Options for the camel-file consumer that lists the inbox, such as file.exclude.")
    private Map<String, Object> file = Map.of();

    private Settings settings = Settings.DEFAULTS;

    GwEndpoint(String uri, GwComponent component, String operation) {
        super(uri, component);
        this.operation = operation;
    }

    @Override
    public Producer createProducer() {
        if (operation.equals("save")) {
            return new SaveProducer(this);
        }
        if (operation.equals("deck") || operation.equals("relaxed")) {
            return new RelaxProducer(this);
        }
        List<Stage> stages = Arrays.stream(Stage.values())
                .filter(stage -> operation.equals("run") || operation.equals(stage.label()))
                .toList();
        if (stages.isEmpty() && !operation.equals("dft")) {
            throw new InputException(
                    "gw:" + operation,
                    "nothing can be sent to it",
                    "Use one of " + OPERATIONS.replace(",watch", "").replace(",", ", ") + ".");
        }
        return new StageProducer(this, stages);
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        if (!operation.equals("watch") || inbox == null || out == null) {
            throw new InputException(
                    "gw:" + operation, "a route cannot start from it", "Use gw:watch?inbox=FOLDER&out=FOLDER.");
        }
        Consumer consumer = new WatchConsumer(this, processor, inbox, out);
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    public boolean isLenientProperties() {
        return true;
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    GwComponent component() {
        return (GwComponent) getComponent();
    }

    Settings settings() {
        return settings;
    }

    void use(Settings options) {
        settings = options;
    }

    public String getOperation() {
        return operation;
    }

    public void setOperation(String operation) {
        this.operation = operation;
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

    public Map<String, Object> getFile() {
        return file;
    }

    public void setFile(Map<String, Object> file) {
        this.file = file;
    }
}
