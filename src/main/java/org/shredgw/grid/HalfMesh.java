package org.shredgw.grid;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.shredgw.crystal.KMesh;
import org.shredgw.math.Matrix3;

/** The points of a mesh that are kept when each −k is the conjugate of k, or else all of them. */
public final class HalfMesh implements Serializable {
    private static final long serialVersionUID = 1L;

    private final KMesh mesh;
    private final boolean halved;
    private final int[] partners;
    private final int[] kept;

    public HalfMesh(KMesh mesh, boolean halved) {
        this.mesh = mesh;
        this.halved = halved;
        this.partners = IntStream.range(0, mesh.size())
                .map(k -> halved ? mesh.indexOf(mesh.point(k).times(-1)) : k)
                .toArray();
        this.kept =
                IntStream.range(0, mesh.size()).filter(k -> partners[k] >= k).toArray();
    }

    /** Halved where time reversal keeps the mesh and is plain conjugation, which it is not for spinors. */
    public static HalfMesh of(Levels levels) {
        boolean reversible = levels.kPoints().group().stream()
                .anyMatch(s -> s.timeReversal() && s.rotation().equals(Matrix3.IDENTITY));
        return new HalfMesh(levels.mesh(), reversible && levels.spin().components() == 1);
    }

    public KMesh mesh() {
        return mesh;
    }

    /** Whether sums over the mesh are real. */
    public boolean isHalved() {
        return halved;
    }

    public int size() {
        return kept.length;
    }

    /** Indices into the whole mesh, ascending. */
    public int[] points() {
        return kept.clone();
    }

    /** The kept one of k and −k. */
    public int representative(int meshIndex) {
        return Math.min(meshIndex, partners[meshIndex]);
    }

    /** How many points of the mesh a kept point stands for. */
    public int multiplicity(int meshIndex) {
        return partners[meshIndex] == meshIndex ? 1 : 2;
    }
}
