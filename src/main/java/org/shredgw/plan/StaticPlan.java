package org.shredgw.plan;

import org.shredgw.grid.Grid;
import org.shredgw.grid.GridStage;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.math.Precision;
import org.shredgw.quadrature.TermCost;

/**
 * How a sum over the filled states with no energy denominator is done: bare or screened exchange. Both ways are exact.
 *
 * @param seconds on one core of the reference machine
 */
public record StaticPlan(Workload work, boolean direct, double seconds) {
    /** Bare exchange, which has its own cutoff and grid. */
    public static StaticPlan exchange(
            GridStates states, Precision precision, Rules rules, double cutoff, Targets targets) {
        GridStage.requireSupported(states.groundState(), SelfEnergySettings.EXCHANGE_CUTOFF.name(), cutoff);
        Grid grid = states.aliasing().exchangeGrid(cutoff);
        int bands = Math.max(states.levels().mostHoles(Transitions.NEGLIGIBLE), targets.endBand());
        MeshStates sampled = new MeshStates(states.levels(), grid.shape(), precision, bands);
        return of(new Workload(grid, sampled, new QMesh(states, cutoff, true)), rules, targets, 0, 0);
    }

    /** For so many poles at each q and vectors that they project on: 0 for the bare interaction. */
    public static StaticPlan of(Workload work, Rules rules, Targets targets, double poles, double vectors) {
        Levels levels = work.states().levels();
        int channels = levels.spin().channels();
        int holes = levels.mostHoles(Transitions.NEGLIGIBLE);
        double direct = targets.count() * work.directSelfEnergy(holes, poles, vectors, 1);
        TermCost term = work.selfEnergyTerm(targets.count() / channels, poles > 0);
        double shredded = channels * (holes * term.perFirstState() + vectors * term.perSecondState() + term.fixed());
        boolean isDirect = switch (rules.kind()) {
            case DIRECT -> true;
            case NAMED -> poles == 0 && direct < shredded;
            case AUTO, INTERPOLATION -> direct < shredded;
        };
        return new StaticPlan(work, isDirect, isDirect ? direct : shredded);
    }
}
