package org.shredgw.study;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.Units;
import org.shredgw.selfenergy.QuasiparticleState;

/**
 * The best estimate from runs that are each fine in one way. Their errors are nearly additive, so each reported state gets
 * what a finer mesh, a higher cutoff and full frequency each add.
 */
final class Composite {
    /** What the default tolerance and the short cuts of a complete band sum leave in a gap. */
    private static final double NUMERICAL = Units.fromEv(0.01);

    private final Samples samples;
    private final Rungs rungs;
    private final ToDoubleFunction<QuasiparticleState> tail;
    private final List<QuasiparticleState> reported;
    private final double density;
    private final double fermiLevel;

    private final Optional<TwoCells> box;

    /** What the images of the working cell leave in each state. */
    private final double[] images;

    private final Map<Source, Correction> corrections = new EnumMap<>(Source.class);
    private final Map<Combination, Shifts> evaluated = new HashMap<>();

    /** A source of error, which one more step can reduce. */
    enum Source {
        MESH,
        CUTOFF,
        /** That the cutoff's correction was measured on the coarsest mesh. */
        COUPLING,
        POLES,
        /** That a state which some runs lack takes their corrections from similar states. */
        INFERENCE
    }

    /**
     * Two reported states, by their places, whose difference is held to the accuracy.
     *
     * @param low {@link #VACUUM} for the energy of {@code high} itself
     */
    record Pair(int low, int high) {
        static final int VACUUM = -1;

        double[] of(double[] values) {
            return new double[] {low == VACUUM ? 0 : values[low], values[high]};
        }
    }

    /**
     * @param tail each state's {@link CutoffTail}
     * @param reported the states of the run {@code base}
     * @param density the error that the density leaves
     * @param fermiLevel the error of a metal's DFT Fermi level, which counts in a difference
     */
    Composite(
            Samples samples,
            ToDoubleFunction<QuasiparticleState> tail,
            Resolution base,
            List<QuasiparticleState> reported,
            Rungs rungs,
            Set<Source> held,
            double density,
            double fermiLevel,
            Optional<TwoCells> box) {
        this.fermiLevel = fermiLevel;
        this.box = box;
        this.images = box.map(cells -> cells.errors(reported, samples)).orElseGet(() -> new double[reported.size()]);
        this.samples = samples;
        this.rungs = rungs;
        this.tail = tail;
        this.reported = reported;
        this.density = density;
        Correction unknown = Correction.none(Double.POSITIVE_INFINITY);
        Extrapolation meshes = new Extrapolation(rung -> Resolution.of(rung, 0), rungs::meshError, samples.topMesh());
        Extrapolation cutoffs =
                new Extrapolation(rung -> rungs.ladder(0, rung), rungs::cutoffError, samples.topCutoff(0));

        corrections.put(Source.MESH, meshes.top() == 0 ? unknown : Correction.ofMesh(meshes, base));
        corrections.put(
                Source.CUTOFF,
                cutoffs.top() == 0
                        ? unknown
                        : Correction.ofCutoff(
                                cutoffs, box.filter(TwoCells::isMolecule).isPresent()));
        corrections.put(
                Source.POLES,
                !samples.runs().contains(rungs.poleCheck())
                        ? unknown
                        : rungs.hasMetallicPoles()
                                ? Correction.ofBroadening(rungs.poleCheck())
                                : Correction.ofPoles(samples.runs(), box.isPresent()));
        if (meshes.top() > 0 && cutoffs.top() > 0) {
            corrections.put(
                    Source.COUPLING,
                    Correction.ofCoupling(
                            cutoffs,
                            new Extrapolation(rung -> rungs.ladder(1, rung), rungs::cutoffError, samples.topCutoff(1)),
                            box.isPresent()));
        }
        held.forEach(corrections::remove);
    }

    List<QuasiparticleState> states() {
        return IntStream.range(0, reported.size())
                .mapToObj(i -> reported.get(i)
                        .shifted(
                                shifts().mapToDouble(shift -> shift.values()[i]).sum()))
                .toList();
    }

    /** Of each state's own energy. */
    List<Double> uncertainties() {
        return IntStream.range(0, reported.size())
                .mapToObj(i -> budget(new Pair(Pair.VACUUM, i)).total())
                .toList();
    }

    double error(Source source, Pair pair) {
        if (source == Source.INFERENCE) {
            return doubt(pair, Shifts::doubts);
        }
        return corrections
                .getOrDefault(source, Correction.none(0))
                .error(change -> pair.of(evaluate(change).values()));
    }

    BestEstimate.Budget budget(Pair pair) {
        // A molecule has no other points to infer from, so what is inferred there comes from the cutoffs.
        double inference = error(Source.INFERENCE, pair);
        double ofCutoff = box.filter(TwoCells::isMolecule).isPresent() ? inference : 0;
        return new BestEstimate.Budget(
                Math.hypot(Math.hypot(error(Source.CUTOFF, pair), error(Source.COUPLING, pair)), ofCutoff),
                Math.hypot(
                        Math.hypot(error(Source.MESH, pair), inference - ofCutoff),
                        pair.low() == Pair.VACUUM ? 0 : fermiLevel),
                error(Source.POLES, pair),
                density,
                NUMERICAL,
                box.map(cells -> Math.hypot(
                        Arrays.stream(pair.of(images)).sum(),
                        Math.hypot(cells.doubt(cutoffCorrection(pair)), doubt(pair, Shifts::cellDoubts)))));
    }

    /** Whether the upper state of a pair may be unbound, and the images leave more than half of a target in it. */
    boolean endsInBox(Pair pair, double target) {
        double error = images[pair.high()];
        return pair.low() != Pair.VACUUM
                && error > target / 2
                && box.orElseThrow().mayBeUnbound(states().get(pair.high()), error);
    }

    /** The vacuum, in bohr, that a pair needs if the images of the working cell take more than half of a target. */
    Optional<Double> widerVacuum(Pair pair, double target) {
        double[] errors = pair.of(images);
        QuasiparticleState looser = reported.get(errors[0] > errors[1] ? pair.low() : pair.high());
        return box.filter(cells -> errors[0] + errors[1] > target / 2)
                .flatMap(cells -> cells.vacuumFor(looser, errors[0] + errors[1], target / 3));
    }

    private double doubt(Pair pair, Function<Shifts, double[]> doubts) {
        return Math.sqrt(shifts().flatMapToDouble(shift -> Arrays.stream(pair.of(doubts.apply(shift))))
                .map(doubt -> doubt * doubt)
                .sum());
    }

    private double cutoffCorrection(Pair pair) {
        return corrections.getOrDefault(Source.CUTOFF, Correction.none(0)).shifts().stream()
                .map(change -> pair.of(evaluate(change).values()))
                .mapToDouble(both -> both[1] - both[0])
                .sum();
    }

    private Stream<Shifts> shifts() {
        return corrections.values().stream()
                .flatMap(correction -> correction.shifts().stream())
                .map(this::evaluate);
    }

    private Shifts evaluate(Combination change) {
        return evaluated.computeIfAbsent(change, key -> {
            // The two cells have different states, so each gives its own part.
            Predicate<Resolution> tight = run -> rungs.tightBox(run).isPresent();
            Shifts shifts = Shifts.of(key.of(tight.negate()), samples, reported, false)
                    .plus(Shifts.of(key.of(tight), samples, reported, true));
            for (int i = 0; i < reported.size() && key.tail() != 0; i++) {
                shifts.values()[i] += key.tail() * tail.applyAsDouble(reported.get(i));
            }
            return shifts;
        });
    }
}
