package org.shredgw.propagator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.grid.Levels;
import org.shredgw.grid.Multiplets;
import org.shredgw.grid.Occupations;
import org.shredgw.quadrature.Coefficients;
import org.shredgw.quadrature.Denominator;
import org.shredgw.quadrature.GappedRule;
import org.shredgw.quadrature.LowRank;
import org.shredgw.quadrature.Resolvent;
import org.shredgw.quadrature.Separation;
import org.shredgw.quadrature.Spectrum;
import org.shredgw.quadrature.Weight;

/** The factor (f_v − f_c) D(E_c − E_v) of each transition of one spin channel in P: exactly, and as sums of products. */
public record Transitions(Levels levels, int channel) {
    /** Occupations below this are left out of direct sums. */
    public static final double NEGLIGIBLE = 1e-10;

    /** E_c − E_v, kept above zero so that a metal's degenerate pairs take their limit. */
    public static double energy(double hole, double electron) {
        return Math.max(electron - hole, Multiplets.DEGENERATE);
    }

    /** f_v − f_c for an upward transition. A degenerate pair is met in both orders, so each has half. */
    public double strength(double hole, double electron) {
        double delta = electron - hole;
        double share = Math.abs(delta) < Multiplets.DEGENERATE ? 0.5 : delta > 0 ? 1 : 0;
        return share * levels.occupations().quotient(channel, hole, electron) * energy(hole, electron);
    }

    public Spectrum all() {
        return Spectrum.of(levels.all(channel), 1.0 / levels.mesh().size());
    }

    /** The levels that are filled enough to matter at a tolerance. */
    public Spectrum holes(double tolerance) {
        return all().upTo(fermiLevel() + tail(tolerance));
    }

    public Spectrum electrons(double tolerance) {
        return all().above(fermiLevel() - tail(tolerance));
    }

    public DoubleUnaryOperator filled() {
        return levels.occupations().filled(channel);
    }

    public DoubleUnaryOperator empty() {
        return levels.occupations().empty(channel);
    }

    /** The transitions of each spin channel. */
    public static Stream<Transitions> of(Levels levels) {
        return IntStream.range(0, levels.spin().channels()).mapToObj(channel -> new Transitions(levels, channel));
    }

    /** Pairs of a hole and an electron at one k point, on average. */
    public double count() {
        return holes(NEGLIGIBLE).states() * electrons(NEGLIGIBLE).states();
    }

    /**
     * At imaginary frequencies. In a metal, the window at the Fermi level meets itself through a low-rank expansion, and
     * the outer windows meet the rest across a gap as wide as the smearing's tail.
     */
    public Separation<Coefficients> separate(GappedRule rule, List<Denominator> denominators, double tolerance) {
        Spectrum holes = holes(tolerance);
        Spectrum electrons = electrons(tolerance);
        if (!levels.occupations().isMetal()) {
            return rule.separate(holes, electrons, denominators);
        }
        double bottom = fermiLevel() - 2 * tail(tolerance);
        double top = fermiLevel() + 2 * tail(tolerance);
        List<DoubleBinaryOperator> kernels = new ArrayList<>();
        for (Denominator denominator : denominators) {
            kernels.add((a, b) -> {
                double delta = Math.max(Math.abs(b - a), Multiplets.DEGENERATE);
                return levels.occupations().quotient(channel, a, b) * delta * denominator.at(delta) / 2;
            });
        }
        // The kernel's peak is about ten times 1/Δ across the window.
        return Separation.sum(List.of(
                rule.separate(holes.upTo(bottom), electrons, denominators).times(Weight.UNITY, empty()),
                rule.separate(holes.above(bottom), electrons.above(top), denominators)
                        .times(filled(), Weight.UNITY),
                LowRank.separate(all().above(bottom).upTo(top), kernels, tolerance / 10)));
    }

    /**
     * At real frequencies: the real and imaginary parts, in turn, of ½[1/(Δ − ω − i0) + 1/(Δ + ω + i0)]. That is odd and
     * finite in Δ, so f_v − f_c may be written f_v (1 − f_c) over both orders of every pair.
     */
    public Separation<Coefficients> separate(Resolvent resolvent, double[] frequencies) {
        double tolerance = resolvent.tolerance();
        return resolvent
                .separate(holes(tolerance).mirrored(), electrons(tolerance), bothSigns(frequencies))
                .mirrorFirst()
                .times(filled(), empty())
                .mapCoefficients(factor -> new Coefficients(Arrays.stream(frequencies)
                        .flatMap(w -> DoubleStream.of(
                                (factor.real().at(-w) + factor.real().at(w)) / 2,
                                (factor.imaginary().at(-w) - factor.imaginary().at(w)) / 2))
                        .toArray()));
    }

    /** About what the separation at these real frequencies would cost. */
    public double estimateCost(Resolvent resolvent, double[] frequencies) {
        return resolvent.estimateCost(
                holes(resolvent.tolerance()).mirrored(), electrons(resolvent.tolerance()), bothSigns(frequencies));
    }

    private static Spectrum bothSigns(double[] frequencies) {
        return Spectrum.of(
                Arrays.stream(frequencies).flatMap(w -> DoubleStream.of(-w, w)).toArray(), 1);
    }

    private double fermiLevel() {
        return levels.occupations().fermiLevel(channel);
    }

    private double tail(double tolerance) {
        Occupations occupations = levels.occupations();
        return occupations.tail(tolerance / 4);
    }
}
