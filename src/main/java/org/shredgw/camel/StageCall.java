package org.shredgw.camel;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.camel.Exchange;
import org.shredgw.core.PublicApi;
import org.shredgw.engine.Resources;
import org.shredgw.plan.Plan;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;
import org.shredgw.study.StageContext;
import org.shredgw.study.Stages;

/** What the processor of a stage is given besides the body. It is valid until that processor returns. */
@PublicApi
public final class StageCall {
    static final String PROPERTY = "CamelGwStageCall";

    private final UnaryOperator<Object> builtIn;
    private final StageContext context;

    StageCall(Stage stage, StageContext context) {
        this(body -> Stages.run(stage, body, context), context);
    }

    StageCall(UnaryOperator<Object> builtIn, StageContext context) {
        this.builtIn = builtIn;
        this.context = context;
    }

    /** The call that an exchange is in. */
    public static StageCall of(Exchange exchange) {
        if (exchange.getProperty(PROPERTY) instanceof StageCall call) {
            return call;
        }
        throw new IllegalStateException("Only the processor of a gw: stage has a StageCall");
    }

    public Settings settings() {
        return context.settings();
    }

    /** Work that goes through their engine is spread over the threads, checkpointed and cached. */
    public Resources resources() {
        return context.resources();
    }

    /** The job's plan, for the three stages after it. */
    public Plan plan() {
        return context.requirePlan();
    }

    /** Runs the built-in stage on the body. A replacement may call this, and then change the outcome. */
    public void proceed(Exchange exchange) {
        Object body = Objects.requireNonNull(exchange.getMessage().getBody(), "The body is empty");
        exchange.getMessage().setBody(builtIn.apply(body));
    }
}
