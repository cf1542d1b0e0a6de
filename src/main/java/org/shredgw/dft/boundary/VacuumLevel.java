package org.shredgw.dft.boundary;

import java.util.List;
import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Layer;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * The electrostatic energy of an electron far from the atoms, on the scale of the run's eigenvalues. The two sides of a polar
 * slab differ.
 *
 * <p>No cell is wide enough to read it off. But the potential of the same charge in empty space tends to zero, so the level is
 * how far the run's potential lies above that one, where the electrons are.
 */
public record VacuumLevel(double lower, double upper) {
    /** A wire's potential is summed over this many bohr of its length. */
    private static final double WIRE_LENGTH = 200;

    private static final double NEUTRAL = 1e-3;

    /**
     * Empty for a crystal, in an applied field, and for a charged slab or wire: their potentials have no limit.
     *
     * @param shift of the run's energies, against pw.x's scale
     */
    public static Optional<VacuumLevel> of(Charge charge, OpenAxes open, List<Boundary> boundaries, double shift) {
        if (open.count() == 0
                || boundaries.stream().anyMatch(Boundary::appliesField)
                || (open.count() < 3 && Math.abs(charge.excess()) > NEUTRAL)) {
            return Optional.empty();
        }
        double own = shift
                + boundaries.stream()
                        .mapToDouble(term -> charge.mean(term.potential(charge)))
                        .sum();
        if (open.count() == 1) {
            return Optional.of(ofSlab(charge, open.axes().get(0), own));
        }
        Matrix3 cell = charge.lattice().vectors();
        double[] repeats = {1, 1, 1};
        open.periodic()
                .forEach(axis ->
                        repeats[axis] = Math.ceil(WIRE_LENGTH / cell.row(axis).norm()));
        Lattice supercell =
                new Lattice(Matrix3.diagonal(repeats[0], repeats[1], repeats[2]).times(cell));
        double level = own - charge.mean(MartynaTuckerman.within(supercell, charge));
        return Optional.of(new VacuumLevel(level, level));
    }

    /** The lowest energy of a free electron with a reduced wave vector k along the periodic axes. */
    public double continuum(Lattice lattice, OpenAxes open, Vector3 k) {
        return lower + lattice.kineticEnergy(lattice.shortestEquivalent(open.periodicPart(k)));
    }

    /** Whether the two sides differ by more than a meV. */
    public boolean isPolar() {
        return upper - lower > Units.fromEv(1e-3);
    }

    /** Alone, a slab's planar mean is −2π ∫ |z − z'| ρ(z') dz', which tends to ±2π times its dipole for each area. */
    private static VacuumLevel ofSlab(Charge charge, int axis, double own) {
        Layer layer = Layer.across(charge.crystal(), axis);
        Vector3 normal = charge.lattice().reciprocal().row(axis);
        // The change to the periodic potential is linear near the ions, so blurring them changes nothing but G = 0.
        double blur = 0.25;
        double[] alone = charge.potential(
                g -> g.norm() == 0 || g.cross(normal).norm() > 1e-6 * g.norm() * normal.norm()
                        ? 0
                        : -4 * Math.PI / g.dot(g) * Math.cos(g.norm() * layer.height() / 2),
                blur);
        double volume = charge.lattice().volume();
        double level =
                own - charge.mean(alone) + 4 * Math.PI * blur * charge.density().electrons() / volume;
        double step =
                Math.abs(2 * Math.PI * layer.height() * layer.height() * charge.moment(axis, layer::offset) / volume);
        return new VacuumLevel(level - step, level + step);
    }
}
