package org.shredgw.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/**
 * The degenerate sets around some bands of one stored k point. Sums over irreducible rows are right only for whole sets, so
 * where the eigenvalues leave a doubt (a loosely converged or nearly symmetric run, or the end of the file) the states
 * themselves decide: a set is what the symmetries of k turn into one another.
 */
public final class Multiplets implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Levels closer than this, in Hartree, are degenerate. */
    public static final double DEGENERATE = 1e-5;

    /** Levels farther apart than this are not. */
    private static final double DISTINCT = 1e-3;
    /** No set, even with another between its members, reaches farther. */
    private static final int REACH = 12;

    private static final double LEAK = 0.01;

    private final int low;
    /** Whether a set ends just below band {@code low + i}. */
    private final boolean[] boundaries;

    /** For the sets that hold bands {@code from} up to, but without, {@code to}. */
    public Multiplets(GroundState run, int channel, int point, int from, int to) {
        double[] energies = run.bands().energies(channel, point);
        int first = from;
        while (first > 0 && gapBelow(energies, first) < (from - first < REACH ? DISTINCT : DEGENERATE)) {
            first--;
        }
        int end = to;
        while (end < energies.length && gapBelow(energies, end) < (end - to < REACH ? DISTINCT : DEGENERATE)) {
            end++;
        }
        this.low = first;
        this.boundaries = new boolean[end - first + 1];
        boolean doubt = end == energies.length
                || IntStream.range(first + 1, end)
                        .anyMatch(b -> gapBelow(energies, b) >= DEGENERATE && gapBelow(energies, b) < DISTINCT);
        double[][] mixing = doubt ? mixing(run, channel, point, first, end) : new double[0][];
        for (int band = first; band <= end; band++) {
            boolean apart = band == first || band == energies.length || gapBelow(energies, band) >= DEGENERATE;
            boundaries[band - first] =
                    apart && (mixing.length == 0 || leak(mixing, band - first, band == energies.length) < LEAK);
        }
    }

    /** The first band of the set that holds {@code band}. For one past the file's last band: of the set that the file cuts. */
    public int start(int band) {
        int start = band;
        while (start > low && !boundaries[start - low]) {
            start--;
        }
        return start;
    }

    /** The band after the set that holds {@code band}. */
    public int end(int band) {
        int end = band + 1;
        while (end < low + boundaries.length - 1 && !boundaries[end - low]) {
            end++;
        }
        return end;
    }

    private static double gapBelow(double[] energies, int band) {
        return energies[band] - energies[band - 1];
    }

    /** The weight that the symmetries of k move from the bands below a boundary to those above it. It is zero between sets. */
    private static double leak(double[][] mixing, int boundary, boolean endOfFile) {
        if (endOfFile) {
            return 1 - Arrays.stream(mixing[boundary - 1]).sum();
        }
        double sum = 0;
        for (int m = 0; m < boundary; m++) {
            sum += Arrays.stream(mixing[m], boundary, mixing.length).sum();
        }
        return sum;
    }

    /** The mean of |⟨m|S n⟩|² over the symmetries S of k; empty if none can mix states. */
    private static double[][] mixing(GroundState run, int channel, int point, int from, int to) {
        Vector3 k = run.kPoints().stored().get(point);
        List<Symmetry> littleGroup = run.kPoints().group().stream()
                .filter(symmetry -> symmetry.moveWave(k).minus(k).isIntegral(KMesh.TOLERANCE))
                .toList();
        if (Grid.order(littleGroup) <= 1) {
            return new double[0][];
        }
        double[][] mixing = new double[to - from][to - from];
        try (BlochStates states = run.wavefunctions().load(channel, point, to);
                StateMover mover = new StateMover(
                        states.bandRange(from, to - from), run.crystal().lattice(), Precision.DOUBLE);
                StateMover.Moved original = mover.move(Symmetry.IDENTITY, k)) {
            for (Symmetry symmetry : littleGroup) {
                try (StateMover.Moved moved = mover.move(symmetry, k)) {
                    addOverlaps(original, moved, states.real(), 1.0 / littleGroup.size(), mixing);
                }
            }
        }
        return mixing;
    }

    private static void addOverlaps(
            StateMover.Moved first, StateMover.Moved second, boolean real, double weight, double[][] squares) {
        int count = squares.length;
        // A lattice that is only nearly symmetric can move a wave across the rim of the sphere.
        int[] places = IntStream.range(0, first.waves().size())
                .map(i -> second.waves().indexOf(first.waves().vector(i)))
                .toArray();
        int[] shared =
                IntStream.range(0, places.length).filter(i -> places[i] >= 0).toArray();
        int[] images = IntStream.of(shared).map(i -> places[i]).toArray();
        try (ComplexMatrix overlaps = ComplexMatrix.zeros(Precision.DOUBLE, count, count, real)) {
            for (int s = 0; s < first.components().size(); s++) {
                try (ComplexMatrix bras = ComplexMatrix.interleaved(
                                        first.components().get(s))
                                .map(part -> part.copyRows(shared));
                        ComplexMatrix kets = ComplexMatrix.interleaved(
                                        second.components().get(s))
                                .map(part -> part.copyRows(images))) {
                    // Real states hold 2c on half the sphere, and c alone at G = 0, which comes first.
                    overlaps.gemm(real ? 0.5 : 1, bras, Op.ADJOINT, kets, Op.PLAIN, 1);
                    if (real) {
                        overlaps.gemm(0.5, bras.rowRange(0, 1), Op.ADJOINT, kets.rowRange(0, 1), Op.PLAIN, 1);
                    }
                }
            }
            for (int m = 0; m < count; m++) {
                for (int n = 0; n < count; n++) {
                    squares[m][n] +=
                            weight * (Math.pow(overlaps.real(m, n), 2) + Math.pow(overlaps.imaginary(m, n), 2));
                }
            }
        }
    }
}
