package org.shredgw.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.shredgw.core.Units;
import org.shredgw.study.Resolution.Variant;

/**
 * What one source of error adds to the energies, and how uncertain that is.
 *
 * @param shifts they add up. Each is inferred on its own for the states that some of its runs lack.
 * @param together changes that the sum may be off by. They move the states together, so they partly cancel in a gap.
 * @param apart what each state may be off by on its own
 * @param floor what a gap is uncertain by besides; infinite while nothing is known
 */
record Correction(List<Combination> shifts, List<Combination> together, Combination apart, double floor) {
    /** The shares of an extrapolation's drift and rest that count as errors. Drift from the coarsest mesh says little. */
    private static final double MESH_DRIFT_SHARE = 0.25;

    private static final double MESH_REST_SHARE = 0.4;
    private static final double APART_SHARE = 0.2;

    /** The shares of the difference between the fitted and the analytic rest, and of their mean, that count as errors. */
    private static final double CUTOFF_DIFFERENCE_SHARE = 0.35;

    private static final double CUTOFF_REST_SHARE = 0.2;

    /** The coarsest mesh is not yet on the line in 1/N_k. The line through it misses ZnO's gap by this share of the step, and MgO's by 55 meV. */
    private static final double TWO_MESH_SHARE = 0.6;

    private static final double TWO_MESH_ERROR = Units.fromEv(0.055);

    /** A higher cutoff adds up to this share less on a fine mesh than on the coarsest. */
    private static final double COUPLING_SHARE = 0.18;

    /** The same in vacuum, where the coarsest mesh is finer. It is at most 6% in hBN, SiC and graphane. */
    private static final double OPEN_COUPLING_SHARE = 0.08;

    /** The share of a measured change that counts as its error, and of a correction that nothing has checked. */
    private static final double CHANGE_SHARE = 0.3;

    /** Full frequency against contour deformation, in the gaps of silicon and MgO. */
    private static final double FULL_FREQUENCY_ERROR = Units.fromEv(0.008);

    /** On the coarsest mesh, full frequency adds 20 to 40 meV too little to the gaps of silicon, diamond and MgO. */
    private static final double COARSE_POLES_ERROR = Units.fromEv(0.03);

    /** What the lowest cutoff in vacuum misses of full frequency: 40 meV in N₂, and 80 in water. */
    private static final double LOW_CUTOFF_POLES_ERROR = Units.fromEv(0.08);

    /** From 10 Ha, the rest of N₂'s highest level is half as large again as both estimates, with no second state to cancel it. */
    private static final double MOLECULE_CAUTION = 1.5;

    static Correction none(double floor) {
        return new Correction(List.of(), List.of(), Combination.NONE, floor);
    }

    /** From the mesh of the reported states to an infinite one. */
    static Correction ofMesh(Extrapolation meshes, Resolution reported) {
        Combination rest = meshes.rest();
        List<Combination> shifts =
                List.of(Combination.between(reported, meshes.ladder().apply(meshes.top()))
                        .plus(rest));
        return meshes.top() == 1
                ? new Correction(
                        shifts, List.of(meshes.lastStep().times(TWO_MESH_SHARE)), Combination.NONE, TWO_MESH_ERROR)
                : new Correction(
                        shifts,
                        List.of(meshes.drift().times(MESH_DRIFT_SHARE), rest.times(MESH_REST_SHARE)),
                        rest.times(APART_SHARE),
                        0);
    }

    /**
     * From the lowest cutoff to an infinite one, on the coarsest mesh. The fit misses a d shell that the cutoffs have yet to
     * resolve, and the analytic tail takes it as resolved, so the rest is their mean.
     */
    static Correction ofCutoff(Extrapolation cutoffs, boolean molecule) {
        Combination tail = new Combination(Map.of(), cutoffs.x().applyAsDouble(cutoffs.top()));
        Combination rest = cutoffs.rest().plus(tail).times(0.5);
        double caution = cutoffs.top() == 1 ? 2 : molecule ? MOLECULE_CAUTION : 1;
        return new Correction(
                List.of(cutoffs.upTo(cutoffs.top()), rest),
                List.of(
                        cutoffs.rest().minus(tail).times(caution * CUTOFF_DIFFERENCE_SHARE),
                        rest.times(caution * CUTOFF_REST_SHARE)),
                rest.times(APART_SHARE / 2),
                0);
    }

    /** What the second mesh changes in the cutoff's correction, as far as its own ladder {@code second} has been run. */
    static Correction ofCoupling(Extrapolation cutoffs, Extrapolation second, boolean inVacuum) {
        Combination change = second.upTo(second.top()).minus(cutoffs.upTo(second.top()));
        Combination beyond =
                cutoffs.upTo(cutoffs.top()).minus(cutoffs.upTo(second.top())).plus(cutoffs.rest());
        return new Correction(
                List.of(change),
                List.of(beyond.times(inVacuum ? OPEN_COUPLING_SHARE : COUPLING_SHARE), change.times(CHANGE_SHARE)),
                Combination.NONE,
                0);
    }

    /** Full frequency less the modes, and how that changes with the mesh and with the cutoff, as far as those were run. */
    static Correction ofPoles(Set<Resolution> run, boolean inVacuum) {
        Combination coarse = fullFrequency(Resolution.COARSEST);
        List<Combination> shifts = new ArrayList<>(List.of(coarse));
        List<Combination> errors = new ArrayList<>();
        for (Resolution finer : List.of(Resolution.of(1, 0), Resolution.of(0, 1))) {
            if (run.contains(finer.with(Variant.FULL_FREQUENCY))) {
                shifts.add(fullFrequency(finer).minus(coarse));
                errors.add(fullFrequency(finer).minus(coarse).times(CHANGE_SHARE));
            }
        }
        if (errors.size() < 2) {
            errors.add(coarse.times(CHANGE_SHARE));
        }
        Predicate<Resolution> unchecked =
                plain -> run.contains(plain) && !run.contains(plain.with(Variant.FULL_FREQUENCY));
        double floor = inVacuum && unchecked.test(Resolution.of(0, 1))
                ? LOW_CUTOFF_POLES_ERROR
                : unchecked.test(Resolution.of(1, 0)) ? COARSE_POLES_ERROR : FULL_FREQUENCY_ERROR;
        return new Correction(shifts, errors, Combination.NONE, floor);
    }

    /** In a metal, whose runs have full frequency: what their broadening leaves. */
    static Correction ofBroadening(Resolution broader) {
        return new Correction(
                List.of(),
                List.of(Combination.between(broader.with(Variant.PLAIN), broader)),
                Combination.NONE,
                FULL_FREQUENCY_ERROR);
    }

    /** Of a difference of energies, given what a combination adds to each of the two. */
    double error(Function<Combination, double[]> lowAndHigh) {
        double sum = together.stream()
                .map(lowAndHigh)
                .mapToDouble(pair -> Math.abs(pair[1] - pair[0]))
                .sum();
        double[] own = lowAndHigh.apply(apart);
        return Math.hypot(Math.hypot(sum, floor), Math.hypot(own[0], own[1]));
    }

    private static Combination fullFrequency(Resolution plain) {
        return Combination.between(plain, plain.with(Variant.FULL_FREQUENCY));
    }
}
