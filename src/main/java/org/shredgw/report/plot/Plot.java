package org.shredgw.report.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shredgw.report.Templates;

/**
 * A plot of y against x. Its SVG stands alone as a file, and any number of them can share a page.
 *
 * <pre>{@code
 * new Plot("Scaling", Axis.log("Atoms", ""), Axis.log("Time", "s"))
 *         .add("ShredGW", Style.of(Mark.LINE_AND_DOTS, 0), atoms, seconds)
 *         .svg(460, 320)
 * }</pre>
 */
public final class Plot {
    final String title;
    final Axis xAxis;
    final Axis yAxis;
    final List<Series> series = new ArrayList<>();
    final Map<String, Style> legend = new LinkedHashMap<>();
    final List<Caption> notes = new ArrayList<>();

    record Series(Style style, double[] x, double[] y) {}

    /** @param anchor which part of the text lies at x: start, middle or end */
    record Caption(double x, double y, String anchor, String text) {}

    /** @param title for screen readers; it is not drawn */
    public Plot(String title, Axis xAxis, Axis yAxis) {
        this.title = title;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
    }

    /** Adds a series on top of the others. NaN breaks a line. A label that is not empty appears once in the legend. */
    public Plot add(String label, Style style, double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(label + " has " + x.length + " x and " + y.length + " y values");
        }
        series.add(new Series(style, x.clone(), y.clone()));
        if (!label.isEmpty()) {
            legend.putIfAbsent(label, style);
        }
        return this;
    }

    /** Writes a text centred on a point. */
    public Plot note(double x, double y, String text) {
        notes.add(new Caption(x, y, "middle", text));
        return this;
    }

    /** The size is in pixels, legend and labels included. */
    public String svg(int width, int height) {
        return Templates.fill("plot/plot.jte", new Drawing(this, width, height));
    }
}
