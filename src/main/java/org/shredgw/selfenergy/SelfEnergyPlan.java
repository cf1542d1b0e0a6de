package org.shredgw.selfenergy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.coulomb.CoulombKernel;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Demand;
import org.shredgw.grid.Grid;
import org.shredgw.grid.GridStage;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.propagator.Blocking;
import org.shredgw.propagator.CostModel;
import org.shredgw.propagator.PairSpace;
import org.shredgw.quadrature.Rules;
import org.shredgw.screening.PoleSizes;

/** Which states get a self-energy, and how each of its sums is done. It is made from sizes, before W exists. */
public final class SelfEnergyPlan {
    private final GroundState run;
    private final SelfEnergySettings settings;
    private final Targets targets;
    private final PairSpace pairs;
    private final boolean shared;
    private final CoulombKernel coulomb;
    private final PoleSizes poles;
    private final FockSum exchange;
    private final Unchanging unchanging;

    /** The first is present for COHSEX, and the second for G0W0. */
    private final Optional<FockSum> screenedExchange;

    private final Optional<Correlation> correlation;

    /**
     * Refuses states, cutoffs and meshes that cannot be used.
     *
     * @param shared whether P is summed on the same {@code pairs}
     */
    public SelfEnergyPlan(
            GridStates states,
            PairSpace pairs,
            Rules rules,
            double tolerance,
            SelfEnergySettings settings,
            PoleSizes poles,
            boolean shared) {
        this.shared = shared;
        this.run = states.groundState();
        this.settings = settings;
        Targets asked = Targets.of(run, states.levels(), settings.states());
        boolean iterated = settings.method().isIterated();
        this.targets = iterated && settings.states().points().isPresent()
                ? Targets.of(
                        run, states.levels(), new StateChoice(settings.states().bands(), Optional.empty()))
                : asked;
        this.unchanging = new Unchanging(iterated, states.isMetal());
        this.pairs = pairs;
        this.coulomb = withHead(CoulombKernel.on(pairs.waves()), pairs.waves());
        this.poles = poles;
        GridStage.requireSupported(run, SelfEnergySettings.EXCHANGE_CUTOFF.name(), exchangeCutoff());
        Grid grid = states.aliasing().exchangeGrid(exchangeCutoff());
        int bands = Math.max(unchanging.mostHoles(states.levels()), targets.endBand());
        PairSpace fine = new PairSpace(
                grid, states.sampledOn(grid, pairs.precision(), bands), new QMesh(states, exchangeCutoff(), true));
        this.exchange = FockSum.planned("exchange", fine, rules, targets, Optional.empty());
        boolean cohsex = settings.method() == SelfEnergySettings.Method.COHSEX;
        this.screenedExchange = cohsex
                ? Optional.of(FockSum.planned("screened exchange", pairs, rules, targets, Optional.of(poles)))
                : Optional.empty();
        this.correlation = cohsex
                ? Optional.empty()
                : Optional.of(new Correlation(pairs, rules, tolerance, settings, targets, poles, shared));
    }

    public SelfEnergySettings settings() {
        return settings;
    }

    public Targets targets() {
        return targets;
    }

    /** In Hartree. */
    public double exchangeCutoff() {
        return settings.exchangeCutoff().orElse(run.cutoff());
    }

    /** On the mesh of the states. */
    public CoulombKernel coulomb() {
        return coulomb;
    }

    /** Whether Σc takes the states on the grid that P has left. */
    public boolean sharesStates() {
        return shared;
    }

    /** The time to sample the states that P has not: those of exchange, and perhaps those of Σc. */
    public double samplingSeconds() {
        double own =
                shared ? 0 : new CostModel(correlation.map(Correlation::sampled).orElse(pairs)).sampling();
        return own + new CostModel(exchange.pairs()).sampling();
    }

    /** Frees the states on every grid of Σ. */
    public void freeStates() {
        pairs.states().close();
        exchange.pairs().states().close();
    }

    /** In the order in which the sums run. Exchange comes last, when the states on P's grid have been freed. */
    public List<Demand> demands(Blocking blocking) {
        List<Demand> demands = new ArrayList<>();
        screenedExchange.ifPresent(sum -> demands.add(sum.demand(blocking, targets)));
        correlation.ifPresent(sum -> demands.addAll(sum.demands(blocking, targets)));
        demands.add(exchange.demand(blocking, targets).besides(poles.bytes()));
        return demands;
    }

    GroundState run() {
        return run;
    }

    PairSpace pairs() {
        return pairs;
    }

    Unchanging unchanging() {
        return unchanging;
    }

    FockSum exchange() {
        return exchange;
    }

    Optional<FockSum> screenedExchange() {
        return screenedExchange;
    }

    Optional<Correlation> correlation() {
        return correlation;
    }

    /** A kernel with the setting coulomb.head applied. */
    CoulombKernel withHead(CoulombKernel kernel, QMesh waves) {
        CoulombKernel chosen =
                settings.coulombHead().map(kernel::withCellAverage).orElse(kernel);
        if (chosen.cellAverage() <= 0) {
            throw new InputException(
                    run.source().path(),
                    String.format(
                            Locale.ROOT,
                            "the supercell of its k mesh (%s) is so long or flat that its Madelung constant is %.2f eV",
                            waves.half().mesh(),
                            Units.toEv(chosen.cellAverage())),
                    "Use a mesh that is about equally fine in every direction, or set coulomb.head.");
        }
        return chosen;
    }
}
