package org.shredgw.coulomb;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * v = (4π/k²) [1 − e^{−k∥ R} cos(k_z R)], which ends at R = L/2 across a slab whose cell has the height L and right angles
 * to the plane (Ismail-Beigi, Phys. Rev. B 73, 233103).
 *
 * <p>At small q a sheet of charge feels W = 2π/(q + 2π q·α·q), with the 2D polarizability α = L (T − 1)/4π. That changes
 * sharply within the first cell of the mesh, so the head is the {@link PlanarMesh#average} of this form. The next order,
 * from the slab's thickness and from the change of the pair densities with q, goes as q² W. The waves with k∥ = 0 give a
 * share of their weight to the nearest points of the mesh, which makes the sum exact for that order too.
 *
 * @param shares the weight that each of ±q_j gains
 */
record SlabCoulomb(
        Lattice lattice, OpenAxes open, PlanarMesh mesh, double volume, List<Double> shares, double cellAverage)
        implements CoulombKernel {

    static SlabCoulomb of(Lattice lattice, Lattice supercell, OpenAxes open) {
        Vector3 across = lattice.reciprocal().row(open.axes().get(0));
        PlanarMesh mesh = new PlanarMesh(supercell, across.times(1 / across.norm()));
        return new SlabCoulomb(lattice, open, mesh, supercell.volume(), List.of(), 0).screenedBy(Matrix3.IDENTITY);
    }

    @Override
    public double at(Vector3 wave) {
        double parallel = lattice.waveVector(open.periodicPart(wave)).norm();
        double sign = Math.round(wave.get(open.axes().get(0))) % 2 == 0 ? 1 : -1;
        return 2 * Math.PI / lattice.kineticEnergy(wave) * (1 - sign * Math.exp(-parallel * height() / 2));
    }

    @Override
    public double averageAt(Vector3 wave) {
        Vector3 parallel = lattice.waveVector(open.periodicPart(wave));
        double near = 1e-3 * mesh.neighbours().get(0).norm();
        double weight = parallel.norm() < near ? weightOfCentre(shares) : 1;
        for (int j = 0; j < shares.size(); j++) {
            Vector3 q = mesh.neighbours().get(j);
            weight += parallel.minus(q).norm() < near || parallel.plus(q).norm() < near ? shares.get(j) : 0;
        }
        return weight * at(wave);
    }

    @Override
    public CoulombKernel withCellAverage(double average) {
        return new SlabCoulomb(lattice, open, mesh, volume, shares, average);
    }

    /** The bare head is L 2π/q − π L²/2 + O(q). */
    @Override
    public SlabCoulomb screenedBy(Matrix3 tensor) {
        double[] moments = mesh.secondMoments(q -> sheet(tensor, q));
        List<Double> gains = IntStream.range(0, moments.length)
                .mapToObj(j -> moments[j] / (2 * sheet(tensor, mesh.neighbours().get(j))))
                .toList();
        double head = head(gains, q -> sheet(Matrix3.IDENTITY, q))
                - weightOfCentre(gains) * Math.PI * height() * height() / (2 * volume);
        return new SlabCoulomb(lattice, open, mesh, volume, gains, head);
    }

    @Override
    public LongWaves inverse(Matrix3 tensor) {
        return new LongWaves(
                1 + head(shares, q -> sheet(tensor, q) - sheet(Matrix3.IDENTITY, q)) / cellAverage,
                body(q -> sheet(tensor, q)));
    }

    @Override
    public LongWaves inverseSlope(Matrix3 tensor, Matrix3 slope) {
        ToDoubleFunction<Vector3> change =
                q -> -Math.pow(sheet(tensor, q), 2) * q.dot(slope.times(q)) * height() / (4 * Math.PI);
        return new LongWaves(head(shares, change) / cellAverage, body(change));
    }

    /** α, averaged over the plane. */
    @Override
    public double macroscopic(Matrix3 tensor) {
        Vector3 across = lattice.reciprocal().row(open.axes().get(0));
        double inPlane = (tensor.trace() - across.dot(tensor.times(across)) / across.dot(across)) / 2;
        return height() * (inPlane - 1) / (4 * Math.PI);
    }

    /** W between two sheets of charge in the plane, at small q. */
    private double sheet(Matrix3 tensor, Vector3 q) {
        return 2 * Math.PI / (q.norm() + height() / 2 * (q.dot(tensor.times(q)) - q.dot(q)));
    }

    /** What q + G = 0 must hold of an interaction between sheets, over ΩN_q, besides what the neighbours have gained. */
    private double head(List<Double> gains, ToDoubleFunction<Vector3> interaction) {
        double gained = IntStream.range(0, gains.size())
                .mapToDouble(j -> 2
                        * gains.get(j)
                        * interaction.applyAsDouble(mesh.neighbours().get(j)))
                .sum();
        return height() * (mesh.average(interaction) - gained) / volume;
    }

    /** (L/4π) ⟨q qᵀ W⟩. */
    private Matrix3 body(ToDoubleFunction<Vector3> interaction) {
        double[] moments = mesh.secondMoments(interaction);
        Matrix3 sum = Matrix3.ZERO;
        for (int j = 0; j < moments.length; j++) {
            Vector3 q = mesh.neighbours().get(j);
            sum = sum.plus(new Matrix3(q.times(q.x()), q.times(q.y()), q.times(q.z())).times(moments[j]));
        }
        return sum.times(height() / (4 * Math.PI));
    }

    private double height() {
        return 2 * Math.PI / lattice.reciprocal().row(open.axes().get(0)).norm();
    }

    private static double weightOfCentre(List<Double> gains) {
        return Math.max(0, 1 - 2 * (gains.get(0) + gains.get(1) + gains.get(2)));
    }
}
