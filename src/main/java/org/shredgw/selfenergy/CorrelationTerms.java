package org.shredgw.selfenergy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.grid.Levels;
import org.shredgw.math.Matrix;
import org.shredgw.quadrature.Resolvent;
import org.shredgw.quadrature.Term;
import org.shredgw.quadrature.Weight;

/**
 * The shredded Σc of some targets, Σ_t c_t(E_n) V_tn, with V_tn = ⟨ψ_n|G_t W_t|ψ_n⟩ = Σ_m g_t(E_m) K_tnm.
 *
 * <p>In evgw0 the K stay, and they are positive. So if the factors g_t have changed by ratios between a and b, the new V lies
 * between a and b times the old one. A term for which that leaves little doubt is scaled, and not summed again.
 */
final class CorrelationTerms {
    /** How far an energy may move before the terms have to be fitted again. */
    static final double SLACK = Units.fromEv(0.3);

    private final Levels fitted;
    private final double[] offsets;
    private final List<SignedTerm> terms = new ArrayList<>();
    private final Map<Integer, Sum> known = new HashMap<>();

    /** A term, and the sign with which it takes the energy and gives its real part: 1 for filled states, −1 for empty. */
    private record SignedTerm(int channel, Term<Resolvent.Factor> term, int sign) {}

    /** V of each target, and the energies that it was summed at. */
    private record Sum(double[] values, Levels levels) {}

    /** What a term's V is to be multiplied by, and half the range that the true factor lies in. */
    private record Scale(double factor, double doubt) {}

    CorrelationTerms(CorrelationRules separation, Targets targets, Levels levels, double[] offsets) {
        this.fitted = levels;
        this.offsets = offsets;
        for (int c = 0; c < levels.spin().channels(); c++) {
            int channel = c;
            separation
                    .emptyPart(targets, channel)
                    .terms()
                    .forEach(term -> terms.add(new SignedTerm(channel, term, -1)));
            separation
                    .filledPart(targets, channel)
                    .terms()
                    .forEach(term -> terms.add(new SignedTerm(channel, term, 1)));
        }
    }

    /** The energies that the terms were fitted to. */
    Levels fitted() {
        return fitted;
    }

    /** Whether terms that were fitted with {@link #SLACK} hold at these energies of an insulator. */
    boolean holdAt(Levels levels) {
        return IntStream.range(0, levels.spin().channels()).allMatch(channel -> {
            double[] before = energies(fitted, channel);
            double[] now = energies(levels, channel);
            return IntStream.range(0, now.length)
                    .allMatch(m -> Math.abs(now[m] - before[m]) <= SLACK
                            && fitted.occupations().of(channel, now[m])
                                    == fitted.occupations().of(channel, before[m])
                            && fitted.occupations().of(channel, now[m])
                                    == levels.occupations().of(channel, now[m]));
        });
    }

    /**
     * Adds Σc at each offset from the targets' energies: the real parts, and then the imaginary ones.
     *
     * @param allowed the most that scaling may leave in doubt of any target's Σc
     * @param summing gives V, with a row for each product and a column for each target
     */
    void addTo(
            double[][] sums,
            Targets targets,
            Levels levels,
            double allowed,
            Function<List<ShreddedSelfEnergy.Product>, Matrix> summing) {
        List<Integer> stale = stale(targets, levels, allowed);
        try (Matrix total = summing.apply(stale.stream()
                .map(terms::get)
                .map(t -> new ShreddedSelfEnergy.Product(t.channel, t.term.first(), t.term.second()))
                .toList())) {
            for (int row = 0; row < stale.size(); row++) {
                known.put(stale.get(row), new Sum(total.row(row), levels));
            }
        }
        for (int t = 0; t < terms.size(); t++) {
            add(t, scale(t, levels).factor, targets, sums);
        }
    }

    /**
     * The terms that have to be summed: all of them at first, and later those most in doubt, one at least. Summing a term
     * again makes Σc jump by its error. So half the allowance is left free, for the last iterations to go without jumps.
     */
    private List<Integer> stale(Targets targets, Levels levels, double allowed) {
        List<Integer> stale =
                new ArrayList<>(IntStream.range(0, terms.size()).boxed().toList());
        if (known.isEmpty()) {
            return stale;
        }
        List<double[]> doubts =
                stale.stream().map(t -> doubts(t, targets, levels)).toList();
        stale.sort(Comparator.comparingDouble(t -> largest(doubts.get(t))));
        double[] total = new double[targets.size()];
        int scaled = 0;
        for (int t : stale) {
            Arrays.setAll(total, n -> total[n] + doubts.get(t)[n]);
            scaled += largest(total) <= allowed / 2 ? 1 : 0;
        }
        return largest(total) <= allowed ? stale.subList(0, 1) : stale.subList(scaled, stale.size());
    }

    private double[] doubts(int t, Targets targets, Levels levels) {
        double[][] parts = new double[targets.size()][2 * offsets.length];
        add(t, scale(t, levels).doubt, targets, parts);
        return Arrays.stream(parts).mapToDouble(part -> Math.abs(part[1])).toArray();
    }

    private Scale scale(int t, Levels levels) {
        Weight g = terms.get(t).term.first();
        double[] before = energies(sum(t).levels, terms.get(t).channel);
        double[] now = energies(levels, terms.get(t).channel);
        DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
        double old = 0;
        double moved = 0;
        for (int m = 0; m < now.length; m++) {
            double factor = Math.abs(g.at(before[m]));
            if (factor > 0) {
                double ratio = g.inside().applyAsDouble(now[m]) / g.at(before[m]);
                ratios.accept(ratio);
                old += factor;
                moved += factor * ratio;
            }
        }
        return old == 0 ? new Scale(1, 0) : new Scale(moved / old, (ratios.getMax() - ratios.getMin()) / 2);
    }

    private void add(int t, double factor, Targets targets, double[][] sums) {
        SignedTerm own = terms.get(t);
        for (Targets.Range range : targets.ranges()) {
            for (int n = 0; n < range.count() && range.channel() == own.channel; n++) {
                int place = range.offset() + n;
                double value = factor * sum(t).values[place];
                for (int e = 0; e < offsets.length; e++) {
                    double energy = own.sign * (range.energies()[n] + offsets[e]);
                    sums[place][e] +=
                            own.sign * value * own.term.coefficient().real().at(energy);
                    sums[place][offsets.length + e] -=
                            value * own.term.coefficient().imaginary().at(energy);
                }
            }
        }
    }

    private Sum sum(int t) {
        return Objects.requireNonNull(known.get(t));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).max().orElse(0);
    }

    private static double[] energies(Levels levels, int channel) {
        return IntStream.range(0, levels.kPoints().stored().size())
                .mapToObj(point -> levels.atStored(channel, point))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
