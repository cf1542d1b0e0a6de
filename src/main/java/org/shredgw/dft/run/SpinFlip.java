package org.shredgw.dft.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.Bands;
import org.shredgw.dft.xc.DensitySymmetry;
import org.shredgw.math.Vector3;

/**
 * Restores the k points that a collinear antiferromagnet saved with an operation F that exchanges its spin channels:
 * the states of spin s at F k are the images of those of spin −s at k. The later stages never use such an operation.
 */
public final class SpinFlip {
    private static final double TOLERANCE = 2e-3;

    private final DftRun run;
    private final Symmetry flip;
    private final int stored;
    /** For each added point, the stored one that it is the image of. */
    private final int[] sources;

    private SpinFlip(DftRun run, Symmetry flip) {
        this.run = run;
        this.flip = flip;
        this.stored = run.sampling().points().size();
        List<Symmetry> group = SpaceGroup.select(run.sampling().operations(), operation -> true, true);
        this.sources = IntStream.range(0, stored)
                .filter(point -> {
                    Vector3 k = run.sampling().points().get(point);
                    return group.stream()
                            .noneMatch(
                                    op -> op.moveWave(k).minus(flip.moveWave(k)).isIntegral(KMesh.TOLERANCE));
                })
                .toArray();
    }

    /** The run with the saved points added. {@code flip} is the spatial part of F. */
    public static DftRun unfold(DftRun run, Symmetry flip) {
        SpinFlip unfolded = new SpinFlip(run, flip);
        return unfolded.sources.length == 0
                ? run
                : new DftRun(
                        run.source(),
                        run.crystal(),
                        run.cutoff(),
                        unfolded.sampling(),
                        unfolded.bands(),
                        unfolded::open,
                        unfolded::checkedDensities,
                        run.xc(),
                        run.nonlocalVelocity(),
                        run.pseudopotentials(),
                        run.optionalFiles(),
                        run.boundaries(),
                        run.omittedTerms(),
                        run.warnings());
    }

    private Sampling sampling() {
        List<Vector3> points = new ArrayList<>(run.sampling().points());
        List<Double> weights = new ArrayList<>(run.sampling().weights());
        for (int source : sources) {
            points.add(flip.moveWave(points.get(source)));
            weights.set(source, weights.get(source) / 2);
            weights.add(weights.get(source));
        }
        return run.sampling().withPoints(points, weights);
    }

    private Bands bands() {
        Bands own = run.bands();
        double[][][] energies = new double[2][stored + sources.length][];
        for (int channel = 0; channel < 2; channel++) {
            int spin = channel;
            Arrays.setAll(
                    energies[spin],
                    point -> point < stored
                            ? own.energies(spin, point)
                            : own.energies(1 - spin, sources[point - stored]));
        }
        return new Bands(own.spin(), energies, own.filling(), own.usable());
    }

    private StateBlock open(int spin, int point) {
        if (point < stored) {
            return run.states().open(spin, point);
        }
        Vector3 k = run.sampling().points().get(sources[point - stored]);
        StateBlock block = run.states().open(1 - spin, sources[point - stored]).onWholeSphere(k);
        int[] miller = new int[3 * block.waves().size()];
        double[] cos = new double[block.waves().size()];
        double[] sin = new double[cos.length];
        for (int i = 0; i < cos.length; i++) {
            Vector3 g = flip.moveWave(block.waves().vector(i));
            for (int axis = 0; axis < 3; axis++) {
                miller[3 * i + axis] = (int) g.get(axis);
            }
            double angle = flip.phase(flip.moveWave(k).plus(g));
            cos[i] = Math.cos(angle);
            sin[i] = Math.sin(angle);
        }
        StateBlock.BandReader moved = (band, into) -> {
            block.reader().read(band, into);
            for (int i = 0; i < cos.length; i++) {
                double re = into[2 * i];
                into[2 * i] = cos[i] * re - sin[i] * into[2 * i + 1];
                into[2 * i + 1] = sin[i] * re + cos[i] * into[2 * i + 1];
            }
        };
        return new StateBlock(block.file(), new GSphere(miller), false, moved, block.closer());
    }

    private List<DftRun.StoredDensity> checkedDensities() {
        List<DftRun.StoredDensity> densities = run.densities().get();
        for (DftRun.StoredDensity entry : densities) {
            if (!SpaceGroup.keeps(run.crystal(), flip)
                    || !(new DensitySymmetry(entry.density()).changeWithSpinFlip(flip) < TOLERANCE)) {
                throw new InputException(
                        run.source().path(),
                        "the k points were reduced with a spin flip that the atoms or the magnetisation do not have",
                        "Repeat the run without use_spinflip.");
            }
        }
        return densities;
    }
}
