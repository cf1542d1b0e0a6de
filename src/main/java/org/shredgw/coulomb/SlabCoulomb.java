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
 * <p>At small q, W follows the slab's {@link Sheet}. That changes sharply within the first cell of the mesh, so the head is its
 * {@link PlanarMesh#average}. The next order, from a state's own extent and from the change of the pair densities with q, goes as
 * q² W. The long waves with k∥ = 0 give a share of their weight to the nearest points of the mesh, which makes the sum exact for that
 * order too.
 *
 * @param volume of the supercell
 * @param shares the weight that each of ±q_j gains
 * @param ring stands for q = 0 in W − v
 */
record SlabCoulomb(
        Lattice lattice,
        OpenAxes open,
        Sheet sheet,
        PlanarMesh mesh,
        double volume,
        List<Double> shares,
        Ring ring,
        double cellAverage)
        implements CoulombKernel {
    /**
     * In 1/bohr. Shorter waves across the slab are smooth in q, and keep their weight. They reach the high states, which a
     * thinned sum takes at q = 0 but not at its neighbours.
     */
    private static final double LONG_WAVE = 1;

    /** @param depth see {@link Sheet} */
    static SlabCoulomb of(Lattice lattice, Lattice supercell, OpenAxes open, double depth) {
        Vector3 across = lattice.reciprocal().row(open.axes().get(0));
        PlanarMesh mesh = new PlanarMesh(supercell, across.times(1 / across.norm()));
        Sheet sheet = new Sheet(2 * Math.PI / across.norm(), depth);
        return new SlabCoulomb(lattice, open, sheet, mesh, supercell.volume(), List.of(), new Ring(List.of(), 0), 0)
                .screenedBy(Matrix3.IDENTITY);
    }

    @Override
    public double at(Vector3 wave) {
        double parallel = lattice.waveVector(open.periodicPart(wave)).norm();
        double sign = Math.round(wave.get(open.axes().get(0))) % 2 == 0 ? 1 : -1;
        return 2 * Math.PI / lattice.kineticEnergy(wave) * (1 - sign * Math.exp(-parallel * sheet.height() / 2));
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
        double across = lattice.waveVector(wave.minus(open.periodicPart(wave))).norm() / LONG_WAVE;
        return (1 + (weight - 1) * Math.exp(-Math.pow(across, 4))) * at(wave);
    }

    @Override
    public CoulombKernel withCellAverage(double average) {
        return new SlabCoulomb(lattice, open, sheet, mesh, volume, shares, ring, average);
    }

    /** The bare head is L 2π/q − π L²/2 + O(q). The waves with k∥ = 0 and k_z ≠ 0 hold the −2πd of the bare sheet. */
    @Override
    public SlabCoulomb screenedBy(Matrix3 tensor) {
        double[] moments = mesh.secondMoments(q -> sheet.screened(tensor, q));
        List<Double> gains = IntStream.range(0, moments.length)
                .mapToObj(j -> Math.max(0, moments[j])
                        / (2 * sheet.screened(tensor, mesh.neighbours().get(j))))
                .toList();
        double height = sheet.height();
        double head = left(gains, sheet::bare) + weightOfCentre(gains) * Math.PI * (2 * sheet.depth() - height / 2);
        Ring fitted = Ring.fitted(sheet, mesh, tensor, interaction -> left(gains, interaction));
        return new SlabCoulomb(lattice, open, sheet, mesh, volume, gains, fitted, height * head / volume);
    }

    @Override
    public LongWaves inverse(Matrix3 tensor) {
        return new LongWaves(1 + head(q -> sheet.induced(tensor, q)), body(q -> sheet.screened(tensor, q)));
    }

    @Override
    public LongWaves inverseSlope(Matrix3 tensor, Matrix3 slope) {
        ToDoubleFunction<Vector3> change = q -> sheet.slope(tensor, slope, q);
        return new LongWaves(head(change), body(change));
    }

    /** α, averaged over the plane. */
    @Override
    public double macroscopic(Matrix3 tensor) {
        Vector3 across = lattice.reciprocal().row(open.axes().get(0));
        double inPlane = (tensor.trace() - across.dot(tensor.times(across)) / across.dot(across)) / 2;
        return sheet.height() * (inPlane - 1) / (4 * Math.PI);
    }

    /** What q = 0 must hold of an interaction within the sheet, besides what the neighbours have gained. */
    private double left(List<Double> gains, ToDoubleFunction<Vector3> interaction) {
        return mesh.average(interaction)
                - IntStream.range(0, gains.size())
                        .mapToDouble(j -> 2
                                * gains.get(j)
                                * interaction.applyAsDouble(mesh.neighbours().get(j)))
                        .sum();
    }

    /** As a share of the bare head. */
    private double head(ToDoubleFunction<Vector3> interaction) {
        return sheet.height() * ring.sum(interaction) / (volume * cellAverage);
    }

    /** (L/4π) ⟨q qᵀ W⟩, which the shares were chosen to give. Together they may count for no more than the one point q = 0. */
    private Matrix3 body(ToDoubleFunction<Vector3> interaction) {
        Matrix3 sum = Matrix3.ZERO;
        for (int j = 0; j < shares.size(); j++) {
            Vector3 q = mesh.neighbours().get(j);
            Matrix3 square = new Matrix3(q.times(q.x()), q.times(q.y()), q.times(q.z()));
            sum = sum.plus(square.times(2 * shares.get(j) * interaction.applyAsDouble(q)));
        }
        return sum.times(sheet.height() / (4 * Math.PI) / Math.max(1, total(shares)));
    }

    private static double weightOfCentre(List<Double> gains) {
        return Math.max(0, 1 - total(gains));
    }

    private static double total(List<Double> gains) {
        return 2 * gains.stream().mapToDouble(Double::doubleValue).sum();
    }
}
