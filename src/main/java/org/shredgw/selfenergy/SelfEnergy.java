package org.shredgw.selfenergy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Engine;
import org.shredgw.grid.GridSampler;
import org.shredgw.grid.MeshStates;
import org.shredgw.plan.CorrelationPlan;
import org.shredgw.plan.Plan;
import org.shredgw.plan.SelfEnergySettings;
import org.shredgw.plan.StaticPlan;
import org.shredgw.plan.Targets;
import org.shredgw.quadrature.Spectrum;
import org.shredgw.quadrature.Weight;
import org.shredgw.screening.Poles;
import org.shredgw.screening.Screening;

/** V_xc, Σx and Σc of the targets, averaged over degenerate sets. */
final class SelfEnergy {
    private final Plan plan;
    private final GroundState run;
    private final SelfEnergySettings settings;
    private final Targets targets;
    private final Sums sums;
    private final Interaction screened;

    SelfEnergy(Screening screening, SelfEnergySettings settings, Targets targets, double head, Engine engine) {
        this.plan = screening.plan();
        this.run = plan.states().groundState();
        this.settings = settings;
        this.targets = targets;
        this.sums = new Sums(engine, plan.blocking(), targets);
        this.screened = new Interaction(plan.work().transfers(), head, screening.poles());
    }

    /** The states that the user asked for. */
    List<QuasiparticleState> states() {
        double[][] correlation = settings.method() == SelfEnergySettings.Method.COHSEX ? cohsex() : dynamic();
        double[] exchange = exchange();
        double[] vxc = ofStoredStates((range, states) -> run.xc()
                .expectation(range.channel(), run.kPoints().source(range.meshIndex()), range.firstBand(), states));
        QuasiparticleEquation equation = new QuasiparticleEquation(settings);
        List<QuasiparticleState> states = new ArrayList<>();
        for (Targets.Range range : targets.ranges()) {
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
                double occupation = plan.states().levels().occupations().of(range.channel(), range.energies()[n]);
                if (band >= targets.asked().first() && band <= targets.asked().last()) {
                    states.add(equation.solve(
                            range, n, occupation, mean(vxc, from, to), mean(exchange, from, to), sigmaC));
                }
            }
        }
        return states;
    }

    private double[] exchange() {
        double cutoff = settings.exchangeCutoff().orElse(run.cutoff());
        StaticPlan how = StaticPlan.exchange(
                plan.states(), plan.work().states().precision(), plan.method().rules(), cutoff, targets);
        try (MeshStates unused = how.work().states()) {
            Interaction bare = new Interaction(how.work().transfers(), screened.head(), List.of());
            return Arrays.stream(sums.overFilled("exchange", how, bare, Weight.everywhere(pole -> 1)))
                    .map(sum -> -sum)
                    .toArray();
        }
    }

    private double[][] dynamic() {
        double[] energies = screened.poles().stream()
                .flatMapToDouble(poles -> Arrays.stream(poles.energies()))
                .toArray();
        Spectrum poles = Spectrum.of(energies, meanVectors() / Math.max(1, energies.length));
        CorrelationPlan how = new CorrelationPlan(
                plan.work(), plan.method().rules(), plan.method().tolerance(), settings, targets, poles, meanPoles());
        return sums.correlation(
                how,
                plan.work(),
                screened,
                new PoleSum.Dynamic(
                        settings.offsets(),
                        settings.broadened(),
                        settings.range().isPresent()));
    }

    /** Screened exchange less the bare one, and the Coulomb hole: the same at every energy. */
    private double[][] cohsex() {
        StaticPlan how = StaticPlan.of(plan.work(), plan.method().rules(), targets, meanPoles(), meanVectors());
        double[] exchange = sums.overFilled("screened exchange", how, screened, CoulombHole.STATIC);
        CoulombHole hole = new CoulombHole(plan.states(), screened);
        Unfolding unfolding = run.kPoints();
        double[] local = ofStoredStates((range, states) -> hole.expectation(
                states,
                new GridSampler.Image(
                        unfolding.operation(range.meshIndex()), unfolding.mesh().point(range.meshIndex()))));
        int energies = settings.offsets().length;
        double[][] sigma = new double[targets.size()][2 * energies];
        for (int n = 0; n < sigma.length; n++) {
            Arrays.fill(sigma[n], 0, energies, local[n] - exchange[n]);
        }
        return sigma;
    }

    /** A number for each target, from the stored states that it is an image of. */
    private double[] ofStoredStates(BiFunction<Targets.Range, BlochStates, double[]> measure) {
        double[] values = new double[targets.size()];
        plan.blocking().threads().forEach(targets.ranges().size(), index -> {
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

    private double meanPoles() {
        return screened.poles().stream()
                .mapToInt(poles -> poles.energies().length)
                .average()
                .orElse(0);
    }

    private double meanVectors() {
        return screened.poles().stream().mapToInt(Poles::vectors).average().orElse(0);
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).sum() / (to - from);
    }
}
