package org.shredgw.dft.run;

import java.util.List;
import java.util.Locale;
import org.shredgw.core.InputException;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.io.Damage;
import org.shredgw.engine.Threads;
import org.shredgw.math.Vector3;

/** Streams once through every coefficient of a run, and refuses states that cannot be right. */
final class StateCheck {
    private static final double NORM_TOLERANCE = 1e-4;
    private static final double OVERLAP_TOLERANCE = 1e-2;
    /** A variable-cell relaxation keeps its first cell's plane waves, so some may lie this far above the cutoff. */
    private static final double CUTOFF_SLACK = 1.5;

    private final DftRun run;
    private final StateBlock block;
    private final boolean half;
    private final Vector3 k;
    private final String place;

    private StateCheck(DftRun run, StateBlock block, int spin, int point) {
        this.run = run;
        this.k = run.sampling().points().get(point);
        this.half = block.half();
        this.place = "k point " + (point + 1) + (run.bands().spin().channels() > 1 ? " of spin " + (spin + 1) : "");
        if (half && (!k.times(2).isIntegral(1e-6) || run.bands().spin().components() > 1)) {
            throw Damage.in(
                    block.file(), place + " stores half its plane waves, which time reversal does not allow there");
        }
        this.block = block.onWholeSphere(k);
    }

    static void checkAll(DftRun run, List<Symmetry> group, Threads threads) {
        int points = run.sampling().points().size();
        threads.forEach(run.bands().spin().channels() * points, index -> {
            try (StateBlock block = run.states().open(index / points, index % points)) {
                StateCheck check = new StateCheck(run, block, index / points, index % points);
                check.checkWaves();
                check.checkCoefficients();
                check.checkSymmetry(run.bands().energies(index / points, index % points), group);
            }
        });
    }

    private void checkWaves() {
        Lattice lattice = run.crystal().lattice();
        GSphere waves = half ? Limits.waves(block.file(), block.waves().millerIndices()) : block.waves();
        double highest = 0;
        for (int i = 0; i < waves.size(); i++) {
            highest = Math.max(highest, lattice.kineticEnergy(k.plus(waves.vector(i))));
        }
        double fullness = waves.size() / GSphere.estimateSize(lattice, run.cutoff());
        if (highest > CUTOFF_SLACK * run.cutoff() || fullness < 0.25) {
            throw Damage.in(block.file(), "the plane waves of " + place + " do not match the cell and the cutoff");
        }
    }

    private void checkCoefficients() {
        int length = 2 * run.bands().spin().components() * block.waves().size();

        double[] state = new double[length];
        double[] previous = new double[length];
        for (int band = 0; band < run.bands().count(); band++) {
            block.reader().read(band, state);
            double norm = 0;
            double re = 0;
            double im = 0;
            for (int i = 0; i < length; i += 2) {
                norm += state[i] * state[i] + state[i + 1] * state[i + 1];
                re += state[i] * previous[i] + state[i + 1] * previous[i + 1];
                im += state[i] * previous[i + 1] - state[i + 1] * previous[i];
            }
            checkBand(band, norm, Math.hypot(re, im));
            double[] spare = previous;
            previous = state;
            state = spare;
        }
    }

    private void checkSymmetry(double[] energies, List<Symmetry> group) {
        if (run.bands().spin().components() == 1 && !LittleGroupCheck.passes(block, k, energies, group)) {
            throw new InputException(
                    block.file(),
                    "the states at " + place
                            + " lack the symmetry of the crystal, so they belong to another run or are far from converged",
                    "Copy the whole run again, or repeat it in a clean folder.");
        }
    }

    /** @param overlap with the band below */
    private void checkBand(int band, double norm, double overlap) {
        if (!Double.isFinite(norm)) {
            throw Damage.in(block.file(), "band " + (band + 1) + " at " + place + " holds a NaN or an infinity");
        }
        if (Math.abs(norm - 1) > NORM_TOLERANCE) {
            throw new InputException(
                    block.file(),
                    String.format(
                            Locale.ROOT, "band %d at %s is not normalised (its norm is %.6g)", band + 1, place, norm),
                    "Use norm-conserving pseudopotentials, not ultrasoft or PAW ones. If you did, the file is damaged: copy it again.");
        }
        if (overlap > OVERLAP_TOLERANCE && band < run.bands().usable()) {
            throw Damage.in(
                    block.file(), "bands " + band + " and " + (band + 1) + " at " + place + " are not orthogonal");
        }
    }
}
