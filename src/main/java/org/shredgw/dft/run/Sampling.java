package org.shredgw.dft.run;

import java.util.List;
import java.util.Optional;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.Vector3;

/**
 * A run's k points and symmetry, as its files state them.
 *
 * @param points the stored points, in reduced coordinates
 * @param weights one for each point, on any scale
 * @param declaredMesh the mesh that the run was asked for, if the files say
 * @param operations the listed symmetries that keep each spin channel, still unchecked. Those with time reversal are
 *     needed only for magnetic spinors.
 * @param magneticSpinors whether the run let a noncollinear magnetisation break time reversal
 * @param unlistedSymmetry whether the DFT code may have dropped some of the crystal's symmetry unasked
 * @param selfConsistent whether the density is known to have been converged on these points
 * @param meshRemedy how to ask this DFT code for a whole mesh, as a sentence
 */
public record Sampling(
        List<Vector3> points,
        List<Double> weights,
        Optional<KMesh> declaredMesh,
        List<Symmetry> operations,
        boolean magneticSpinors,
        boolean unlistedSymmetry,
        boolean selfConsistent,
        String meshRemedy) {
    public Sampling {
        points = List.copyOf(points);
        weights = List.copyOf(weights);
        operations = List.copyOf(operations);
    }

    public Sampling(
            List<Vector3> points,
            List<Double> weights,
            Optional<KMesh> declaredMesh,
            List<Symmetry> operations,
            boolean magneticSpinors,
            String meshRemedy) {
        this(points, weights, declaredMesh, operations, magneticSpinors, false, false, meshRemedy);
    }

    Sampling withPoints(List<Vector3> others, List<Double> theirWeights) {
        return new Sampling(
                others,
                theirWeights,
                declaredMesh,
                operations,
                magneticSpinors,
                unlistedSymmetry,
                selfConsistent,
                meshRemedy);
    }
}
