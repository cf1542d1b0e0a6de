package org.shredgw.polarizability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.engine.Demand;
import org.shredgw.engine.ReferenceMachine;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.Precision;
import org.shredgw.propagator.Blocking;
import org.shredgw.propagator.CostModel;
import org.shredgw.propagator.PairSpace;
import org.shredgw.propagator.Transitions;
import org.shredgw.quadrature.Broadened;
import org.shredgw.quadrature.Coefficients;
import org.shredgw.quadrature.Resolvent;
import org.shredgw.quadrature.Rules;
import org.shredgw.quadrature.Separation;

/** How P at q = 0 is summed at the real frequencies of optics: in batches, so that few matrices exist at once. */
public final class OpticsPlan {
    private static final double BATCH_BYTES = 128 << 20;

    private final PolarizabilityPlan imaginary;
    private final Resolvent resolvent;
    private final List<Batch> batches = new ArrayList<>();

    /** @param first how many frequencies come before it */
    private record Batch(int first, double[] omegas, boolean direct, double seconds) {}

    /** @param imaginary gives the states, the waves and the velocity */
    public OpticsPlan(PolarizabilityPlan imaginary, Rules rules, OpticsSettings settings, double tolerance) {
        PairSpace space = imaginary.space();
        CostModel costs = new CostModel(space);
        Broadened line = new Broadened(settings.broadening(), Broadened.Shape.HERMITE);
        this.imaginary = imaginary;
        this.resolvent = new Resolvent(rules.quadrature(), line, tolerance, costs.polarizabilityTerm(2), true, true);
        double size = space.waves().largest().size();
        double each = 4
                * size
                * (size * Double.BYTES
                        + (double) space.grid().rowCount() * space.precision().bytes());
        int length = (int) Math.max(1, BATCH_BYTES / each);
        double[] all = settings.frequencies();
        for (int first = 0; first < all.length; first += length) {
            double[] omegas = Arrays.copyOfRange(all, first, Math.min(all.length, first + length));
            double direct = PolarizabilityPlan.directSeconds(space, costs, 2 * omegas.length);
            double shredded = 2 * omegas.length * costs.transforms(1)
                    + transitions()
                            .mapToDouble(t -> t.estimateCost(resolvent, omegas))
                            .sum();
            boolean isDirect = rules.polarizabilityIsDirect(direct, shredded);
            batches.add(new Batch(first, omegas, isDirect, isDirect ? direct : shredded));
        }
    }

    private OpticsPlan(OpticsPlan planned, PolarizabilityPlan imaginary) {
        this.imaginary = imaginary;
        this.resolvent = planned.resolvent;
        this.batches.addAll(planned.batches);
    }

    /** The same batches, at the energies of another plan of P. */
    public OpticsPlan at(PolarizabilityPlan moved) {
        return new OpticsPlan(this, moved);
    }

    /** None if optics are off. */
    public int batches() {
        return batches.size();
    }

    /** The dispersive and absorptive parts, in turn, at each frequency of a batch. The rule is fitted only now. */
    public PolarizabilityPlan batch(int index) {
        Batch batch = batches.get(index);
        return plan(
                batch,
                batch.direct
                        ? Optional.empty()
                        : Optional.of(transitions()
                                .map(t -> t.separate(resolvent, batch.omegas))
                                .toList()));
    }

    /** The time of all batches, and the memory of the largest. */
    public Optional<Demand> demand(Blocking blocking) {
        QPoint gamma = imaginary.space().waves().gamma();
        int count = batches.stream().mapToInt(batch -> batch.omegas.length).sum();
        double seconds = batches.stream().mapToDouble(Batch::seconds).sum()
                + 8 * count * Math.pow(gamma.size(), 3) / ReferenceMachine.LAPACK_RATE;
        // Each thread's inversion holds about eight matrices.
        double inverting = 8 * gamma.matrixBytes(Precision.DOUBLE);
        return batches.stream()
                .map(batch -> plan(batch, batch.direct ? Optional.empty() : Optional.of(List.of()))
                        .demands(blocking)
                        .get(0))
                .max(Comparator.comparingLong(
                        sum -> sum.peakBytes(blocking.threads().count())))
                .map(sum -> new Demand(
                        "optics",
                        count + " frequencies",
                        seconds,
                        Math.max(count, sum.pieces()),
                        sum.input(),
                        sum.partial(),
                        sum.output(),
                        Math.max(sum.worker(), inverting)));
    }

    private PolarizabilityPlan plan(Batch batch, Optional<List<Separation<Coefficients>>> separations) {
        List<Frequency> frequencies = new ArrayList<>();
        for (double omega : batch.omegas) {
            frequencies.add(new Frequency(
                    Frequency.Kind.DISPERSIVE, omega, resolvent.broadened().width()));
            frequencies.add(new Frequency(
                    Frequency.Kind.ABSORPTIVE, omega, resolvent.broadened().width()));
        }
        String name = "optics " + (batch.first + 1) + "-" + (batch.first + batch.omegas.length);
        return new PolarizabilityPlan(
                name,
                imaginary.space(),
                imaginary.velocity(),
                imaginary.rules(),
                frequencies,
                separations,
                batch.seconds);
    }

    private Stream<Transitions> transitions() {
        return Transitions.of(imaginary.space().states().levels());
    }
}
