package org.shredgw.crystal;

import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * Where the atoms lie between two lattice planes. Lengths are across the planes, in bohr.
 *
 * @param centre the reduced coordinate halfway between the outermost atoms, which may straddle the cell's boundary
 * @param thickness from one outermost atom to the other
 * @param height from plane to plane
 */
public record Layer(double centre, double thickness, double height) {

    /** Across the planes that the other two lattice vectors span. */
    public static Layer across(Crystal crystal, int axis) {
        return across(crystal, Matrix3.IDENTITY.row(axis));
    }

    /** Across the planes of a reduced reciprocal lattice vector. */
    public static Layer across(Crystal crystal, Vector3 normal) {
        double height = 2 * Math.PI / crystal.lattice().waveVector(normal).norm();
        if (crystal.atoms().isEmpty()) {
            // An electron gas fills its cell.
            return new Layer(0, height, height);
        }
        double[] levels = crystal.atoms().stream()
                .mapToDouble(atom -> atom.position().dot(normal))
                .map(level -> level - Math.floor(level))
                .sorted()
                .toArray();
        double bottom = levels[0];
        double gap = levels[0] + 1 - levels[levels.length - 1];
        for (int i = 1; i < levels.length; i++) {
            if (levels[i] - levels[i - 1] > gap) {
                gap = levels[i] - levels[i - 1];
                bottom = levels[i];
            }
        }
        return new Layer(bottom + (1 - gap) / 2, (1 - gap) * height, height);
    }

    /** The empty space between the atoms and their next image. */
    public double vacuum() {
        return height - thickness;
    }

    /** A reduced coordinate as a distance from the centre, between −½ and ½. */
    public double offset(double coordinate) {
        return coordinate - centre - Math.rint(coordinate - centre);
    }
}
