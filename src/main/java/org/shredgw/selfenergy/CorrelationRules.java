package org.shredgw.selfenergy;

import java.util.Arrays;
import java.util.List;
import org.shredgw.grid.Levels;
import org.shredgw.propagator.CostModel;
import org.shredgw.propagator.Transitions;
import org.shredgw.quadrature.Resolvent;
import org.shredgw.quadrature.Rules;
import org.shredgw.quadrature.Separation;
import org.shredgw.quadrature.Spectrum;
import org.shredgw.quadrature.Weight;
import org.shredgw.quadrature.Windows;

/** Separates the denominators of Σc for the shredded sum, on given energies and poles. */
final class CorrelationRules {
    /** The errors of Σc add up in a way that those of P do not, so its rules keep well inside the tolerance. */
    private static final double SHARE_OF_TOLERANCE = 0.25;

    private final CostModel costs;
    private final Rules rules;
    private final double tolerance;
    private final SelfEnergySettings settings;
    private final Spectrum poles;
    private final List<Sides> sides;
    private final double slack;

    /** The filled states, mirrored, and the empty ones. */
    private record Sides(Transitions transitions, Spectrum filled, Spectrum empty) {}

    /** @param poles at every irreducible q, each weighted by what it adds to a matrix of residues */
    CorrelationRules(
            CostModel costs,
            Rules rules,
            double tolerance,
            SelfEnergySettings settings,
            Levels levels,
            Spectrum poles) {
        this.costs = costs;
        this.slack = 0;
        this.rules = rules;
        this.tolerance = tolerance * SHARE_OF_TOLERANCE;
        this.settings = settings;
        this.poles = poles;
        this.sides = Transitions.of(levels)
                .map(t -> new Sides(t, t.holes(this.tolerance).mirrored(), t.electrons(this.tolerance)))
                .toList();
    }

    private CorrelationRules(CorrelationRules tight, double slack) {
        this.costs = tight.costs;
        this.rules = tight.rules;
        this.tolerance = tight.tolerance;
        this.settings = tight.settings;
        this.poles = tight.poles;
        this.slack = slack;
        this.sides = tight.sides.stream()
                .map(own -> new Sides(
                        own.transitions(),
                        own.filled().widened(slack),
                        own.empty().widened(slack)))
                .toList();
    }

    /** Rules that still hold when any energy has moved this far. They have no windows, since a level could fall between two. */
    CorrelationRules withSlack(double distance) {
        return new CorrelationRules(this, distance);
    }

    /** f_m / (E − E_m + ω_p), in which the coefficient is a function of E. */
    Separation<Resolvent.Factor> filledPart(Targets targets, int channel) {
        Sides own = sides.get(channel);
        return resolvent(targets)
                .separate(own.filled(), poles, energies(targets, channel))
                .mirrorFirst()
                .times(own.transitions().filled(), Weight.UNITY);
    }

    /** (1 − f_m) / (E_m + ω_p − E), in which the coefficient is a function of −E. */
    Separation<Resolvent.Factor> emptyPart(Targets targets, int channel) {
        Sides own = sides.get(channel);
        return resolvent(targets)
                .separate(own.empty(), poles, energies(targets, channel).mirrored())
                .times(own.transitions().empty(), Weight.UNITY);
    }

    /** About what both parts would take on the reference machine, without fitting any rule. */
    double seconds(Targets targets) {
        Resolvent resolvent = resolvent(targets);
        double seconds = 0;
        for (int channel = 0; channel < sides.size(); channel++) {
            Spectrum energies = energies(targets, channel);
            seconds += resolvent.estimateCost(sides.get(channel).filled(), poles, energies)
                    + resolvent.estimateCost(sides.get(channel).empty(), poles, energies.mirrored());
        }
        return seconds;
    }

    /** Whether no denominator comes near zero for a state of that energy. */
    boolean isClearOfPoles(double energy) {
        double reach = Arrays.stream(settings.offsets()).max().orElse(0)
                + slack
                + settings.broadened().margin(tolerance);
        return !poles.isEmpty()
                && sides.stream()
                        .allMatch(own ->
                                (own.filled().isEmpty() || energy + own.filled().low() + poles.low() > reach)
                                        && own.empty().low() + poles.low() - energy > reach);
    }

    private Spectrum energies(Targets targets, int channel) {
        return Spectrum.of(targets.energies(channel, settings.offsets()), 1).widened(slack);
    }

    private Resolvent resolvent(Targets targets) {
        return new Resolvent(
                rules.quadrature(),
                settings.broadened(),
                tolerance,
                costs.selfEnergyTerm(targets.count() / sides.size(), true),
                settings.range().isPresent(),
                slack == 0 && !rules.windows().equals(Windows.NONE));
    }
}
