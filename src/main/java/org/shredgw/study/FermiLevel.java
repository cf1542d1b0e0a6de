package org.shredgw.study;

import java.util.stream.IntStream;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.Levels;
import org.shredgw.hamiltonian.Eigenstates;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.propagator.Transitions;

/**
 * A metal's DFT Fermi level converges with the k mesh far more slowly than its self-energy, but takes only a few bands. So it
 * is found on finer meshes of its own.
 *
 * @param shift from the Fermi level of the reported mesh, in Hartree
 */
record FermiLevel(double shift, double error) {
    static final FermiLevel AS_IT_IS = new FermiLevel(0, 0);

    /** The share of the accuracy that it may take. */
    private static final double SHARE = 0.4;

    private static final int MOST_POINTS = 600;
    private static final int SPARE_BANDS = 2;

    /** Each mesh has half the reported one's points a side more than the one before. The changes alternate, so the last two count. */
    static FermiLevel converged(GroundState run, GridStates reported, double target, Resources resources) {
        Levels levels = reported.levels();
        Zone zone = new Zone(levels.lattice(), reported.open());
        int divisions =
                IntStream.range(0, 3).map(levels.mesh().shape()::extent).max().orElseThrow();
        int stride = Math.max(1, divisions / 2);
        double first = of(reported.groundState(), levels);
        double level = first;
        double error = Double.POSITIVE_INFINITY;
        double change = Double.POSITIVE_INFINITY;
        for (int n = divisions + stride; error > SHARE * target; n += stride) {
            Unfolding points = Unfolding.reduce(
                    KMesh.regular(zone.even(n, new Shape(1, 1, 1)), Vector3.ZERO),
                    levels.kPoints().group());
            if (points.stored().size() > MOST_POINTS && Double.isFinite(change)) {
                return new FermiLevel(level - first, Double.isFinite(error) ? error : change);
            }
            GroundState finer =
                    Eigenstates.lowest(run, points, levels.mostHoles(Transitions.NEGLIGIBLE) + SPARE_BANDS, resources);
            finer.wavefunctions().close();
            double next = of(finer, levels);
            error = Math.max(Math.abs(next - level), change / 2);
            change = Math.abs(next - level);
            level = next;
        }
        return new FermiLevel(level - first, error);
    }

    private static double of(GroundState run, Levels levels) {
        return levels.occupations()
                .levelHolding(
                        levels.electrons() / levels.spin().electronsPerState(), run.energies(), run.kPointWeights());
    }
}
