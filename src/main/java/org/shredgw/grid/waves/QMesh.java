package org.shredgw.grid.waves;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.HalfMesh;
import org.shredgw.grid.Sphere;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * The irreducible momentum transfers q of a mesh, each with its plane waves q + G. The first is q = 0. P and W are given at
 * these points, and follow at all others by symmetry and time reversal.
 */
@PublicApi
public final class QMesh implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Lattice lattice;
    private final OpenAxes open;
    private final double depth;
    private final List<Symmetry> group;
    private final Sphere sphere;
    private final double cutoff;
    private final HalfMesh half;
    private final Unfolding unfolding;
    private final List<QPoint> irreducible;
    private transient Map<Integer, Image> images = new ConcurrentHashMap<>();

    /** @param realIfPossible whether a mesh of one point gets the real basis */
    @Internal
    public QMesh(GridStates states, double cutoff, boolean realIfPossible) {
        this(
                states.lattice(),
                states.open(),
                states.open().depth(states.groundState().crystal()),
                states.levels().mesh().unshifted(),
                states.group(),
                states.settings().sphere(),
                cutoff,
                realIfPossible);
    }

    private QMesh(
            Lattice lattice,
            OpenAxes open,
            double depth,
            KMesh mesh,
            List<Symmetry> group,
            Sphere sphere,
            double cutoff,
            boolean realIfPossible) {
        this.lattice = lattice;
        this.open = open;
        this.depth = depth;
        this.group = group;
        this.sphere = sphere;
        this.cutoff = cutoff;
        this.half = new HalfMesh(mesh, true);
        this.unfolding = Unfolding.reduce(
                mesh,
                Stream.concat(group.stream(), group.stream().map(Symmetry::reversed))
                        .toList());
        boolean real = realIfPossible && mesh.size() == 1;
        this.irreducible = unfolding.stored().stream()
                .map(lattice::shortestEquivalent)
                .map(q -> {
                    GSphere waves = GSphere.around(lattice, sphere == Sphere.SHIFTED ? q : Vector3.ZERO, cutoff);
                    return new QPoint(q, real ? waves.positiveHalf() : waves, real);
                })
                .toList();
    }

    /** How many irreducible points there are. */
    public int size() {
        return irreducible.size();
    }

    /** In reduced coordinates, within the first Brillouin zone. */
    public double[] point(int q) {
        return irreducible.get(q).q().toArray();
    }

    /** Three Miller indices for each G, in the order of the rows and columns of every matrix at this q. */
    public int[][] millerIndices(int q) {
        return new PlaneWaves(irreducible.get(q)).millerIndices();
    }

    /** The Cartesian q + G, in 1/bohr and in the order of {@link #millerIndices}. */
    public double[][] waveVectors(int q) {
        return Arrays.stream(millerIndices(q))
                .map(g -> lattice.waveVector(irreducible.get(q).q().plus(new Vector3(g[0], g[1], g[2])))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The cutoff of the waves, in Hartree. */
    public double cutoff() {
        return cutoff;
    }

    /**
     * A q point as the image of an irreducible one.
     *
     * @param share of its point of the mesh
     */
    @Internal
    public record Image(int irreducible, Symmetry symmetry, WaveMap map, double share) {
        public QPoint point() {
            return map.to();
        }
    }

    @Internal
    public Lattice lattice() {
        return lattice;
    }

    /** The axes along which the Coulomb interaction is truncated. */
    @Internal
    public OpenAxes open() {
        return open;
    }

    /** See {@link OpenAxes#depth}. */
    @Internal
    public double depth() {
        return depth;
    }

    /** The symmetries that relate the points, besides time reversal. */
    @Internal
    public List<Symmetry> group() {
        return group;
    }

    @Internal
    public HalfMesh half() {
        return half;
    }

    /** The irreducible points. Each is one that {@link #half()} keeps. */
    @Internal
    public List<QPoint> irreducible() {
        return irreducible;
    }

    @Internal
    public QPoint gamma() {
        return irreducible.get(0);
    }

    /** Whether both have the same points, and cut off their waves in the same way. */
    @Internal
    public boolean hasMeshOf(QMesh other) {
        return sphere == other.sphere
                && half.mesh().points().equals(other.half.mesh().points());
    }

    /** Whether another mesh is of the same crystal, and has all these points and waves. */
    @Internal
    public boolean isPartOf(QMesh other) {
        Matrix3 change = lattice.vectors().plus(other.lattice.vectors().times(-1));
        return rows(change).stream().allMatch(row -> row.norm() < 1e-6)
                && open.equals(other.open)
                && cutoff <= other.cutoff * (1 + 1e-9)
                && half.mesh().points().stream().allMatch(q -> other.half.mesh().indexOf(q) >= 0);
    }

    /** The point with the most waves. */
    @Internal
    public QPoint largest() {
        return Collections.max(irreducible, Comparator.comparingInt(QPoint::size));
    }

    /** The memory of one matrix at every irreducible point. */
    @Internal
    public double matrixBytes(Precision precision) {
        return irreducible.stream().mapToDouble(q -> q.matrixBytes(precision)).sum();
    }

    /** The irreducible point that a point of the mesh is an image of. */
    @Internal
    public int irreducibleOf(int meshIndex) {
        return unfolding.source(meshIndex);
    }

    /** For a point that {@link #half()} keeps. */
    @Internal
    public Image image(int meshIndex) {
        return images.computeIfAbsent(meshIndex, index -> imageUnder(index, unfolding.operation(index), 1));
    }

    /** The points q and −q that a kept point stands for. A centred sphere tells them apart on the zone boundary too. */
    @Internal
    public List<Image> bothSigns(int meshIndex) {
        boolean single = half.multiplicity(meshIndex) == 1;
        if (single && (sphere == Sphere.SHIFTED || meshIndex == 0)) {
            return List.of(image(meshIndex));
        }
        Symmetry operation = unfolding.operation(meshIndex);
        double share = single ? 0.5 : 1;
        return List.of(imageUnder(meshIndex, operation, share), imageUnder(meshIndex, operation.reversed(), share));
    }

    /**
     * For a sum over q that belongs to a whole degenerate set at k: how many points each point of the mesh stands for. The
     * symmetries of k make the terms of a star equal, so all but one point of each get 0.
     */
    @Internal
    public int[] starSizes(List<Symmetry> symmetries) {
        KMesh mesh = half.mesh();
        List<Symmetry> used = symmetries.stream()
                .filter(s -> sphere == Sphere.SHIFTED && mesh.isKeptBy(s))
                .toList();
        int[] sizes = new int[mesh.size()];
        boolean[] seen = new boolean[mesh.size()];
        for (int q = 0; q < sizes.length; q++) {
            if (!seen[q]) {
                seen[q] = true;
                sizes[q] = 1;
                for (Symmetry symmetry : used) {
                    int image = mesh.indexOf(symmetry.moveWave(mesh.point(q)));
                    sizes[q] += seen[image] ? 0 : 1;
                    seen[image] = true;
                }
            }
        }
        return sizes;
    }

    /** For a file: rows of three numbers with the lattice, the mesh, the choice of waves, each symmetry, any open axes and their depth. */
    @Internal
    public Matrix stored() {
        Shape shape = half.mesh().shape();
        List<Vector3> rows = new ArrayList<>(rows(lattice.vectors()));
        rows.addAll(rows(half.mesh().steps()));
        rows.add(new Vector3(shape.n1(), shape.n2(), shape.n3()));
        rows.add(new Vector3(cutoff, sphere == Sphere.CENTRED ? 1 : 0, gamma().real() ? 1 : 0));
        for (Symmetry symmetry : group) {
            rows.addAll(rows(symmetry.rotation()));
            rows.add(symmetry.translation());
            rows.add(new Vector3(symmetry.timeReversal() ? 1 : 0, 0, 0));
        }
        if (open.count() > 0) {
            rows.add(open.periodicPart(new Vector3(1, 1, 1)));
            rows.add(new Vector3(depth, 0, 0));
        }
        return Matrix.of(rows.stream().map(Vector3::toArray).toArray(double[][]::new));
    }

    /** Closes what {@link #stored} gave. */
    @Internal
    public static QMesh restore(Matrix stored) {
        try (stored) {
            List<Symmetry> group = new ArrayList<>();
            for (int row = 8; row + 5 <= stored.rows(); row += 5) {
                group.add(new Symmetry(
                        matrix(stored, row), Vector3.of(stored.row(row + 3)), stored.get(row + 4, 0) == 1));
            }
            Shape shape = new Shape((int) stored.get(6, 0), (int) stored.get(6, 1), (int) stored.get(6, 2));
            Sphere sphere = stored.get(7, 1) == 1 ? Sphere.CENTRED : Sphere.SHIFTED;
            int rest = 8 + 5 * group.size();
            return new QMesh(
                    new Lattice(matrix(stored, 0)),
                    new OpenAxes(Stream.of(0, 1, 2)
                            .filter(axis -> stored.rows() > rest && stored.get(rest, axis) == 0)
                            .toList()),
                    stored.rows() > rest + 1 ? stored.get(rest + 1, 0) : 0,
                    KMesh.of(shape, matrix(stored, 3)),
                    group,
                    sphere,
                    stored.get(7, 0),
                    stored.get(7, 2) == 1);
        }
    }

    private static List<Vector3> rows(Matrix3 matrix) {
        return List.of(matrix.row1(), matrix.row2(), matrix.row3());
    }

    private static Matrix3 matrix(Matrix stored, int first) {
        return new Matrix3(
                Vector3.of(stored.row(first)), Vector3.of(stored.row(first + 1)), Vector3.of(stored.row(first + 2)));
    }

    private Image imageUnder(int meshIndex, Symmetry operation, double share) {
        int source = unfolding.source(meshIndex);
        return new Image(source, operation, WaveMap.onto(irreducible.get(source), operation), share);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        images = new ConcurrentHashMap<>();
    }
}
