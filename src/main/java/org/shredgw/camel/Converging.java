package org.shredgw.camel;

import java.util.Optional;
import org.apache.camel.Exchange;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.job.Calculation;
import org.shredgw.plan.Plan;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.settings.Settings;
import org.shredgw.study.ConvergeSettings;
import org.shredgw.study.Convergence;
import org.shredgw.study.Search;
import org.shredgw.study.Stage;

/**
 * Runs {@code converge} on a route. The route's own pass from gw:grid on is the first step. When it has ended, the same
 * processors run again for each further step.
 */
final class Converging {
    private static final String PROPERTY = "CamelGwConverging";

    private final Search search;
    private final GroundState run;
    private final Calculation.Mark afterIngest;
    private final ConvergeSettings settings;

    /** Takes the body through one stage. */
    @FunctionalInterface
    interface StageRunner {
        void run(Stage stage) throws Exception;
    }

    private Converging(Search search, GroundState run, Calculation calculation) {
        this.search = search;
        this.run = run;
        this.afterIngest = calculation.mark();
        this.settings = ConvergeSettings.from(calculation.settings());
    }

    /** Comes before each stage of the route's own pass. */
    static void before(Stage stage, Calculation calculation, Exchange exchange) {
        Object body = exchange.getMessage().getBody();
        if (stage.compareTo(Stage.GRID) <= 0) {
            exchange.removeProperty(PROPERTY);
            if (stage == Stage.GRID && body instanceof GroundState run) {
                Search.of(run, calculation.settings())
                        .ifPresent(search -> new Converging(search, run, calculation).begin(calculation, exchange));
            }
            return;
        }
        ConvergeSettings now = ConvergeSettings.from(calculation.settings());
        Object begun = exchange.getProperty(PROPERTY);
        if (begun instanceof Converging converging
                ? !converging.settings.equals(now)
                : now.target().isPresent()) {
            throw new InputException(
                    ConvergeSettings.TARGET.name(),
                    "it comes too late, since the grid stage has run",
                    "Give it on gw:ingest.");
        }
        if (begun != null && !calculation.isLatest(body)) {
            throw new InputException(
                    ConvergeSettings.TARGET.name(),
                    "the route changes the body before gw:" + stage.label()
                            + ", and the later steps would go without that change",
                    "Make the change in a replacement stage, such as stage.dielectric, which every step runs.");
        }
        if (begun != null && body instanceof Plan plan) {
            Search.requireGap(plan);
        }
    }

    /** Runs the remaining steps, if there is a search. The body is then the last step's record. */
    static Optional<Convergence> finish(
            Quasiparticles first, Calculation calculation, Exchange exchange, StageRunner stages) throws Exception {
        if (!(exchange.removeProperty(PROPERTY) instanceof Converging converging)) {
            return Optional.empty();
        }
        Convergence outcome = converging.search.finish(first, new Search.Runner<Exception>() {
            @Override
            public Plan plan(Settings step) throws Exception {
                calculation.rewind(converging.afterIngest, step);
                exchange.getMessage().setBody(converging.run);
                stages.run(Stage.GRID);
                stages.run(Stage.PLAN);
                return exchange.getMessage().getMandatoryBody(Plan.class);
            }

            @Override
            public Quasiparticles solve(Plan plan) throws Exception {
                stages.run(Stage.POLARIZABILITY);
                stages.run(Stage.DIELECTRIC);
                stages.run(Stage.SELF_ENERGY);
                return exchange.getMessage().getMandatoryBody(Quasiparticles.class);
            }
        });
        // Drops the warnings of a step that was only planned, and a replaced stage's refusal of it.
        calculation.rewind(converging.afterIngest, Settings.DEFAULTS);
        exchange.setException(null);
        exchange.getMessage().setBody(outcome.last());
        return Optional.of(outcome);
    }

    private void begin(Calculation calculation, Exchange exchange) {
        calculation.rewind(afterIngest, search.firstStep());
        exchange.setProperty(PROPERTY, this);
        if (Exchanges.isPlanOnly(exchange)) {
            calculation.warn(
                    "With converge, this is the plan of the first step. Each further one takes two to three times as long as the one before.");
        }
    }
}
