package org.shredgw.math;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Consecutive places, such as some bands. */
public record Span(int first, int count) {
    /** The fewest parts of about one size that have at most {@code most} places each. */
    public List<Span> cut(int most) {
        int parts = (count + most - 1) / most;
        return IntStream.range(0, parts).mapToObj(part -> part(part, parts)).toList();
    }

    /** One of some parts of about one size. */
    public Span part(int part, int parts) {
        int start = (int) ((long) count * part / parts);
        return new Span(first + start, (int) ((long) count * (part + 1) / parts) - start);
    }

    /** A copy of the values at these places. */
    public double[] of(double[] values) {
        return Arrays.copyOfRange(values, first, first + count);
    }
}
