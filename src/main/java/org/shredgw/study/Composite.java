package org.shredgw.study;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.crystal.Symmetry;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;

/**
 * The best estimate from runs that are each fine in one way. Their errors are nearly additive:
 * E = E(finest mesh) + what a finer mesh, a higher cutoff and full frequency each add.
 */
final class Composite {
    /** What the default tolerance and the short cuts of a complete band sum leave in a gap. Filled d shells reach that. */
    private static final double NUMERICAL = Units.fromEv(0.015);

    /** Full frequency against contour deformation, in the gaps of silicon and MgO. */
    private static final double FULL_FREQUENCY_ERROR = Units.fromEv(0.008);

    /** What full frequency adds can change sign between the two coarsest meshes. In silicon's gap it moves by 25 meV. */
    private static final double COARSE_POLES_ERROR = Units.fromEv(0.03);

    /** The share of a correction's last change that counts as its error. */
    private static final double CHANGE_SHARE = 0.6;

    /** The share of a correction that counts as its error while nothing has checked it. */
    private static final double UNCHECKED_SHARE = 0.3;

    private final Map<Resolution, Quasiparticles> runs;
    private final List<Symmetry> group;
    private final List<QuasiparticleState> finest;
    private final boolean metal;
    private final double density;
    private final Map<Source, Correction> corrections = new EnumMap<>(Source.class);
    private final List<QuasiparticleState> best = new ArrayList<>();

    /** A source of error, which one more run can reduce. */
    enum Source {
        MESH,
        CUTOFF,
        /** That the cutoff's correction was measured on a coarser mesh. */
        COUPLING,
        POLES
    }

    /** @param density the error that the density leaves */
    Composite(
            Map<Resolution, Quasiparticles> runs, Rungs rungs, Set<Source> held, List<Symmetry> group, double density) {
        this.runs = runs;
        this.group = group;
        this.density = density;
        int top = count(rung -> Resolution.of(rung, 0)) - 1;
        Quasiparticles found = run(Resolution.of(top, 0));
        this.finest = found.states();
        this.metal = found.fermiSea().isPresent();
        corrections.put(
                Source.MESH, Correction.beyond(steps(rung -> Resolution.of(rung, 0)), rungs::meshError, finest.size()));
        corrections.put(Source.POLES, poles());
        addCutoff(rungs);
        held.forEach(source -> corrections.put(source, Correction.none(finest.size(), 0)));
        for (int i = 0; i < finest.size(); i++) {
            int state = i;
            best.add(finest.get(i)
                    .shifted(corrections.values().stream()
                            .mapToDouble(c -> c.shifts().values()[state])
                            .sum()));
        }
    }

    List<QuasiparticleState> states() {
        return best;
    }

    List<Double> uncertainties() {
        return IntStream.range(0, best.size())
                .mapToObj(i -> Math.sqrt(corrections.values().stream()
                                .mapToDouble(c -> Math.pow(c.error(i), 2))
                                .sum()
                        + NUMERICAL * NUMERICAL
                        + density * density))
                .toList();
    }

    /** What a source adds to the error of the difference between two states. */
    double error(Source source, int low, int high) {
        Correction own = Objects.requireNonNull(corrections.get(source));
        // A finer mesh for the cutoff's correction also brings more states at which it is known.
        double doubt = source == Source.CUTOFF ? 0 : own.doubt(low, high);
        return Math.hypot(own.error(low, high), doubt);
    }

    BestEstimate.Budget budget(int low, int high) {
        double basis = Math.hypot(error(Source.CUTOFF, low, high), error(Source.COUPLING, low, high));
        return new BestEstimate.Budget(
                basis, error(Source.MESH, low, high), error(Source.POLES, low, high), density, NUMERICAL);
    }

    /** How many rungs of a ladder have been run. */
    int count(IntFunction<Resolution> ladder) {
        return (int) IntStream.iterate(0, rung -> runs.containsKey(ladder.apply(rung)), rung -> rung + 1)
                .count();
    }

    /** Each step of the cutoff comes from the finest mesh that has it, and the rest beyond them from the coarsest. */
    private void addCutoff(Rungs rungs) {
        List<Shifts> coarse = steps(rung -> Resolution.of(0, rung));
        List<Shifts> finer = steps(rung -> Resolution.of(1, rung));
        Correction rest = Correction.beyond(coarse, rungs::cutoffError, finest.size());
        Shifts sum = rest.shifts();
        for (int rung = 0; rung < coarse.size(); rung++) {
            sum = sum.plus(1, rung < finer.size() ? finer.get(rung) : coarse.get(rung));
        }
        corrections.put(Source.CUTOFF, new Correction(Shifts.none(finest.size()), rest.errors(), rest.floor()));
        int last = Math.min(coarse.size(), finer.size()) - 1;
        Shifts error = last < 0
                ? sum.times(UNCHECKED_SHARE)
                : finer.get(last).plus(-1, coarse.get(last)).times(CHANGE_SHARE);
        boolean finestIsCoarsest = !runs.containsKey(Resolution.of(1, 0));
        corrections.put(Source.COUPLING, new Correction(sum, finestIsCoarsest ? List.of() : List.of(error), 0));
    }

    /** Full frequency less the modes, and how that changes with the cutoff and with the mesh, as far as that was run. */
    private Correction poles() {
        if (!runs.containsKey(new Resolution(0, 0, true))) {
            return Correction.none(finest.size(), Double.POSITIVE_INFINITY);
        }
        Shifts coarse = fullFrequency(0, 0);
        Shifts sum = coarse;
        List<Shifts> errors = new ArrayList<>();
        for (Resolution finer : List.of(new Resolution(0, 1, true), new Resolution(1, 0, true))) {
            if (runs.containsKey(finer)) {
                Shifts change = fullFrequency(finer.mesh(), finer.cutoff()).plus(-1, coarse);
                sum = sum.plus(1, change);
                errors.add(change.times(CHANGE_SHARE));
            } else {
                errors.add(coarse.times(UNCHECKED_SHARE));
            }
        }
        boolean meshUnchecked = runs.containsKey(Resolution.of(1, 0)) && !runs.containsKey(new Resolution(1, 0, true));
        return new Correction(sum, errors, meshUnchecked ? COARSE_POLES_ERROR : FULL_FREQUENCY_ERROR);
    }

    private Shifts fullFrequency(int mesh, int cutoff) {
        return shifts(Resolution.of(mesh, cutoff), new Resolution(mesh, cutoff, true));
    }

    private List<Shifts> steps(IntFunction<Resolution> ladder) {
        return IntStream.range(1, count(ladder))
                .mapToObj(rung -> shifts(ladder.apply(rung - 1), ladder.apply(rung)))
                .toList();
    }

    private Shifts shifts(Resolution from, Resolution to) {
        return Shifts.between(run(from).states(), run(to).states(), finest, group, metal);
    }

    private Quasiparticles run(Resolution resolution) {
        return Objects.requireNonNull(runs.get(resolution));
    }
}
