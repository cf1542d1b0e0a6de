package org.shredgw.coulomb;

import java.io.Serializable;
import java.util.function.ToDoubleFunction;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Madelung;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * The Coulomb interaction on one q mesh. Screening, exchange and Σc ask it, and know no geometry.
 *
 * <p>As q → 0, P_00 = q·H·q and P_G0 = i U_G·q. With v = 4π/q² these give the cell's macroscopic tensor T, local fields
 * included. The kernel turns T into the averages of ε⁻¹ over the mesh's cell around q = 0. Each average is linear in
 * 1/ε_00, so its slope follows from that of T.
 */
public interface CoulombKernel extends Serializable {
    /** Stands for T where the static head diverges. */
    Matrix3 METAL = Matrix3.IDENTITY.times(1e12);

    /** v(K) for a reduced K = q + G that is not zero. */
    double at(Vector3 wave);

    /** What stands for v(K) in a sum over the mesh. */
    default double averageAt(Vector3 wave) {
        return at(wave);
    }

    /** What stands for v/ΩN_q where q + G = 0: its average over that cell of the mesh. */
    double cellAverage();

    /** The same interaction with another {@link #cellAverage}. */
    CoulombKernel withCellAverage(double average);

    /** The same interaction, with averages that suit a W whose static T is about this. */
    default CoulombKernel screenedBy(Matrix3 tensor) {
        return this;
    }

    /** ε⁻¹ around q = 0. */
    LongWaves inverse(Matrix3 tensor);

    /** The derivative of {@link #inverse}, given that of T. */
    LongWaves inverseSlope(Matrix3 tensor, Matrix3 slope);

    /** What a static T says of the material: ε∞ of a crystal, and else the polarizability for each unit of area or length. */
    double macroscopic(Matrix3 tensor);

    /**
     * The averages of ε⁻¹ around q = 0. Its wings are odd in q, and vanish.
     *
     * @param head of ε⁻¹
     * @param body the matrix A with which the body is B⁻¹ + Y A Y†, for the screened wings Y
     */
    record LongWaves(double head, Matrix3 body) {}

    /** The kernel for the cell and mesh of some waves. */
    static CoulombKernel on(QMesh waves) {
        Lattice lattice = waves.lattice();
        Lattice supercell = waves.half().mesh().supercell(lattice);
        return switch (waves.open().count()) {
            case 0 -> new BulkCoulomb(lattice, Madelung.constant(supercell));
            case 1 -> SlabCoulomb.of(lattice, supercell, waves.open(), waves.depth());
            default -> ConfinedCoulomb.of(lattice, supercell, waves.open());
        };
    }

    /** √v for each function of a basis, and 0 where q + G = 0. */
    default double[] roots(QPoint point) {
        return roots(point, this::at);
    }

    /** The same from {@link #averageAt}. */
    default double[] averageRoots(QPoint point) {
        return roots(point, this::averageAt);
    }

    private static double[] roots(QPoint point, ToDoubleFunction<Vector3> kernel) {
        double[] roots = new double[point.size()];
        for (int i = 0; i < roots.length; i++) {
            Vector3 wave = point.wave(i);
            roots[i] = wave.norm() < 1e-9 ? 0 : Math.sqrt(kernel.applyAsDouble(wave));
        }
        return roots;
    }
}
