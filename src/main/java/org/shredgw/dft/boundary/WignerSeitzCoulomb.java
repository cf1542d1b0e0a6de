package org.shredgw.dft.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.xc.FieldTransform;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * The Fourier transform of 1/r over the Wigner-Seitz cell of a lattice: each charge feels only the nearest image of another
 * (Sundararaman and Arias, Phys. Rev. B 87, 165122). The part erfc(ηr)/r ends within the cell, so its transform is analytic.
 * The smooth rest is transformed on a grid.
 */
public final class WignerSeitzCoulomb {
    /** η times the radius of the largest sphere in the cell. */
    private static final double REACH = 3.8;

    /** Of the grid, in bohr. A small cell gets ten steps for each radius. */
    private static final double SPACING = 0.5;

    private static final double STEPS_PER_RADIUS = 10;

    private final Lattice lattice;
    private final double eta;
    private final GSphere waves;

    /** The coefficients of erf(ηr)/r, with real and imaginary parts in turn. */
    private final double[] smooth;

    public WignerSeitzCoulomb(Lattice lattice) {
        double radius = lattice.shortestVector() / 2;
        this.lattice = lattice;
        this.eta = REACH / radius;
        double spacing = Math.min(SPACING, radius / STEPS_PER_RADIUS);
        int[] n = new int[3];
        Arrays.setAll(n, axis -> (int) Math.ceil(lattice.vectors().row(axis).norm() / spacing - 1e-3));
        Shape grid = new Shape(n[0], n[1], n[2]);
        List<Vector3> faces = faces(lattice);
        double[] values = new double[grid.size()];
        Arrays.setAll(values, point -> smoothPart(distance(lattice.position(grid.position(point)), faces)));
        FieldTransform transform = FieldTransform.within(lattice, grid, Math.pow(0.999 * Math.PI / spacing, 2) / 2);
        this.waves = transform.waves();
        this.smooth = transform.toWaves(values);
    }

    /** At a Cartesian vector of the reciprocal lattice, which may be zero. */
    public double at(Vector3 wave) {
        double square = wave.dot(wave);
        int index = waves.indexOf(lattice.reducedWaveVector(wave));
        if (index < 0) {
            return 4 * Math.PI / square;
        }
        double near =
                square < 1e-12 ? Math.PI / (eta * eta) : -4 * Math.PI * Math.expm1(-square / (4 * eta * eta)) / square;
        // The exact transform is never negative, but the grid's may be near its shortest waves.
        return Math.max(0, near + lattice.volume() * smooth[2 * index]);
    }

    private double smoothPart(double r) {
        return r == 0 ? 2 * eta / Math.sqrt(Math.PI) : (eta * r > 5 ? 1 : Erf.erf(eta * r)) / r;
    }

    /** The lattice vectors whose bisecting planes bound the cell: the shortest of each class modulo twice the lattice. */
    private static List<Vector3> faces(Lattice lattice) {
        // The reciprocal lattice of the reciprocal lattice is the lattice.
        Lattice dual = new Lattice(lattice.reciprocal());
        return IntStream.range(1, 8)
                .mapToObj(bits -> new Vector3(bits & 1, (bits >> 1) & 1, bits >> 2).times(0.5))
                .map(half -> lattice.position(dual.shortestEquivalent(half).times(2)))
                .toList();
    }

    /** From a point to the nearest lattice vector. */
    private static double distance(Vector3 point, List<Vector3> faces) {
        Vector3 rest = point;
        for (boolean moved = true; moved; ) {
            moved = false;
            for (Vector3 face : faces) {
                double along = rest.dot(face) / face.dot(face);
                if (Math.abs(along) > 0.5 + 1e-9) {
                    rest = rest.minus(face.times(Math.rint(along)));
                    moved = true;
                }
            }
        }
        return rest.norm();
    }
}
