package org.shredgw.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.shredgw.report.plot.Axis.Tick;
import org.shredgw.report.plot.Plot.Caption;
import org.shredgw.report.plot.Plot.Series;

/** A plot laid out in pixels, for the template plot.jte. */
final class Drawing {
    /** The width of a letter and the height of a line, for a font of 13 pixels. */
    private static final int LETTER = 7;

    private static final int LINE = 18;
    private static final int SWATCH = 22;

    final Plot plot;
    final int width;
    final int height;
    final int left;
    final int top;
    final int frameWidth;
    final int frameHeight;
    final StringBuilder grid = new StringBuilder();
    final List<Series> curves = new ArrayList<>();
    final List<Series> swatches = new ArrayList<>();
    final List<Caption> texts = new ArrayList<>();

    Drawing(Plot plot, int width, int height) {
        Scale x = new Scale(plot.xAxis, plot.series.stream().map(Series::x).toList());
        Scale y = new Scale(plot.yAxis, plot.series.stream().map(Series::y).toList());
        List<Tick> yTicks = y.ticks(height / 36);
        this.plot = plot;
        this.width = width;
        this.height = height;
        this.left = 30
                + LETTER
                        * yTicks.stream()
                                .mapToInt(tick -> tick.label().length())
                                .reduce(0, Math::max);
        this.top = placeLegend();
        this.frameWidth = width - left - 16;
        this.frameHeight = height - top - 2 * LINE - 8;
        DoubleUnaryOperator across = value -> x.fraction(value) * frameWidth;
        DoubleUnaryOperator down = value -> (1 - y.fraction(value)) * frameHeight;
        double free = Double.NEGATIVE_INFINITY;
        for (Tick tick : x.ticks(width / 64)) {
            double at = left + across.applyAsDouble(tick.at());
            double half = LETTER * tick.label().length() / 2.0;
            // A label moves right if it would overlap the one before.
            double centre = Math.max(at, free + half);
            free = centre + half + 4;
            grid.append("M" + Text.fixed(at, 1) + " " + top + "v" + frameHeight);
            texts.add(new Caption(centre, top + frameHeight + LINE, "middle", tick.label()));
        }
        for (Tick tick : yTicks) {
            double at = top + down.applyAsDouble(tick.at());
            grid.append("M" + left + " " + Text.fixed(at, 1) + "h" + frameWidth);
            texts.add(new Caption(left - 6, at + 4, "end", tick.label()));
        }
        texts.add(new Caption(left + frameWidth / 2.0, height - 5, "middle", plot.xAxis.title()));
        for (Caption note : plot.notes) {
            double level = top + down.applyAsDouble(note.y()) + 4;
            texts.add(new Caption(left + across.applyAsDouble(note.x()), level, note.anchor(), note.text()));
        }
        for (Series s : plot.series) {
            double[] xs = Arrays.stream(s.x()).map(across).toArray();
            curves.add(new Series(s.style(), xs, Arrays.stream(s.y()).map(down).toArray()));
        }
    }

    /** The SVG path through a series' points. A point that is not finite breaks the line. */
    static String path(Series series) {
        StringBuilder path = new StringBuilder();
        boolean drawing = false;
        for (int i = 0; i < series.x().length; i++) {
            boolean finite = Double.isFinite(series.x()[i] + series.y()[i]);
            if (finite) {
                path.append(drawing ? 'L' : 'M').append(Text.fixed(series.x()[i], 1));
                path.append(' ').append(Text.fixed(series.y()[i], 1));
            }
            drawing = finite;
        }
        return path.toString();
    }

    /** Places the legend in rows above the frame, and returns where the frame starts. */
    private int placeLegend() {
        int x = left;
        int y = 10;
        for (Map.Entry<String, Style> entry : plot.legend.entrySet()) {
            int length = SWATCH + 6 + LETTER * entry.getKey().length();
            if (x > left && x + length > width) {
                x = left;
                y += LINE;
            }
            Style style = entry.getValue();
            int end = x + SWATCH;
            swatches.add(
                    switch (style.mark()) {
                        case DOTS, RINGS -> new Series(style, new double[] {end - 5}, new double[] {y});
                        case AREA ->
                            new Series(style, new double[] {x, end, end, x}, new double[] {y - 5, y - 5, y + 5, y + 5});
                        default -> new Series(style, new double[] {x, end}, new double[] {y, y});
                    });
            texts.add(new Caption(end + 6, y + 4, "start", entry.getKey()));
            x += length + 14;
        }
        return plot.legend.isEmpty() ? y : y + 14;
    }
}
