package org.shredgw.crystal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shredgw.math.Vector3;

/** How every point of a mesh follows from a few stored points by symmetry. */
public final class Unfolding implements Serializable {
    private static final long serialVersionUID = 1L;

    private final KMesh mesh;
    private final List<Vector3> stored;
    private final List<Symmetry> group;
    private final int[] sources;
    private final Symmetry[] operations;

    private Unfolding(KMesh mesh, List<Vector3> stored, List<Symmetry> symmetries) {
        this.mesh = mesh;
        this.stored = List.copyOf(stored);
        this.group = symmetries.stream().filter(mesh::isKeptBy).toList();
        this.sources = new int[mesh.size()];
        this.operations = new Symmetry[mesh.size()];
        Arrays.fill(sources, -1);
        // A stored point supplies itself first. Operations that keep the mesh are then preferred to those that do not.
        cover(List.of(Symmetry.IDENTITY));
        cover(group);
        cover(symmetries);
    }

    /**
     * Unfolds reduced points onto a known mesh; empty if they do not cover it.
     *
     * @param symmetries the whole group, with the operations that hold time reversal listed too
     */
    public static Optional<Unfolding> onto(KMesh mesh, List<Vector3> stored, List<Symmetry> symmetries) {
        Unfolding unfolding = new Unfolding(mesh, stored, symmetries);
        return Arrays.stream(unfolding.sources).allMatch(source -> source >= 0)
                ? Optional.of(unfolding)
                : Optional.empty();
    }

    /** Finds the mesh that a list of reduced points and their images form; empty for a path or an incomplete mesh. */
    public static Optional<Unfolding> detect(List<Vector3> stored, List<Symmetry> symmetries) {
        List<Vector3> images = new ArrayList<>(stored);
        for (Symmetry symmetry : symmetries) {
            stored.forEach(k -> images.add(symmetry.moveWave(k)));
        }
        return KMesh.through(images)
                .flatMap(mesh -> onto(mesh, stored, symmetries))
                .or(() -> KMesh.through(stored).flatMap(mesh -> onto(mesh, stored, symmetries)));
    }

    /** Stores one point of each star of the mesh: the first in the mesh's order. */
    public static Unfolding reduce(KMesh mesh, List<Symmetry> symmetries) {
        List<Symmetry> group = symmetries.stream().filter(mesh::isKeptBy).toList();
        boolean[] seen = new boolean[mesh.size()];
        List<Vector3> irreducible = new ArrayList<>();
        for (int index = 0; index < seen.length; index++) {
            if (!seen[index]) {
                Vector3 k = mesh.point(index);
                irreducible.add(k);
                group.forEach(symmetry -> seen[mesh.indexOf(symmetry.moveWave(k))] = true);
            }
        }
        return new Unfolding(mesh, irreducible, group);
    }

    public KMesh mesh() {
        return mesh;
    }

    /** The stored points, in reduced coordinates. */
    public List<Vector3> stored() {
        return stored;
    }

    /** The operations that map the mesh onto itself. */
    public List<Symmetry> group() {
        return group;
    }

    /** The stored point that a point of the mesh comes from. */
    public int source(int meshIndex) {
        return sources[meshIndex];
    }

    /** The operation that takes the stored point to this point of the mesh, up to a reciprocal lattice vector. */
    public Symmetry operation(int meshIndex) {
        return operations[meshIndex];
    }

    /** The share of the mesh that each stored point stands for. */
    public double[] weights() {
        double[] weights = new double[stored.size()];
        for (int source : sources) {
            weights[source] += 1.0 / sources.length;
        }
        return weights;
    }

    private void cover(List<Symmetry> symmetries) {
        for (Symmetry symmetry : symmetries) {
            for (int source = 0; source < stored.size(); source++) {
                int index = mesh.indexOf(symmetry.moveWave(stored.get(source)));
                if (index >= 0 && sources[index] < 0) {
                    sources[index] = source;
                    operations[index] = symmetry;
                }
            }
        }
    }
}
