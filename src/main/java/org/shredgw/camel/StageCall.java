package org.shredgw.camel;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.camel.Exchange;
import org.shredgw.core.PublicApi;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridStates;
import org.shredgw.hamiltonian.EmptyStateSolver;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.quadrature.Quadrature;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;
import org.shredgw.study.Stages;

/** What the processor of a stage is given besides the body. It is valid until that processor returns. */
@PublicApi
public final class StageCall {
    static final String PROPERTY = "CamelGwStageCall";

    private final Stage stage;
    private final Settings settings;
    private final Resources resources;
    private final Function<String, Optional<Quadrature>> quadratures;
    private final Function<String, Optional<EmptyStateSolver>> solvers;

    StageCall(
            Stage stage,
            Settings settings,
            Resources resources,
            Function<String, Optional<Quadrature>> quadratures,
            Function<String, Optional<EmptyStateSolver>> solvers) {
        this.stage = stage;
        this.settings = settings;
        this.resources = resources;
        this.quadratures = quadratures;
        this.solvers = solvers;
    }

    /** The call that an exchange is in. */
    public static StageCall of(Exchange exchange) {
        if (exchange.getProperty(PROPERTY) instanceof StageCall call) {
            return call;
        }
        throw new IllegalStateException("Only the processor of a gw: stage has a StageCall");
    }

    public Settings settings() {
        return settings;
    }

    /** Work that goes through their engine is spread over the threads, checkpointed and cached. */
    public Resources resources() {
        return resources;
    }

    /** Runs the built-in stage on the body. A replacement may call this, and then change the outcome. */
    public void proceed(Exchange exchange) {
        Object body = Objects.requireNonNull(exchange.getMessage().getBody(), "The body is empty");
        exchange.getMessage()
                .setBody(
                        switch (stage) {
                            case INGEST ->
                                Exchanges.isPlanOnly(exchange)
                                        ? Stages.sketch((Path) body, settings, resources, solvers)
                                        : Stages.ingest((Path) body, settings, resources, solvers);
                            case GRID -> Stages.grid((GroundState) body, settings, resources);
                            case PLAN -> Stages.plan((GridStates) body, settings, resources, quadratures);
                            case POLARIZABILITY -> Stages.polarizability((Plan) body, settings, resources);
                            case DIELECTRIC -> Stages.dielectric((Polarizability) body, settings, resources);
                            case SELF_ENERGY -> Stages.selfEnergy((Screening) body, settings, resources);
                        });
    }

    /** The type of the body after a stage. */
    static Class<?> outputOf(Stage stage) {
        return switch (stage) {
            case INGEST -> GroundState.class;
            case GRID -> GridStates.class;
            case PLAN -> Plan.class;
            case POLARIZABILITY -> Polarizability.class;
            case DIELECTRIC -> Screening.class;
            case SELF_ENERGY -> Quasiparticles.class;
        };
    }
}
