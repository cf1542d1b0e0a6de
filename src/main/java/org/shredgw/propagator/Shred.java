package org.shredgw.propagator;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.shredgw.grid.HalfMesh;
import org.shredgw.grid.Levels;
import org.shredgw.quadrature.Weight;

/** A window of states with a weight on each: the bands that it keeps at each kept k point, and their factors. */
public final class Shred implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int channel;
    private final int[] firstBands;
    private final double[][] factors;

    /** The factors carry each k point's share of the mesh. */
    public Shred(Levels levels, HalfMesh half, int channel, Weight weight) {
        int[] points = half.points();
        this.channel = channel;
        this.firstBands = new int[points.length];
        this.factors = new double[points.length][];
        double[][] bySource = new double[levels.kPoints().stored().size()][];
        int[] firstBySource = new int[bySource.length];
        for (int j = 0; j < points.length; j++) {
            int source = levels.kPoints().source(points[j]);
            if (bySource[source] == null) {
                double[] energies = levels.atStored(channel, source);
                // Corrected bands may have crossed, so a band inside the range can lie outside the window.
                int[] covered = IntStream.range(0, energies.length)
                        .filter(n -> weight.covers(energies[n]))
                        .toArray();
                int end = covered.length == 0 ? 0 : covered[covered.length - 1] + 1;
                firstBySource[source] = covered.length == 0 ? 0 : covered[0];
                bySource[source] = Arrays.stream(energies, firstBySource[source], end)
                        .map(weight::at)
                        .toArray();
            }
            firstBands[j] = firstBySource[source];
            factors[j] = bySource[source].clone();
            for (int n = 0; n < factors[j].length; n++) {
                factors[j][n] *=
                        half.multiplicity(points[j]) / (double) half.mesh().size();
            }
        }
    }

    int channel() {
        return channel;
    }

    int firstBand(int point) {
        return firstBands[point];
    }

    double[] factors(int point) {
        return factors[point];
    }

    int totalBands() {
        return Arrays.stream(factors).mapToInt(each -> each.length).sum();
    }
}
