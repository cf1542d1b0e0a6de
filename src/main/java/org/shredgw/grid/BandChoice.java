package org.shredgw.grid;

import java.util.Optional;
import org.shredgw.settings.Parsers;

/**
 * The value of the setting {@code bands}.
 *
 * @param count empty for auto and for complete
 */
public record BandChoice(Optional<Integer> count, boolean complete) {
    public static final String COMPLETE = "complete";

    static BandChoice parse(String text) {
        return text.equalsIgnoreCase(COMPLETE)
                ? new BandChoice(Optional.empty(), true)
                : new BandChoice(Parsers.unless("auto", Parsers::count).apply(text), false);
    }
}
