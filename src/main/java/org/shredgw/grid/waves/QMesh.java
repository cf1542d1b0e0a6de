package org.shredgw.grid.waves;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.HalfMesh;
import org.shredgw.grid.Sphere;
import org.shredgw.math.Vector3;

/** Every momentum transfer of the mesh. P and W are real in real space, so −q always follows from q. */
public final class QMesh {
    private final Lattice lattice;
    private final Sphere sphere;
    private final HalfMesh half;
    private final Unfolding unfolding;
    private final List<QPoint> irreducible = new ArrayList<>();
    private final Map<Integer, Image> images = new ConcurrentHashMap<>();

    /** @param realIfPossible whether a mesh of one point gets the real basis */
    public QMesh(GridStates states, double cutoff, boolean realIfPossible) {
        KMesh mesh = states.levels().mesh().unshifted();
        List<Symmetry> group = new ArrayList<>(states.group());
        states.group().forEach(symmetry -> group.add(symmetry.reversed()));
        this.lattice = states.lattice();
        this.sphere = states.settings().sphere();
        this.half = new HalfMesh(mesh, true);
        this.unfolding = Unfolding.reduce(mesh, group);
        boolean real = realIfPossible && mesh.size() == 1;
        for (Vector3 point : unfolding.stored()) {
            Vector3 q = lattice.shortestEquivalent(point);
            GSphere waves = GSphere.around(lattice, sphere == Sphere.SHIFTED ? q : Vector3.ZERO, cutoff);
            irreducible.add(new QPoint(q, real ? waves.positiveHalf() : waves, real));
        }
    }

    /**
     * A transfer as the image of an irreducible one.
     *
     * @param share of its point of the mesh
     */
    public record Image(int irreducible, Symmetry symmetry, WaveMap map, double share) {
        public QPoint transfer() {
            return map.to();
        }
    }

    public Lattice lattice() {
        return lattice;
    }

    public HalfMesh half() {
        return half;
    }

    /** The first is q = 0. Each is a point that {@link #half()} keeps. */
    public List<QPoint> irreducible() {
        return List.copyOf(irreducible);
    }

    public int largestSize() {
        return irreducible.stream().mapToInt(QPoint::size).max().orElse(0);
    }

    /** For a point that {@link #half()} keeps. */
    public Image image(int meshIndex) {
        return images.computeIfAbsent(meshIndex, index -> imageUnder(index, unfolding.operation(index), 1));
    }

    /** The transfers q and −q that a kept point stands for. A centred sphere tells them apart on the zone boundary too. */
    public List<Image> bothSigns(int meshIndex) {
        boolean single = half.multiplicity(meshIndex) == 1;
        if (single && (sphere == Sphere.SHIFTED || meshIndex == 0)) {
            return List.of(image(meshIndex));
        }
        Symmetry operation = unfolding.operation(meshIndex);
        double share = single ? 0.5 : 1;
        return List.of(imageUnder(meshIndex, operation, share), imageUnder(meshIndex, operation.reversed(), share));
    }

    private Image imageUnder(int meshIndex, Symmetry operation, double share) {
        int source = unfolding.source(meshIndex);
        return new Image(source, operation, WaveMap.onto(irreducible.get(source), operation), share);
    }
}
