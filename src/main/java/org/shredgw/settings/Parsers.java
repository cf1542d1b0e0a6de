package org.shredgw.settings;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shredgw.core.Units;

/** Parsers for the kinds of value that keys take. Each throws IllegalArgumentException with the cause. */
public final class Parsers {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[+-]?\\d+");
    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d,\\d");
    private static final Pattern QUANTITY = Pattern.compile("(.*[\\d.])\\s*(\\p{L}*)");

    private Parsers() {}

    /** A finite decimal number. Fortran's 1d-3 is one too. */
    public static double number(String text) {
        refuseComma(text);
        if (!NUMBER.matcher(text).matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a number");
        }
        double value = Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("it is too large");
        }
        return value;
    }

    /** A whole number from 1. */
    public static int count(String text) {
        refuseComma(text);
        if (!WHOLE_NUMBER.matcher(text).matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a whole number");
        }
        double value = Double.parseDouble(text);
        if (value < 1 || value > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(value < 1 ? "it is below 1" : "it is too large");
        }
        return (int) value;
    }

    /** True or false, also as yes and no, on and off, or in Fortran's dots. */
    public static boolean flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", ".true.", "yes", "on" -> true;
            case "false", ".false.", "no", "off" -> false;
            default -> throw new IllegalArgumentException("it is neither true nor false");
        };
    }

    /** An energy of any sign with its unit, in Hartree. */
    public static double energy(String text) {
        Quantity given = Quantity.of(text);
        return switch (given.unit()) {
            case "ha", "hartree" -> given.value();
            case "ry", "rydberg" -> given.value() * Units.HARTREE_PER_RYDBERG;
            case "ev" -> Units.fromEv(given.value());
            case "mev" -> Units.fromEv(given.value() / 1000);
            default -> throw given.wrongUnit("Ha, Ry, eV or meV");
        };
    }

    /** A size above zero with its unit, such as 512m or 8g, in bytes. Units are powers of 1024. */
    public static long bytes(String text) {
        Quantity given = Quantity.of(text);
        int bits = switch (given.unit()) {
            case "k", "kb", "kib" -> 10;
            case "m", "mb", "mib" -> 20;
            case "g", "gb", "gib" -> 30;
            case "t", "tb", "tib" -> 40;
            default -> throw given.wrongUnit("k, m, g or t");
        };
        return given.wholeAboveZero(1L << bits);
    }

    /** A time above zero with its unit, such as 5s or 24h. */
    public static Duration duration(String text) {
        Quantity given = Quantity.of(text);
        long milliseconds = switch (given.unit()) {
            case "ms" -> 1;
            case "s" -> 1000;
            case "min" -> 60_000;
            case "h" -> 3_600_000;
            case "d" -> 86_400_000;
            default -> throw given.wrongUnit("ms, s, min, h or d");
        };
        return Duration.ofMillis(given.wholeAboveZero(milliseconds));
    }

    /** An energy above zero with its unit, in Hartree. */
    public static double positiveEnergy(String text) {
        double value = energy(text);
        if (value <= 0) {
            throw new IllegalArgumentException("it is not above zero");
        }
        return value;
    }

    /** In bohr. */
    public static double length(String text) {
        Quantity given = Quantity.of(text);
        return switch (given.unit()) {
            case "bohr" -> given.value();
            case "a", "å", "ang", "angstrom" -> given.value() / Units.ANGSTROM_PER_BOHR;
            default -> throw given.wrongUnit("bohr or angstrom");
        };
    }

    /** One of an enum's constants, spelled as {@link #spell} does. */
    public static <E extends Enum<E>> Function<String, E> choice(Class<E> type) {
        return text -> {
            for (E constant : type.getEnumConstants()) {
                if (spell(constant).equalsIgnoreCase(text.replace('_', '-').replace(' ', '-'))) {
                    return constant;
                }
            }
            throw new IllegalArgumentException("there is no such choice");
        };
    }

    /** GODBY_NEEDS is spelled godby-needs. */
    public static String spell(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Empty for {@code word}, such as auto; otherwise whatever {@code parser} makes of the text. */
    public static <T> Function<String, Optional<T>> unless(String word, Function<String, T> parser) {
        return text -> text.equalsIgnoreCase(word) ? Optional.empty() : Optional.of(parser.apply(text));
    }

    /** 1,250 could mean 1.25 or 1250, so a comma in a number is refused. */
    private static void refuseComma(String text) {
        if (COMMA_IN_NUMBER.matcher(text).find()) {
            throw new IllegalArgumentException(
                    "it has a decimal comma or a thousands separator (write 0.5 and 1000, not 0,5 and 1,000)");
        }
    }

    private record Quantity(double value, String unit) {
        static Quantity of(String text) {
            Matcher parts = QUANTITY.matcher(text);
            if (!parts.matches()) {
                throw new IllegalArgumentException("it is not a number with a unit");
            }
            return new Quantity(number(parts.group(1)), parts.group(2).toLowerCase(Locale.ROOT));
        }

        IllegalArgumentException wrongUnit(String units) {
            return new IllegalArgumentException(
                    unit.isEmpty() ? "it has no unit (" + units + ")" : "its unit is not " + units);
        }

        long wholeAboveZero(long scale) {
            if (value * scale < 1 || value * scale > 1e18) {
                throw new IllegalArgumentException(value * scale < 1 ? "it is not above zero" : "it is too large");
            }
            return (long) (value * scale);
        }
    }
}
