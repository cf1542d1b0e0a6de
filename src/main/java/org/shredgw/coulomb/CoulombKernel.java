package org.shredgw.coulomb;

import java.io.Serializable;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Madelung;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * The Coulomb interaction on one q mesh. Screening, exchange and Σc ask it, and know no geometry.
 *
 * <p>As q → 0 along the direction n, P_00 = q·H·q and P_G0 = i U_G·q. The kernel turns these into the head and wings of ε,
 * and averages 1/ε_00 = 1/(n·T·n) over the cell around q = 0.
 */
public interface CoulombKernel extends Serializable {
    /** v(K) for a reduced K = q + G that is not zero. */
    double at(Vector3 wave);

    /** What stands for v/ΩN_q where q + G = 0: its average over that cell of the mesh. */
    double cellAverage();

    /** The same interaction with another {@link #cellAverage}. */
    CoulombKernel withCellAverage(double average);

    /** The limit of q² v(q), so that ε_00 − 1 = −limit × n·H·n. */
    double longWaveLimit();

    /** The mean of n nᵀ/(n·T·n), for the macroscopic dielectric tensor T. */
    Matrix3 meanInverse(Matrix3 tensor);

    /** The derivative of {@link #meanInverse}, given that of T. */
    Matrix3 meanInverseSlope(Matrix3 tensor, Matrix3 slope);

    /** The kernel for the crystal and mesh of some waves. */
    static CoulombKernel on(QMesh waves) {
        Lattice lattice = waves.lattice();
        return new BulkCoulomb(lattice, Madelung.constant(waves.half().mesh().supercell(lattice)));
    }

    /** √v for each function of a basis, and 0 where q + G = 0. */
    default double[] roots(QPoint point) {
        double[] roots = new double[point.size()];
        for (int i = 0; i < roots.length; i++) {
            Vector3 wave = point.wave(i);
            roots[i] = wave.norm() < 1e-9 ? 0 : Math.sqrt(at(wave));
        }
        return roots;
    }
}
