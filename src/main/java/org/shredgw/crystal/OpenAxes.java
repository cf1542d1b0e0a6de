package org.shredgw.crystal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * The lattice vectors along which a system ends in vacuum: one for a slab, two for a wire and three for a molecule.
 *
 * @param axes ascending, counted from 0
 */
public record OpenAxes(List<Integer> axes) implements Serializable {
    public static final OpenAxes NONE = new OpenAxes(List.of());

    /** An empty layer of this many bohr makes a direction open. Layered crystals such as graphite stay below 7.5. */
    public static final double LEAST_VACUUM = 10;

    /** What the valence electrons add to the thickness of the nuclei, both sides together, in bohr. */
    private static final double SKIN = 5;

    /** The mean distance along an axis between two places in the polarisable shell of one atom, in bohr. */
    private static final double ATOM_DEPTH = 1.7;

    /** Puts the images along an open axis out of reach. */
    private static final double FAR = 64;

    public OpenAxes {
        axes = List.copyOf(axes);
    }

    /** A named truncation takes the axes with the most vacuum, however little that is. */
    public static OpenAxes of(Crystal crystal, Truncation truncation) {
        Stream<Integer> widestFirst = Stream.of(0, 1, 2)
                .sorted(Comparator.comparingDouble(
                        axis -> -Layer.across(crystal, axis).vacuum()));
        Stream<Integer> open = truncation == Truncation.AUTO
                ? widestFirst.filter(axis -> isWide(Layer.across(crystal, axis)))
                : widestFirst.limit(truncation.openAxes());
        return new OpenAxes(open.sorted().toList());
    }

    /** Whether a layer's vacuum is enough to call its direction open. */
    public static boolean isWide(Layer layer) {
        return layer.vacuum() >= LEAST_VACUUM - 1e-6;
    }

    public boolean isOpen(int axis) {
        return axes.contains(axis);
    }

    public int count() {
        return axes.size();
    }

    /** The other axes, ascending. */
    public List<Integer> periodic() {
        return Stream.of(0, 1, 2).filter(axis -> !isOpen(axis)).toList();
    }

    /** Never {@link Truncation#AUTO}. */
    public Truncation kind() {
        return Truncation.of(count());
    }

    /** The share of a cell's volume that is not vacuum. */
    public double filledShare(Crystal crystal) {
        return axes.stream()
                .map(axis -> Layer.across(crystal, axis))
                .mapToDouble(layer -> Math.min(1, (layer.thickness() + SKIN) / layer.height()))
                .reduce(1, (a, b) -> a * b);
    }

    /** The empty layer across each open axis, in bohr. */
    public DoubleSummaryStatistics vacuum(Crystal crystal) {
        return axes.stream()
                .mapToDouble(axis -> Layer.across(crystal, axis).vacuum())
                .summaryStatistics();
    }

    /** The mean distance across a slab between two places that polarise, in bohr; 0 for any other system. */
    public double depth(Crystal crystal) {
        if (count() != 1) {
            return 0;
        }
        Layer layer = Layer.across(crystal, axes.get(0));
        double[] levels = crystal.atoms().stream()
                .mapToDouble(
                        atom -> layer.height() * layer.offset(atom.position().get(axes.get(0))))
                .toArray();
        return Arrays.stream(levels)
                .flatMap(level -> Arrays.stream(levels).map(other -> Math.hypot(level - other, ATOM_DEPTH)))
                .average()
                .orElse(0);
    }

    /** The shortest distance between images along the periodic axes of a lattice. */
    public double shortestPeriod(Lattice lattice) {
        Matrix3 apart = Matrix3.diagonal(isOpen(0) ? FAR : 1, isOpen(1) ? FAR : 1, isOpen(2) ? FAR : 1);
        return new Lattice(apart.times(lattice.vectors())).shortestVector();
    }

    /** The same counts of a mesh, with one point along each open axis. */
    public Shape flatten(Shape mesh) {
        return new Shape(isOpen(0) ? 1 : mesh.n1(), isOpen(1) ? 1 : mesh.n2(), isOpen(2) ? 1 : mesh.n3());
    }

    /** The part of a reduced vector along the periodic axes. */
    public Vector3 periodicPart(Vector3 reduced) {
        return new Vector3(isOpen(0) ? 0 : reduced.x(), isOpen(1) ? 0 : reduced.y(), isOpen(2) ? 0 : reduced.z());
    }
}
