package org.shredgw.quadrature;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The energy levels of a window. For the cost, each counts as the same fraction of a state. */
public final class Spectrum {
    private final double[] sorted;
    private final int from;
    private final int to;
    private final double statesPerLevel;

    private Spectrum(double[] sorted, int from, int to, double statesPerLevel) {
        this.sorted = sorted;
        this.from = from;
        this.to = to;
        this.statesPerLevel = statesPerLevel;
    }

    /** From levels in any order. Each is 1/N_k of a state if they are those of a whole mesh. */
    public static Spectrum of(double[] levels, double statesPerLevel) {
        double[] sorted = levels.clone();
        Arrays.sort(sorted);
        return new Spectrum(sorted, 0, sorted.length, statesPerLevel);
    }

    public boolean isEmpty() {
        return from == to;
    }

    public double low() {
        return sorted[from];
    }

    public double high() {
        return sorted[to - 1];
    }

    public double width() {
        return high() - low();
    }

    public double states() {
        return (to - from) * statesPerLevel;
    }

    public DoubleStream levels() {
        return Arrays.stream(sorted, from, to);
    }

    /** The levels up to and including {@code energy}. */
    public Spectrum upTo(double energy) {
        return new Spectrum(sorted, from, firstAbove(energy), statesPerLevel);
    }

    public Spectrum above(double energy) {
        return new Spectrum(sorted, firstAbove(energy), to, statesPerLevel);
    }

    /** The levels where a weight may differ from zero. */
    public Spectrum under(Weight weight) {
        return above(Math.nextDown(weight.low())).upTo(weight.high());
    }

    /** With a level added at each end, this far beyond the others. */
    public Spectrum widened(double margin) {
        return isEmpty() || margin == 0
                ? this
                : of(
                        DoubleStream.concat(levels(), DoubleStream.of(low() - margin, high() + margin))
                                .toArray(),
                        statesPerLevel);
    }

    /** The levels −E. */
    public Spectrum mirrored() {
        double[] mirrored = new double[to - from];
        Arrays.setAll(mirrored, i -> -sorted[to - 1 - i]);
        return new Spectrum(mirrored, 0, mirrored.length, statesPerLevel);
    }

    /** A function that is zero outside this window. */
    public Weight weight(DoubleUnaryOperator function) {
        return new Weight(low(), high(), function);
    }

    /** e^{−τ(E − low)}, dropped beyond {@code reach} above the lowest level. */
    Weight decay(double time, double reach) {
        double origin = low();
        return new Weight(origin, Math.min(high(), origin + reach), new Decay(time, origin));
    }

    private record Decay(double time, double origin) implements DoubleUnaryOperator, Serializable {
        @Override
        public double applyAsDouble(double energy) {
            return Math.exp(-time * (energy - origin));
        }
    }

    private int firstAbove(double energy) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= energy) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
