package org.shredgw.study;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** Chooses meshes that are about equally fine along each periodic axis of a Brillouin zone, with one point along the others. */
record Zone(Lattice lattice, OpenAxes open) {

    /** The longest reciprocal vector along a periodic axis, in 1/bohr; 0 for a molecule. */
    double widest() {
        return open.periodic().stream()
                .mapToDouble(axis -> lattice.reciprocal().row(axis).norm())
                .max()
                .orElse(0);
    }

    /** With {@code n} points along the widest axis, in multiples of {@code unit}. */
    Shape even(int n, Shape unit) {
        int[] counts = new int[3];
        Arrays.setAll(
                counts,
                axis -> open.isOpen(axis)
                        ? 1
                        : unit.extent(axis)
                                * (int) Math.max(
                                        1,
                                        Math.round(n
                                                * lattice.reciprocal().row(axis).norm()
                                                / widest()
                                                / unit.extent(axis))));
        return new Shape(counts[0], counts[1], counts[2]);
    }

    /** The fewest points along the widest axis for which the supercell is at least so wide, in bohr. */
    int divisionsFor(double width) {
        return IntStream.iterate(1, n -> n + 1)
                .filter(n -> width(KMesh.regular(even(n, new Shape(1, 1, 1)), Vector3.ZERO)) >= width)
                .findFirst()
                .orElseThrow();
    }

    /** The shortest distance between the periodic images of a mesh's supercell. */
    double width(KMesh mesh) {
        return open.shortestPeriod(mesh.supercell(lattice));
    }
}
