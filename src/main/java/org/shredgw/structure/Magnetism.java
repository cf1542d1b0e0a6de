package org.shredgw.structure;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.shredgw.math.Vector3;

/**
 * A collinear magnetic order, in Bohr magnetons.
 *
 * @param moments one for each atom; none if the source does not tell
 * @param settled whether a run ended with this order, and did not merely start from it
 * @param fixedTotal the cell's moment, if it is constrained
 */
public record Magnetism(List<Double> moments, boolean settled, OptionalDouble fixedTotal) {
    public static final Magnetism UNKNOWN = of(List.of(), false);

    /** Smaller moments are noise. */
    public static final double NEGLIGIBLE = 0.02;

    public Magnetism {
        moments = List.copyOf(moments);
    }

    public static Magnetism of(List<Double> moments, boolean settled) {
        return new Magnetism(moments, settled, OptionalDouble.empty());
    }

    public static Magnetism none(int atoms) {
        return of(Collections.nCopies(atoms, 0.0), true);
    }

    /** From one number for each atom, or three. Vectors are projected on the longest, with a warning if that loses much. */
    static Magnetism of(double[] values, int atoms, boolean settled, Consumer<String> warnings) {
        if (values.length != 3 * atoms) {
            return of(Arrays.stream(Arrays.copyOf(values, atoms)).boxed().toList(), settled);
        }
        List<Vector3> vectors = IntStream.range(0, atoms)
                .mapToObj(i -> new Vector3(values[3 * i], values[3 * i + 1], values[3 * i + 2]))
                .toList();
        Vector3 longest = Collections.max(vectors, Comparator.comparingDouble(Vector3::norm));
        if (longest.norm() < NEGLIGIBLE) {
            return none(atoms);
        }
        Vector3 axis = longest.unit();
        if (vectors.stream().anyMatch(moment -> moment.cross(axis).norm() > 0.1 * longest.norm())) {
            warnings.accept(
                    "The source's moments are not collinear, and only their parts along one axis are kept, so the"
                            + " magnetic order is a guess. Set dft.moments.");
        }
        return of(vectors.stream().map(axis::dot).toList(), settled);
    }

    public Magnetism fixedAt(OptionalDouble total) {
        return new Magnetism(moments, settled, total);
    }

    public boolean hasMoments() {
        return moments.stream().anyMatch(moment -> Math.abs(moment) >= NEGLIGIBLE);
    }
}
