package org.shredgw.crystal;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * The operation x → Wx + t on reduced positions, with or without time reversal after it.
 *
 * <p>It takes the plane wave K = k + G to K' = ±K W⁻¹. A coefficient is conjugated under time reversal, and then
 * multiplied by e^{−2πi K'·t}.
 */
public final class Symmetry implements Serializable {
    private static final long serialVersionUID = 1L;

    public static final Symmetry IDENTITY = new Symmetry(Matrix3.IDENTITY, Vector3.ZERO, false);

    private final Matrix3 rotation;
    private final Vector3 translation;
    private final boolean timeReversal;
    private final Matrix3 onWaves;

    public Symmetry(Matrix3 rotation, Vector3 translation, boolean timeReversal) {
        this.rotation = rotation.rounded();
        this.translation = translation;
        this.timeReversal = timeReversal;
        this.onWaves = rotation.inverse().times(timeReversal ? -1 : 1).rounded();
    }

    /** One operation for each distinct action on positions, with time reversal or without. */
    public static List<Symmetry> onePerRotation(List<Symmetry> symmetries) {
        return List.copyOf(symmetries.stream()
                .collect(Collectors.toMap(Symmetry::rotation, s -> s, (first, same) -> first))
                .values());
    }

    public Matrix3 rotation() {
        return rotation;
    }

    public Vector3 translation() {
        return translation;
    }

    public boolean timeReversal() {
        return timeReversal;
    }

    public boolean isIdentity() {
        return !timeReversal && rotation.equals(Matrix3.IDENTITY) && translation.isIntegral(1e-12);
    }

    /** This operation followed by time reversal. */
    public Symmetry reversed() {
        return new Symmetry(rotation, translation, !timeReversal);
    }

    public Vector3 movePosition(Vector3 reduced) {
        return rotation.times(reduced).plus(translation);
    }

    public Vector3 moveWave(Vector3 reduced) {
        return onWaves.combineRows(reduced);
    }

    /** The angle of e^{−2πi K'·t}, for the moved wave K'. */
    public double phase(Vector3 movedWave) {
        return -2 * Math.PI * movedWave.dot(translation);
    }

    /** The orthogonal matrix that rotates Cartesian column vectors. */
    public Matrix3 cartesianRotation(Lattice lattice) {
        Matrix3 columns = lattice.vectors().transpose();
        return columns.times(rotation).times(columns.inverse());
    }

    @Override
    public String toString() {
        return "W = (" + rotation.row1() + "; " + rotation.row2() + "; " + rotation.row3() + "), t = " + translation
                + (timeReversal ? ", time reversal" : "");
    }
}
