package org.shredgw.grid;

import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.xc.Density;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Where the valence electrons of a slab, a wire or a molecule are. P has a filled state at each end, so it lives only there. */
final class FilledRegion {
    private static final int BISECTIONS = 12;

    private FilledRegion() {}

    /**
     * The reduced distance from the origin, along each axis, beyond which a share of the electrons lie. Only a working cell has
     * its atoms around the origin, so any other cell is filled to its ends.
     */
    static Vector3 reach(GroundState run, double share) {
        double[] reach = {0.5, 0.5, 0.5};
        for (int axis : run.workingCell().map(cell -> cell.open().axes()).orElse(List.of())) {
            reach[axis] = reach(run.wholeIngredients().orElseThrow().density(), axis, share);
        }
        return Vector3.of(reach);
    }

    private static double reach(Density density, int axis, double share) {
        double[] coefficients = density.coefficients(0);
        double[] cosines = IntStream.iterate(
                        0,
                        g -> density.waves().indexOf(Matrix3.IDENTITY.row(axis).times(g)) >= 0,
                        g -> g + 1)
                .mapToDouble(g -> coefficients[
                        2 * density.waves().indexOf(Matrix3.IDENTITY.row(axis).times(g))])
                .toArray();
        double low = 0;
        double high = 0.5;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            if (within(cosines, middle) < 1 - share) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The share of Σ_g c_g cos 2πgx that lies at |x| < h. */
    private static double within(double[] cosines, double h) {
        return 2 * h
                + IntStream.range(1, cosines.length)
                        .mapToDouble(g -> 2 * cosines[g] / cosines[0] * Math.sin(2 * Math.PI * g * h) / (Math.PI * g))
                        .sum();
    }
}
