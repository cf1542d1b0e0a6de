package org.shredgw.coulomb;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Vector3;
import org.shredgw.quadrature.GaussRule;

/**
 * The q mesh of a slab around q = 0, in Cartesian coordinates.
 *
 * <p>A sum over a mesh integrates a smooth periodic function almost exactly. If f has a cusp or a pole at q = 0, the sum is
 * right once that point has the value ⟨f⟩ = ∫ f/(area of a cell) − Σ_{q≠0} f. That is the average of f over the cell of
 * q = 0, plus what the averages over the other cells add to their mesh values. Only the neighbourhood of q = 0 matters, so
 * both terms are faded out some cells away.
 */
final class PlanarMesh implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The fade is an error function. Its width is in steps of the mesh, and its radius in widths. */
    private static final double FADE_WIDTH = 1.5;

    private static final int FADE_RADIUS = 4;

    /** The radial panels halve so many times towards q = 0, where screening sets in on the scale 1/2πα. */
    private static final int HALVINGS = 12;

    private static final int ANGLES = 48;
    private static final GaussRule RADII = GaussRule.legendre(6);

    private final Vector3 normal;
    private final double width;

    /** The points of the mesh within the fade, without q = 0, shortest first. */
    private final List<Vector3> points;

    private final List<Vector3> neighbours;

    /** @param normal a unit vector */
    PlanarMesh(Lattice supercell, Vector3 normal) {
        this.normal = normal;
        // The plane's own periods may be longer than the cell is high.
        List<Vector3> shortest = inPlane(
                supercell,
                normal,
                IntStream.range(0, 3)
                        .mapToDouble(axis -> supercell.reciprocal().row(axis).norm())
                        .max()
                        .orElseThrow());
        Vector3 first = shortest.get(0);
        Vector3 second = shortest.stream()
                .filter(q -> first.cross(q).norm() > 1e-3 * first.norm() * q.norm() && first.dot(q) <= 0)
                .findFirst()
                .orElseThrow();
        this.neighbours = List.of(first, second, first.plus(second).times(-1));
        this.width = FADE_WIDTH * second.norm();
        this.points = inPlane(supercell, normal, 2 * FADE_RADIUS * width);
    }

    /** One of each of the three pairs ±q around q = 0. They add up to zero. */
    List<Vector3> neighbours() {
        return neighbours;
    }

    /** ⟨f⟩, for an even f. */
    double average(ToDoubleFunction<Vector3> function) {
        double sum = 0;
        for (Vector3 q : points) {
            sum -= fade(q.norm()) * function.applyAsDouble(q);
        }
        List<Vector3> directions = circle(1, ANGLES);
        for (int panel = -HALVINGS; panel < 2 * FADE_RADIUS; panel++) {
            double from = edge(panel);
            double length = edge(panel + 1) - from;
            for (int i = 0; i < RADII.size(); i++) {
                double radius = from + length * (RADII.node(i) + 1) / 2;
                double weight = Math.PI / ANGLES * radius * length * RADII.weight(i) * fade(radius) / cellArea();
                for (Vector3 direction : directions) {
                    sum += weight * function.applyAsDouble(direction.times(radius));
                }
            }
        }
        return sum;
    }

    /** Evenly spaced points on one half of a circle around q = 0. */
    List<Vector3> circle(double radius, int count) {
        Vector3 x = neighbours.get(0).times(radius / neighbours.get(0).norm());
        Vector3 y = normal.cross(x);
        return IntStream.range(0, count)
                .mapToObj(j -> x.times(Math.cos(Math.PI * j / count)).plus(y.times(Math.sin(Math.PI * j / count))))
                .toList();
    }

    /** The numbers c_j with ⟨q qᵀ f⟩ = Σ_j c_j q_j q_jᵀ, over the {@link #neighbours}. */
    double[] secondMoments(ToDoubleFunction<Vector3> function) {
        double[] moments = new double[3];
        Arrays.setAll(moments, j -> {
            // Each of these is at right angles to one of the other neighbours, so only the term of q_j remains.
            Vector3 a = normal.cross(neighbours.get((j + 1) % 3));
            Vector3 b = normal.cross(neighbours.get((j + 2) % 3));
            return -average(q -> a.dot(q) * b.dot(q) * function.applyAsDouble(q)) / (cellArea() * cellArea());
        });
        return moments;
    }

    private double cellArea() {
        return neighbours.get(0).cross(neighbours.get(1)).norm();
    }

    private double edge(int panel) {
        return panel == -HALVINGS ? 0 : width * (panel > 0 ? panel : Math.pow(2, panel - 1.0));
    }

    private double fade(double radius) {
        return Erf.erfc(radius / width - FADE_RADIUS) / 2;
    }

    private static List<Vector3> inPlane(Lattice supercell, Vector3 normal, double radius) {
        GSphere sphere = GSphere.around(supercell, Vector3.ZERO, radius * radius / 2);
        return IntStream.range(0, sphere.size())
                .mapToObj(i -> supercell.waveVector(sphere.vector(i)))
                .filter(q -> q.norm() > 0 && Math.abs(q.dot(normal)) < 1e-3 * q.norm())
                .sorted(Comparator.comparingDouble(Vector3::norm))
                .toList();
    }
}
