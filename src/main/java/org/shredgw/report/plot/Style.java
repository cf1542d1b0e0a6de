package org.shredgw.report.plot;

import java.util.List;

/**
 * How a series is drawn.
 *
 * @param colour as in CSS
 */
public record Style(Mark mark, String colour) {
    public static final String BLUE = "#0b63b6";
    public static final String ORANGE = "#d4560a";
    public static final String GREY = "#7d8691";
    /** Colours that colour-blind readers can tell apart. */
    public static final List<String> COLOURS = List.of(BLUE, ORANGE, "#00916a", "#b8559a", "#b08800", "#24292f");

    /** An area is the polygon through the points. */
    public enum Mark {
        LINE,
        DASHES,
        DOTS,
        RINGS,
        LINE_AND_DOTS,
        AREA
    }

    /** With one of {@link #COLOURS}, taken in turn. */
    public static Style of(Mark mark, int colour) {
        return new Style(mark, COLOURS.get(colour % COLOURS.size()));
    }
}
