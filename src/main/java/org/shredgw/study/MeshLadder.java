package org.shredgw.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.crystal.KMesh;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * The k meshes that a search for an accuracy climbs through. Every mesh holds the coarsest one.
 *
 * @param power the error of a mesh falls as N_k to minus this
 */
record MeshLadder(List<KMesh> meshes, int power) {
    /** In 1/bohr. A zone smaller than this is sampled well enough at Γ to start from there. */
    private static final double SMALL_ZONE = 0.5;

    /** In bohr. In a narrower supercell a slab screens nothing like itself, and a wire's screening reaches twice as far. */
    private static final double LEAST_SLAB_WIDTH = 13.5;

    private static final double LEAST_WIRE_WIDTH = 27;
    private static final int MOST_DIVISIONS = 32;
    private static final int MOST_ALONG_WIRE = 96;

    /** @param held the user's mesh, which ends the ladder */
    static MeshLadder of(Zone zone, boolean metal, Optional<KMesh> held) {
        int open = zone.open().count();
        int least = open == 0
                ? (zone.widest() < SMALL_ZONE ? 1 : 2)
                : open == 3 ? 1 : zone.divisionsFor(open == 1 ? LEAST_SLAB_WIDTH : LEAST_WIRE_WIDTH);
        // Two points a side cannot see a Fermi surface.
        int first = metal ? 2 * least : least;
        Shape coarsest = zone.even(first, new Shape(1, 1, 1));
        List<KMesh> meshes = held.map(mesh -> upTo(mesh, coarsest))
                .orElseGet(() -> divisions(first, open)
                        .mapToObj(n -> zone.even(n, coarsest))
                        .distinct()
                        .map(shape -> KMesh.regular(shape, Vector3.ZERO))
                        .toList());
        // What stands for q = 0 leaves 1/N_k in a crystal and in a slab. A wire's induced potential falls off faster.
        return new MeshLadder(meshes, open == 2 ? 2 : 1);
    }

    double error(int rung) {
        return Math.pow(meshes.get(rung).size(), -power);
    }

    /** With fewer periodic axes, the steps are longer, so that each still multiplies the points. */
    private static IntStream divisions(int first, int open) {
        int most = Math.max(first, open == 2 ? MOST_ALONG_WIRE : MOST_DIVISIONS);
        return IntStream.iterate(
                first, n -> n <= most, n -> n + (open == 0 ? first : open == 1 ? Math.min(n, 2 * first) : n));
    }

    private static List<KMesh> upTo(KMesh held, Shape coarsest) {
        Shape part = partOf(held.shape(), coarsest);
        return held.shift().norm() == 0 && part.size() < held.size()
                ? List.of(KMesh.regular(part, Vector3.ZERO), held)
                : List.of(held);
    }

    /** The coarsest part of a mesh that has at least {@code least} points along each axis. */
    private static Shape partOf(Shape mesh, Shape least) {
        int[] counts = new int[3];
        Arrays.setAll(
                counts,
                axis -> IntStream.rangeClosed(least.extent(axis), mesh.extent(axis))
                        .filter(n -> mesh.extent(axis) % n == 0)
                        .findFirst()
                        .orElse(mesh.extent(axis)));
        return new Shape(counts[0], counts[1], counts[2]);
    }
}
