package org.shredgw.report.html;

import static org.shredgw.report.html.Plots.values;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.report.AccuracyResult;
import org.shredgw.report.AccuracyResult.Run;
import org.shredgw.report.ConvergenceResult;
import org.shredgw.report.ConvergenceResult.Step;
import org.shredgw.report.data.Window;
import org.shredgw.report.plot.Axis;
import org.shredgw.report.plot.Plot;
import org.shredgw.report.plot.Style;
import org.shredgw.report.plot.Style.Mark;
import org.shredgw.report.plot.Text;

/** Plots of how a result was computed: the steps of its convergence, and the energy windows of its polarizability. */
final class NumericsPlots {
    private NumericsPlots() {}

    static Plot convergence(ConvergenceResult search, double gap) {
        List<Step> steps = search.sequence();
        double[] bands = values(steps, Step::bands);
        List<Axis.Tick> ticks = steps.stream()
                .map(step -> new Axis.Tick(step.bands(), "" + step.bands()))
                .toList();
        Axis axis = Axis.log("Bands", "").withTicks(ticks);
        Plot plot = new Plot("The gap against the number of bands", axis, Axis.linear("Gap", "eV"));
        Double spread = search.uncertainty();
        if (spread != null) {
            rectangle(plot, "result ± uncertainty", 2, bands[0], bands[bands.length - 1], gap - spread, gap + spread);
            double[] limits = values(steps, step -> Objects.requireNonNullElse(step.extrapolated(), Double.NaN));
            plot.add("extrapolated", Style.of(Mark.RINGS, 1), bands, limits);
        }
        return plot.add("computed", Style.of(Mark.LINE_AND_DOTS, 0), bands, values(steps, Step::gap));
    }

    static Plot alongMesh(AccuracyResult search) {
        Run first = search.runs().get(0);
        return ladder(
                search,
                "k mesh",
                run -> run.screeningCutoff() == first.screeningCutoff()
                        && run.poles().equals(first.poles()),
                Run::mesh);
    }

    static Plot alongCutoff(AccuracyResult search) {
        Run first = search.runs().get(0);
        Run highest = Collections.max(search.runs(), Comparator.comparingDouble(Run::screeningCutoff));
        return ladder(
                search,
                "screening cutoff",
                run -> run.mesh().equals(first.mesh())
                        && run.poles().equals(highest.poles())
                        && Objects.equals(run.vacuum(), highest.vacuum()),
                run -> Text.fixed(Units.fromEv(run.screeningCutoff()), 1) + " Ha");
    }

    /** The whole runs that differ in one way only, in the order that they were made. Of two on one rung, the first is shown. */
    private static Plot ladder(
            AccuracyResult search, String varied, Predicate<Run> onLadder, Function<Run, String> label) {
        Map<String, Run> byRung = new LinkedHashMap<>();
        search.runs().stream()
                .filter(run -> run.offMesh() == null && onLadder.test(run))
                .forEach(run -> byRung.putIfAbsent(label.apply(run), run));
        List<Run> runs = List.copyOf(byRung.values());
        double[] rungs = IntStream.range(0, runs.size()).asDoubleStream().toArray();
        List<Axis.Tick> ticks = IntStream.range(0, runs.size())
                .mapToObj(i -> new Axis.Tick(i, label.apply(runs.get(i))))
                .toList();
        return new Plot(
                        "The direct gap against the " + varied,
                        Axis.linear(varied, "").withTicks(ticks),
                        Axis.linear("Direct gap", "eV"))
                .add("computed", Style.of(Mark.LINE_AND_DOTS, 0), rungs, values(runs, Run::directGap));
    }

    /** A tile for each pair of windows of the first spin, coloured by its quadrature rule. */
    static Plot windows(List<Window> windows) {
        Axis electrons = Axis.linear("DFT energy of the electron", "eV");
        Plot plot = new Plot("Windows", electrons, Axis.linear("DFT energy of the hole", "eV"));
        List<String> rules = windows.stream().map(Window::rule).distinct().toList();
        double span = windows.stream().mapToDouble(Window::electronsTo).max().orElseThrow()
                - windows.stream().mapToDouble(Window::electronsFrom).min().orElseThrow();
        for (Window w : windows.stream().filter(w -> w.spin() == 1).toList()) {
            int colour = rules.indexOf(w.rule());
            rectangle(plot, w.rule(), colour, w.electronsFrom(), w.electronsTo(), w.holesFrom(), w.holesTo());
            if (w.electronsTo() - w.electronsFrom() > span / 4) {
                String nodes = Text.counted(w.nodes(), "node");
                plot.note((w.electronsFrom() + w.electronsTo()) / 2, (w.holesFrom() + w.holesTo()) / 2, nodes);
            }
        }
        return plot;
    }

    private static void rectangle(Plot plot, String label, int colour, double x0, double x1, double y0, double y1) {
        plot.add(label, Style.of(Mark.AREA, colour), new double[] {x0, x1, x1, x0}, new double[] {y0, y0, y1, y1});
    }
}
