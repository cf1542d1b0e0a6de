package org.shredgw.selfenergy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.shredgw.core.InputException;
import org.shredgw.coulomb.CoulombKernel;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Engine;
import org.shredgw.grid.GridSampler;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.propagator.Blocking;
import org.shredgw.propagator.PairSpace;
import org.shredgw.quadrature.Weight;
import org.shredgw.screening.Screening;

/** The self-energy stage: V_xc, Σx and Σc of the targets, averaged over degenerate sets, and their quasiparticle energies. */
public final class SelfEnergy {
    private final SelfEnergyPlan plan;
    private final GroundState run;
    private final Levels levels;
    private final Targets targets;
    private final Interaction screened;
    private final Blocking blocking;
    private final Engine engine;

    private SelfEnergy(SelfEnergyPlan plan, Levels levels, Screening screening, Blocking blocking, Engine engine) {
        this.plan = plan;
        this.run = plan.run();
        this.levels = levels;
        this.targets = plan.targets().at(levels);
        this.screened = new Interaction(
                screening.waves(), plan.withHead(screening.coulomb(), screening.waves()), Optional.of(screening));
        this.blocking = blocking;
        this.engine = engine;
    }

    /**
     * Σ from the plan's states, their energies and W.
     *
     * @param levels the energies in the propagator, at which Σc is evaluated too
     * @param screening on the states' mesh or on a part of it, at any cutoff up to the plan's
     */
    public static Quasiparticles run(
            SelfEnergyPlan plan, Levels levels, Screening screening, Blocking blocking, Engine engine) {
        if (!screening.waves().isPartOf(plan.pairs().waves())) {
            throw new InputException(
                    "stage.dielectric",
                    "its screening is not on this crystal's q mesh or a part of it, or has a higher cutoff than the grid was chosen for",
                    "Build it on the waves of Plan.waves().");
        }
        return Quasiparticles.of(
                plan.pairs().states().levels(), new SelfEnergy(plan, levels, screening, blocking, engine).states());
    }

    /** The states that the user asked for. */
    private List<QuasiparticleState> states() {
        double[][] correlation = plan.correlation()
                .map(sum -> sum.sum(targets, levels, screened, blocking, engine))
                .orElseGet(this::cohsex);
        double[] exchange = plan.unchanging().exchange(this::exchange);
        double[] vxc = plan.unchanging()
                .vxc(() -> ofStoredStates((range, states) -> run.xc()
                        .expectation(
                                range.channel(), run.kPoints().source(range.meshIndex()), range.firstBand(), states)));
        QuasiparticleEquation equation = new QuasiparticleEquation(plan.settings());
        List<QuasiparticleState> states = new ArrayList<>();
        for (int r = 0; r < targets.ranges().size(); r++) {
            Targets.Range range = targets.ranges().get(r);
            for (int n = 0; n < range.count(); n++) {
                int band = range.firstBand() + n + 1;
                int from = range.offset() + range.setStart(n);
                int to = range.offset() + range.setEnd(n);
                double[] sigmaC = new double[correlation[from].length];
                Arrays.setAll(
                        sigmaC,
                        e -> Arrays.stream(correlation, from, to)
                                        .mapToDouble(row -> row[e])
                                        .sum()
                                / (to - from));
                double eDft = plan.targets().ranges().get(r).energies()[n];
                double occupation = levels.occupations().of(range.channel(), range.energies()[n]);
                if (band >= targets.asked().first() && band <= targets.asked().last()) {
                    states.add(equation.solve(
                            range, n, eDft, occupation, mean(vxc, from, to), mean(exchange, from, to), sigmaC));
                }
            }
        }
        return states;
    }

    /** It has a finer grid, for which the states of Σc make room. */
    private double[] exchange() {
        plan.pairs().states().close();
        PairSpace fine = plan.exchange().pairs();
        try (MeshStates unused = fine.states()) {
            // With the same averages in v and in W − v, the errors of their long-range parts cancel.
            CoulombKernel coulomb = screened.waves().hasMeshOf(fine.waves()) ? screened.coulomb() : plan.coulomb();
            Interaction bare = new Interaction(fine.waves(), coulomb, Optional.empty());
            double[] sums =
                    plan.exchange().sum(targets, levels, bare, Weight.everywhere(Weight.UNITY), blocking, engine);
            return Arrays.stream(sums).map(sum -> -sum).toArray();
        }
    }

    /** Screened exchange less the bare one, and the Coulomb hole: the same at every energy. */
    private double[][] cohsex() {
        double[] exchange = plan.screenedExchange()
                .orElseThrow()
                .sum(targets, levels, screened, CoulombHole.STATIC, blocking, engine);
        CoulombHole hole = new CoulombHole(run.cutoff(), screened, plan.pairs().precision());
        Unfolding unfolding = run.kPoints();
        double[] local = ofStoredStates((range, states) -> hole.expectation(
                states,
                new GridSampler.Image(
                        unfolding.operation(range.meshIndex()), unfolding.mesh().point(range.meshIndex()))));
        int energies = plan.settings().offsets().length;
        double[][] sigma = new double[targets.size()][2 * energies];
        for (int n = 0; n < sigma.length; n++) {
            Arrays.fill(sigma[n], 0, energies, local[n] - exchange[n]);
        }
        return sigma;
    }

    /** A number for each target, from the stored states that it is an image of. */
    private double[] ofStoredStates(BiFunction<Targets.Range, BlochStates, double[]> measure) {
        double[] values = new double[targets.size()];
        blocking.threads().forEach(targets.ranges().size(), index -> {
            Targets.Range range = targets.ranges().get(index);
            try (BlochStates states = run.wavefunctions()
                    .load(
                            range.channel(),
                            run.kPoints().source(range.meshIndex()),
                            range.firstBand() + range.count())) {
                System.arraycopy(
                        measure.apply(range, states.bandRange(range.firstBand(), range.count())),
                        0,
                        values,
                        range.offset(),
                        range.count());
            }
        });
        return values;
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).sum() / (to - from);
    }
}
