package org.shredgw.bands;

import java.util.IntSummaryStatistics;
import java.util.List;
import org.shredgw.grid.Levels;
import org.shredgw.selfenergy.QuasiparticleState;

/** Consecutive bands, counted from 0, with {@code end} left out. */
record BandRange(int first, int end) {
    private static final int MOST = 64;

    /** The bands that were corrected and that every k point has: at most {@link #MOST}, the nearest to the Fermi level. */
    static BandRange of(List<QuasiparticleState> states, Levels levels) {
        IntSummaryStatistics bands =
                states.stream().mapToInt(QuasiparticleState::band).summaryStatistics();
        int first = bands.getMin() - 1;
        int end = bands.getMax();
        for (int channel = 0; channel < levels.spin().channels(); channel++) {
            for (int point = 0; point < levels.kPoints().stored().size(); point++) {
                end = Math.min(end, levels.atStored(channel, point).length);
            }
        }
        first = Math.max(first, Math.min(filled(levels, 0) - MOST / 2, end - MOST));
        return new BandRange(first, Math.max(first, Math.min(end, first + MOST)));
    }

    /** How many bands lie below the Fermi level: at every k point in an insulator, and at the first in a metal. */
    static int filled(Levels levels, int channel) {
        return levels.holes(channel, levels.atStored(channel, 0), 1);
    }

    int count() {
        return end - first;
    }
}
