package org.shredgw.report.html;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shredgw.report.Iteration;
import org.shredgw.report.plot.Axis;
import org.shredgw.report.plot.Plot;
import org.shredgw.report.plot.Style;

/** Plots of the history of evgw0 or evgw. */
final class IterationPlots {
    private static final int MOST_TICKS = 10;

    private IterationPlots() {}

    static boolean haveGap(List<Iteration> history) {
        return history.stream().anyMatch(step -> step.gap() != null);
    }

    static Plot gap(List<Iteration> history) {
        return plot(
                history,
                "The gap in each iteration",
                Axis.linear("Gap", "eV"),
                step -> Objects.requireNonNullElse(step.gap(), Double.NaN));
    }

    static Plot change(List<Iteration> history) {
        return plot(
                history,
                "The largest change in each iteration",
                Axis.log("Largest change", "eV"),
                Iteration::largestChange);
    }

    private static Plot plot(List<Iteration> history, String title, Axis axis, ToDoubleFunction<Iteration> value) {
        int stride = 1 + (history.size() - 1) / MOST_TICKS;
        List<Axis.Tick> ticks = IntStream.iterate(1, n -> n <= history.size(), n -> n + stride)
                .mapToObj(n -> new Axis.Tick(n, Integer.toString(n)))
                .toList();
        double[] numbers =
                IntStream.rangeClosed(1, history.size()).asDoubleStream().toArray();
        return new Plot(title, Axis.linear("Iteration", "").withTicks(ticks), axis)
                .add("computed", Style.of(Style.Mark.LINE_AND_DOTS, 0), numbers, Plots.values(history, value));
    }
}
