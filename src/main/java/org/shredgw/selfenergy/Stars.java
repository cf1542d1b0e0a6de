package org.shredgw.selfenergy;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.Vector3;
import org.shredgw.propagator.PairSpace;

/** The q points that the direct sum of Σ needs for each k point of the targets: one of each star under the symmetries of k. */
final class Stars implements Serializable {
    private static final long serialVersionUID = 1L;

    private final KMesh kMesh;
    private final KMesh qMesh;
    private final Map<Integer, Sizes> sizes = new HashMap<>();

    /** @param ofQ how many points each q stands for */
    private record Sizes(int[] ofQ, long stars) implements Serializable {
        static Sizes of(int[] ofQ) {
            return new Sizes(ofQ, IntStream.of(ofQ).filter(size -> size > 0).count());
        }
    }

    /** Only symmetries of the grid are used, since the pair densities on it have no others. */
    Stars(PairSpace pairs, Targets targets) {
        this.kMesh = pairs.states().levels().mesh();
        this.qMesh = pairs.waves().half().mesh();
        // Few points differ in their symmetries, and a fine mesh has too many to visit for each.
        Map<List<Symmetry>, Sizes> bySymmetries = new HashMap<>();
        for (Targets.Range range : targets.ranges()) {
            Vector3 k = kMesh.point(range.meshIndex());
            List<Symmetry> ofK = pairs.grid().group().stream()
                    .filter(s -> s.moveWave(k).minus(k).isIntegral(KMesh.TOLERANCE))
                    .toList();
            sizes.put(
                    range.meshIndex(),
                    bySymmetries.computeIfAbsent(
                            ofK, group -> Sizes.of(pairs.waves().starSizes(group))));
        }
    }

    /** How many points q stands for; 0 if it is not needed. */
    int size(Targets.Range range, Vector3 q) {
        return of(range.meshIndex()).ofQ()[qMesh.indexOf(q)];
    }

    /** The work of some targets, in units of one state's sum over the whole mesh. */
    double work(Targets targets) {
        return targets.ranges().stream()
                .mapToDouble(
                        range -> (double) range.count() * of(range.meshIndex()).stars() / qMesh.size())
                .sum();
    }

    /** The places on the k mesh of the targets, and of each k − q that is needed. */
    Set<Integer> statePoints() {
        Set<Integer> points = new HashSet<>(sizes.keySet());
        sizes.forEach((k, ofK) -> IntStream.range(0, qMesh.size())
                .filter(q -> ofK.ofQ()[q] > 0)
                .forEach(q -> points.add(kMesh.indexOf(kMesh.point(k).minus(qMesh.point(q))))));
        return points;
    }

    private Sizes of(int k) {
        return Objects.requireNonNull(sizes.get(k));
    }
}
