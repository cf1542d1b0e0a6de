package org.shredgw.coulomb;

import java.io.IOException;
import java.io.ObjectInputStream;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.dft.boundary.WignerSeitzCoulomb;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * 1/r within the Wigner-Seitz cell of the k mesh's supercell, for a wire or a molecule. It is finite at q + G = 0, and that
 * wave screens nothing, because the supercell's charge is fixed.
 */
final class ConfinedCoulomb implements CoulombKernel {
    private static final long serialVersionUID = 1L;

    private final Lattice lattice;
    private final Lattice supercell;
    private final OpenAxes open;
    private final double cellAverage;
    private transient WignerSeitzCoulomb transform;

    private ConfinedCoulomb(
            Lattice lattice, Lattice supercell, OpenAxes open, WignerSeitzCoulomb transform, double cellAverage) {
        this.lattice = lattice;
        this.supercell = supercell;
        this.open = open;
        this.transform = transform;
        this.cellAverage = cellAverage;
    }

    static ConfinedCoulomb of(Lattice lattice, Lattice supercell, OpenAxes open) {
        WignerSeitzCoulomb transform = new WignerSeitzCoulomb(supercell);
        return new ConfinedCoulomb(
                lattice, supercell, open, transform, transform.at(Vector3.ZERO) / supercell.volume());
    }

    @Override
    public double at(Vector3 wave) {
        return transform.at(lattice.waveVector(wave));
    }

    @Override
    public double cellAverage() {
        return cellAverage;
    }

    @Override
    public CoulombKernel withCellAverage(double average) {
        return new ConfinedCoulomb(lattice, supercell, open, transform, average);
    }

    @Override
    public LongWaves inverse(Matrix3 tensor) {
        return new LongWaves(1, Matrix3.ZERO);
    }

    @Override
    public LongWaves inverseSlope(Matrix3 tensor, Matrix3 slope) {
        return new LongWaves(0, Matrix3.ZERO);
    }

    /** The cell's α is Ω (T − 1)/4π. A molecule's is averaged over directions, and a wire's is taken along it. */
    @Override
    public double macroscopic(Matrix3 tensor) {
        double scale = lattice.volume() / (4 * Math.PI);
        if (open.periodic().isEmpty()) {
            return scale * (tensor.trace() / 3 - 1);
        }
        Vector3 period = lattice.vectors().row(open.periodic().get(0));
        return scale * (period.dot(tensor.times(period)) / period.dot(period) - 1) / period.norm();
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        transform = new WignerSeitzCoulomb(supercell);
    }
}
