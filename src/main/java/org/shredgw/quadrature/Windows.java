package org.shredgw.quadrature;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the energies of P are cut into windows. */
public record Windows(Search search, int valence, int conduction) {
    public static final Windows AUTO = new Windows(Search.AUTO, 0, 0);
    public static final Windows NONE = new Windows(Search.COUNTED, 1, 1);
    public static final Windows FLAT_DENSITY = new Windows(Search.FLAT_DENSITY, 0, 0);

    /** The most windows on either side. */
    static final int MOST = 10;

    private static final Pattern COUNTS = Pattern.compile("(\\d{1,2})\\s*[x×]\\s*(\\d{1,2})");

    /** What chooses the cuts. */
    public enum Search {
        /** The cheapest tiling of any shape, with the cost counted on the run's eigenvalues. */
        AUTO,
        /** The cheapest cuts for given numbers of windows, with the cost counted likewise. */
        COUNTED,
        /** The scheme of Kim, Martyna and Ismail-Beigi: flat densities of states, and cuts at tenths of each band. */
        FLAT_DENSITY
    }

    public static Windows parse(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        Matcher counts = COUNTS.matcher(word);
        if (counts.matches()) {
            int valence = Integer.parseInt(counts.group(1));
            int conduction = Integer.parseInt(counts.group(2));
            if (Math.min(valence, conduction) < 1 || Math.max(valence, conduction) > MOST) {
                throw new IllegalArgumentException("each side takes 1 to " + MOST + " windows");
            }
            return new Windows(Search.COUNTED, valence, conduction);
        }
        return switch (word) {
            case "auto" -> AUTO;
            case "none" -> NONE;
            case "flat-density" -> FLAT_DENSITY;
            default -> throw new IllegalArgumentException("there is no such choice");
        };
    }
}
