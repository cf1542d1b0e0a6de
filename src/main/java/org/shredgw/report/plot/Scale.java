package org.shredgw.report.plot;

import java.util.ArrayList;
import java.util.List;
import org.shredgw.report.plot.Axis.Tick;

/** An axis whose range has been fitted to the data, unless the axis fixes it. */
final class Scale {
    private static final double MARGIN = 0.05;
    private static final double SLACK = 1e-9;
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private final Axis axis;
    private final double low;
    private final double high;

    Scale(Axis axis, List<double[]> data) {
        this.axis = axis;
        boolean given = linear(axis.low()) < linear(axis.high());
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double[] values : given ? List.of(new double[] {axis.low(), axis.high()}) : data) {
            for (double value : values) {
                double straight = linear(value);
                if (Double.isFinite(straight)) {
                    least = Math.min(least, straight);
                    most = Math.max(most, straight);
                }
            }
        }
        if (least > most) {
            least = 0;
            most = 1;
        }
        boolean flat = most - least <= SLACK * Math.max(1e-6, Math.abs(most));
        double margin = flat ? Math.max(0.5, MARGIN * Math.abs(most)) : given ? 0 : MARGIN * (most - least);
        this.low = least - margin;
        this.high = most + margin;
    }

    /** 0 at the low end and 1 at the high one; not finite for a value that cannot be drawn. */
    double fraction(double value) {
        return (linear(value) - low) / (high - low);
    }

    /** The axis's own ticks, or else at most about {@code room} round ones. */
    List<Tick> ticks(int room) {
        List<Tick> all = axis.ticks();
        if (all.isEmpty()) {
            all = !axis.logarithmic()
                    ? even(low, high, room)
                    : high - low < 1 ? even(Math.pow(10, low), Math.pow(10, high), room) : decades(room);
        }
        return all.stream()
                .filter(tick -> Math.abs(fraction(tick.at()) - 0.5) <= 0.5 + SLACK)
                .toList();
    }

    private double linear(double value) {
        return axis.logarithmic() ? Math.log10(value) : value;
    }

    private static List<Tick> even(double from, double to, int room) {
        double least = (to - from) / Math.max(3, room);
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double step = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
        int decimals = (int) Math.max(0, Math.ceil(-Math.log10(step) - SLACK));
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.floor(from / step); (double) i * step <= to + step; i++) {
            ticks.add(new Tick((double) i * step, Text.shown((double) i * step, decimals)));
        }
        return ticks;
    }

    private List<Tick> decades(int room) {
        int[] leads = 3 * (high - low) <= Math.max(room, 6) ? new int[] {1, 2, 5} : new int[] {1};
        int stride = (int) Math.ceil((high - low) / Math.max(3, room));
        boolean plain = low > -4 && high < 5;
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(low); power <= high + SLACK; power += stride) {
            for (int lead : leads) {
                double at = lead * Math.pow(10, power);
                ticks.add(new Tick(at, plain ? Text.fixed(at, Math.max(0, -power)) : scientific(lead, power)));
            }
        }
        return ticks;
    }

    private static String scientific(int lead, int power) {
        StringBuilder text = new StringBuilder(lead == 1 ? "10" : lead + "×10");
        Integer.toString(power).chars().forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
        return text.toString();
    }
}
