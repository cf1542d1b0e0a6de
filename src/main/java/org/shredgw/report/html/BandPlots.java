package org.shredgw.report.html;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.shredgw.bands.BandStructure;
import org.shredgw.bands.BandStructure.Band;
import org.shredgw.bands.BandStructure.Point;
import org.shredgw.bands.FundamentalGap;
import org.shredgw.report.Result;
import org.shredgw.report.plot.Axis;
import org.shredgw.report.plot.Plot;
import org.shredgw.report.plot.Style;
import org.shredgw.report.plot.Style.Mark;
import org.shredgw.report.plot.Text;

/** The DFT and quasiparticle bands along the path, and the diagram of levels for a result without a path. */
final class BandPlots {
    private BandPlots() {}

    static Plot bands(BandStructure structure, Plots plots) {
        List<Point> points = structure.points();
        double[] distances = Plots.values(points, Point::distance);
        double length = distances[distances.length - 1];
        Axis along = Axis.linear("Wave vector, " + Text.fixed(length, 2) + " Å⁻¹ in all", "");
        String title = "DFT and " + plots.method() + " band structure";
        Plot plot = new Plot(title, along.from(0, length).withTicks(ticks(points)), plots.axis("Energy"));
        double[] x = withBreaks(distances, distances);
        for (Band band : structure.bands()) {
            double[] dft = withBreaks(plots.dft(band.eDft()), distances);
            plot.add(plots.label("DFT", band.spin()), plots.dftStyle(band.spin()), x, dft);
        }
        for (Band band : structure.bands()) {
            double[] qp = withBreaks(plots.qp(band.eQp()), distances);
            plot.add(plots.label(plots.method(), band.spin()), Style.of(Mark.LINE, band.spin() - 1), x, qp);
        }
        double[] computed = Plots.values(points, point -> point.qpComputed() ? point.distance() : Double.NaN);
        String label = points.stream().anyMatch(Point::qpComputed) ? "computed" : "";
        for (Band band : structure.bands()) {
            plot.add(label, new Style(Mark.DOTS, "#1f2328"), computed, plots.qp(band.eQp()));
        }
        FundamentalGap gap = plots.result().fundamentalGap();
        for (FundamentalGap.Edge edge :
                gap == null ? List.<FundamentalGap.Edge>of() : List.of(gap.valence(), gap.conduction())) {
            if (edge.distance() != null) {
                double[] at = {edge.distance()};
                plot.add("band edge", Style.of(Mark.RINGS, 3), at, plots.qp(List.of(edge.eQp())));
            }
        }
        return plot;
    }

    /** The levels at the first k point, DFT on the left and corrected on the right. */
    static Plot levels(Plots plots) {
        List<Axis.Tick> ticks = List.of(new Axis.Tick(0.5, "DFT"), new Axis.Tick(1.5, plots.method()));
        Axis columns = Axis.linear("", "").from(0, 2).withTicks(ticks);
        Plot plot = new Plot("DFT and " + plots.method() + " levels", columns, plots.axis("Energy"));
        List<Result.State> states = plots.result().states();
        for (Result.State state : states) {
            if (state.k().equals(states.get(0).k())) {
                double dft = state.eDft() - plots.dftZero();
                double qp = state.eQp() - plots.qpZero();
                boolean filled = Plots.isFilled(state);
                Style style = Style.of(Mark.LINE, state.spin() - 1 + (filled ? 0 : 2));
                double width = 0.6 / plots.spins();
                double left = 0.2 + (state.spin() - 1) * width;
                double[] x = {left, left + width - 0.02, Double.NaN, left + 1, left + width + 0.98};
                plot.add("", new Style(Mark.DASHES, "#c9cfd6"), new double[] {0.8, 1.2}, new double[] {dft, qp});
                plot.add(plots.label(filled ? "filled" : "empty", state.spin()), style, x, new double[] {
                    dft, dft, 0, qp, qp
                });
            }
        }
        return plot;
    }

    /** Where the path jumps, two special points share a tick, as in K|U. */
    private static List<Axis.Tick> ticks(List<Point> points) {
        Map<Double, String> labels = new TreeMap<>();
        for (Point point : points) {
            if (!point.label().isEmpty()) {
                labels.merge(point.distance(), point.label(), (before, after) -> before + "|" + after);
            }
        }
        return labels.keySet().stream()
                .map(at -> new Axis.Tick(at, labels.getOrDefault(at, "")))
                .toList();
    }

    /** Inserts NaN wherever the path jumps, so that no line is drawn across the jump. */
    private static double[] withBreaks(double[] values, double[] distances) {
        DoubleStream.Builder line = DoubleStream.builder();
        for (int i = 0; i < values.length; i++) {
            if (i > 0 && distances[i] <= distances[i - 1]) {
                line.add(Double.NaN);
            }
            line.add(values[i]);
        }
        return line.build().toArray();
    }
}
