package org.shredgw.report.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.StringJoiner;

/** Numbers and names as they go into SVG, HTML and tables. */
public final class Text {
    private static final double LARGEST_EXACT = 1e15;

    private Text() {}

    /** Like %.nf in the root locale, with no negative zero, and many times faster on a cold JVM. */
    public static String fixed(double value, int decimals) {
        long unit = 1;
        for (int i = 0; i < decimals; i++) {
            unit *= 10;
        }
        double scaled = Math.abs(value) * (double) unit;
        if (!(scaled < LARGEST_EXACT)) {
            return Double.isFinite(value)
                    ? BigDecimal.valueOf(value)
                            .setScale(decimals, RoundingMode.HALF_UP)
                            .toPlainString()
                    : Double.toString(value);
        }
        long digits = Math.round(scaled);
        StringBuilder text = new StringBuilder(value < 0 && digits > 0 ? "-" : "").append(digits / unit);
        if (decimals > 0) {
            int point = text.length();
            text.append(unit + digits % unit).setCharAt(point, '.');
        }
        return text.toString();
    }

    /** With a true minus sign, for people. */
    public static String shown(double value, int decimals) {
        return fixed(value, decimals).replace('-', '−');
    }

    public static String ev(double energy) {
        return shown(energy, 3) + " eV";
    }

    /** Such as 2.5e−4. */
    public static String scientific(double value) {
        int power = value > 0 ? (int) Math.floor(Math.log10(value / 0.995)) : 0;
        return shown(value / Math.pow(10, power), 1) + (power == 0 ? "" : "e" + shown(power, 0));
    }

    /** Coordinates to three decimals, with no trailing zeros. */
    public static String point(List<Double> coordinates) {
        StringJoiner text = new StringJoiner(", ");
        for (double coordinate : coordinates) {
            long thousandths = Math.round(1000 * Math.abs(coordinate));
            text.add(shown(
                    coordinate,
                    thousandths % 1000 == 0 ? 0 : thousandths % 100 == 0 ? 1 : thousandths % 10 == 0 ? 2 : 3));
        }
        return text.toString();
    }

    /** Coordinates to five decimals. */
    public static String precise(List<Double> coordinates) {
        return String.join(", ", coordinates.stream().map(x -> shown(x, 5)).toList());
    }

    /** Such as 1 node or 2 nodes. */
    public static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
