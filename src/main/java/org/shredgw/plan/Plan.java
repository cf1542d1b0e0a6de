package org.shredgw.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.engine.Demand;
import org.shredgw.engine.ReferenceMachine;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.polarizability.Frequency;
import org.shredgw.polarizability.OpticsPlan;
import org.shredgw.polarizability.PolarizabilityPlan;
import org.shredgw.propagator.Blocking;
import org.shredgw.propagator.CostModel;
import org.shredgw.screening.InversionJob;
import org.shredgw.screening.PoleFit;
import org.shredgw.selfenergy.SelfEnergyPlan;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Settings;

/**
 * The output of the plan stage: how everything after it will be computed, and what that will take. It is made once, from
 * sizes alone. It owns the states on the grid, which are sampled on first use and freed by the self-energy stage.
 *
 * @param tolerance of the denominators of Σc and of optics
 * @param probe the frequency that two-point pole models are fitted at, in Hartree
 * @param poleFit how the dielectric stage turns ε⁻¹ into poles
 * @param warnings of this stage alone
 */
@PublicApi
public record Plan(
        GridStates states,
        double tolerance,
        double probe,
        @Internal PolarizabilityPlan polarizability,
        @Internal OpticsPlan optics,
        PoleFit poleFit,
        @Internal SelfEnergyPlan selfEnergy,
        @Internal Blocking blocking,
        List<String> warnings) {
    /** Starting the JVM and Camel, and writing the report. */
    private static final double START_SECONDS = 1.5;

    /** Compiling the code as it runs, which other cores take over. */
    private static final double WARMING_SECONDS = 2;

    @Internal
    public Plan {
        warnings = List.copyOf(warnings);
    }

    /** Plans as the built-in stage does, and refuses a job that does not fit the resources. */
    public static Plan of(GridStates states, Settings settings, Resources resources) {
        return new Planner(states, settings).plan(resources, name -> Optional.empty());
    }

    /** Where P and W are wanted. */
    public QMesh waves() {
        return polarizability.space().waves();
    }

    /** The samples of P that the polarizability stage is to give. */
    public List<Frequency> frequencies() {
        return polarizability.frequencies();
    }

    /** Sizes, windows, nodes, memory and expected time, as lines of text. */
    public String describe() {
        return new PlanText(this).toString();
    }

    /** On this machine, with the threads that the job will use. It takes a moment, to time a matrix product. */
    public double expectedSeconds() {
        return START_SECONDS + WARMING_SECONDS / blocking.threads().count() + workSeconds();
    }

    /** The same, in a process that is already running. */
    @Internal
    public double workSeconds() {
        return ReferenceMachine.secondsHere(
                demands().stream()
                        .mapToDouble(job -> passes(job) * job.seconds())
                        .sum(),
                blocking.threads());
    }

    /** About how many times its own cost a job takes over all iterations. The last ones of evgw0 cost little. */
    private double passes(Demand job) {
        boolean correlation = job.name().startsWith("correlation");
        boolean screening =
                job.name().startsWith("polarizability") || job.name().equals("dielectric");
        return switch (selfEnergy.settings().method()) {
            case EVGW0 -> correlation ? 3 : 1;
            case EVGW -> correlation || screening ? 5 : 1;
            case G0W0, COHSEX -> 1;
        };
    }

    /** Of one process that does all the work. */
    public long peakBytes() {
        return demands().stream()
                .mapToLong(job -> job.peakBytes(blocking.threads().count()))
                .max()
                .orElseThrow();
    }

    /** What each job states, in the order in which they run, with whatever else is held meanwhile. */
    @Internal
    public List<Demand> demands() {
        MeshStates sampled = polarizability.space().states();
        Optional<Demand> pending = sampled.wavefunctions().pending();
        List<Demand> sums = polarizability.demands(blocking);
        Demand inversion = InversionJob.demand(
                waves(), poleFit, blocking.threads(), sums.get(0).output());
        List<Demand> demands = new ArrayList<>(pending.stream().toList());
        demands.add(sampling(sampled, pending.isPresent()));
        demands.addAll(sums);
        demands.add(inversion.besides(
                selfEnergy.sharesStates()
                        ? sampled.bytes()
                        : sampled.wavefunctions().residentBytes()));
        demands.addAll(selfEnergy.demands(blocking));
        optics.demand(blocking).ifPresent(batches -> demands.add(batches.besides(inversion.output())));
        return demands;
    }

    /** The same plan, for P at one batch of the real frequencies of optics. */
    @Internal
    public Plan forOptics(int batch) {
        return new Plan(states, tolerance, probe, optics.batch(batch), optics, poleFit, selfEnergy, blocking, warnings);
    }

    /** The same plan with other energies in the propagator of Σ and, for evgw, in P. The two share their states on the grid. */
    @Internal
    public Plan at(GridStates moved) {
        if (selfEnergy.settings().method() != SelfEnergySettings.Method.EVGW) {
            return new Plan(moved, tolerance, probe, polarizability, optics, poleFit, selfEnergy, blocking, warnings);
        }
        double tighter = poleFit.model().toleranceOfP(tolerance);
        PoleFit fit = new PoleFit(
                poleFit.model(), probe, tighter, polarizability.space().precision(), moved.levels());
        PolarizabilityPlan sum = polarizability.at(moved.levels(), fit.frequencies(), tighter);
        return new Plan(moved, tolerance, probe, sum, optics.at(sum), fit, selfEnergy, blocking, warnings);
    }

    /** Frees the states on the grid. They are sampled again if they are needed. */
    @Internal
    public void freeStates() {
        polarizability.space().states().close();
        selfEnergy.freeStates();
    }

    Plan with(Blocking other) {
        return new Plan(states, tolerance, probe, polarizability, optics, poleFit, selfEnergy, other, warnings);
    }

    /** A thread holds the coefficients of one k point as they are read, and again in the working precision. */
    private Demand sampling(MeshStates sampled, boolean pending) {
        double seconds = new CostModel(polarizability.space()).sampling() + selfEnergy.samplingSeconds();
        double worker = sampled.coefficientBytes() * (1 + sampled.precision().bytes() / (double) Double.BYTES);
        // States that were computed count as an output, unless the job that computes them is still to come.
        double computed = pending ? 0 : sampled.wavefunctions().residentBytes();
        return new Demand(
                "states",
                "read and sampled",
                seconds,
                sampled.levels().kPoints().stored().size(),
                sampled.bytes() - computed,
                0,
                computed,
                worker);
    }
}
