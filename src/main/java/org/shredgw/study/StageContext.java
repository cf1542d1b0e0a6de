package org.shredgw.study;

import java.util.Optional;
import java.util.function.Function;
import org.shredgw.engine.Resources;
import org.shredgw.hamiltonian.EmptyStateSolver;
import org.shredgw.hamiltonian.EmptyStates;
import org.shredgw.plan.Plan;
import org.shredgw.quadrature.Quadrature;
import org.shredgw.settings.Settings;

/**
 * What a stage is given besides its input.
 *
 * @param plan of the current step, from the polarizability stage on
 * @param opened the input, if the driver has already read it
 * @param planOnly whether ingest is to preview the missing states, and compute none
 */
public record StageContext(
        Settings settings,
        Resources resources,
        PlugIns plugIns,
        boolean planOnly,
        Optional<Plan> plan,
        Optional<EmptyStates> opened) {
    /** Finds what the host supplies, by name. */
    public record PlugIns(
            Function<String, Optional<Quadrature>> quadratures, Function<String, Optional<EmptyStateSolver>> solvers) {
        public static final PlugIns NONE = new PlugIns(name -> Optional.empty(), name -> Optional.empty());
    }

    public StageContext(Settings settings, Resources resources, PlugIns plugIns, boolean planOnly) {
        this(ConvergeSettings.atStart(settings), resources, plugIns, planOnly, Optional.empty(), Optional.empty());
    }

    public StageContext(Settings settings, Resources resources) {
        this(settings, resources, PlugIns.NONE, false);
    }

    public StageContext with(Resources others) {
        return new StageContext(settings, others, plugIns, planOnly, plan, opened);
    }

    /** With some settings replaced, for one step of a search. */
    StageContext during(Settings step) {
        return new StageContext(settings.overriddenBy(step), resources, plugIns, planOnly, plan, opened);
    }

    public Plan requirePlan() {
        return plan.orElseThrow(() -> new IllegalStateException("There is no plan before gw:plan has run"));
    }
}
