package org.shredgw.crystal;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** A Bravais lattice, in bohr. Reduced coordinates refer to a_i for positions and to b_i for wave vectors. */
public final class Lattice implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Matrix3 vectors;
    private final Matrix3 reciprocal;

    /** @param vectors the rows a_1, a_2, a_3 */
    public Lattice(Matrix3 vectors) {
        this.vectors = vectors;
        this.reciprocal = vectors.inverse().transpose().times(2 * Math.PI);
    }

    public Matrix3 vectors() {
        return vectors;
    }

    /** The rows b_i, with a_i·b_j = 2π δ_ij. */
    public Matrix3 reciprocal() {
        return reciprocal;
    }

    public double volume() {
        return Math.abs(vectors.determinant());
    }

    public Vector3 position(Vector3 reduced) {
        return vectors.combineRows(reduced);
    }

    /** The distance between two reduced positions, or between their images. It is the shortest wherever that is small. */
    public double separation(Vector3 first, Vector3 second) {
        Vector3 difference = first.minus(second);
        return position(difference.minus(difference.rounded())).norm();
    }

    public Vector3 reducedPosition(Vector3 cartesian) {
        return reciprocal.times(cartesian).times(1 / (2 * Math.PI));
    }

    public Vector3 waveVector(Vector3 reduced) {
        return reciprocal.combineRows(reduced);
    }

    public Vector3 reducedWaveVector(Vector3 cartesian) {
        return vectors.times(cartesian).times(1 / (2 * Math.PI));
    }

    /** ½|K|² of a reduced wave vector. */
    public double kineticEnergy(Vector3 reduced) {
        Vector3 wave = waveVector(reduced);
        return wave.dot(wave) / 2;
    }

    /** The equivalent of a reduced wave vector that lies in the first Brillouin zone. */
    public Vector3 shortestEquivalent(Vector3 reduced) {
        Vector3 near = reduced.minus(reduced.rounded());
        GSphere candidates = GSphere.around(this, near, kineticEnergy(near));
        Vector3 best = near;
        for (int i = 0; i < candidates.size(); i++) {
            Vector3 other = near.plus(candidates.vector(i));
            if (kineticEnergy(other) < kineticEnergy(best) - 1e-10) {
                best = other;
            }
        }
        return best;
    }

    /** The lattice vectors no longer than a length, in reduced coordinates. */
    public GSphere vectorsWithin(double length) {
        // The reciprocal lattice of the reciprocal lattice is the lattice.
        return GSphere.around(new Lattice(reciprocal()), Vector3.ZERO, length * length / 2);
    }

    /** The distance between nearest periodic images. */
    public double shortestVector() {
        // No lattice's shortest vector exceeds 2^{1/6} Ω^{1/3}.
        double bound = 1.13 * Math.cbrt(volume());
        GSphere near = vectorsWithin(bound);
        return IntStream.range(0, near.size())
                .mapToDouble(i -> position(near.vector(i)).norm())
                .filter(length -> length > 0)
                .min()
                .orElse(bound);
    }
}
