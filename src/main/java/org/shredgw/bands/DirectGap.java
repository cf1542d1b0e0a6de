package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.shredgw.core.Units;
import org.shredgw.grid.Levels;
import org.shredgw.math.Vector3;

/**
 * The smallest DFT gap at one k point between the bands that the electrons would fill and the next.
 *
 * @param energies of that point and spin channel, in Hartree
 * @param filled how many of them lie below the gap
 */
record DirectGap(Vector3 k, int channel, double[] energies, int filled) {
    /** Bands closer than this touch. */
    static final double CLOSED = Units.fromEv(0.02);

    /** An inverted level lies at most this far below the point where the bands touch. */
    private static final double DEEPEST_INVERSION = Units.fromEv(1.5);

    /** Over the mesh. Empty for a metal whose electrons do not fill whole bands, or whose bands overlap on the mesh. */
    static Optional<DirectGap> onMesh(Levels levels) {
        double bands = levels.electrons()
                / levels.spin().electronsPerState()
                / levels.spin().channels();
        boolean metal = levels.occupations().isMetal();
        List<DirectGap> gaps = new ArrayList<>();
        for (int channel = 0; channel < levels.spin().channels(); channel++) {
            int filled = metal ? (int) Math.round(bands) : BandRange.filled(levels, channel);
            for (Vector3 k : levels.kPoints().stored()) {
                int index = levels.mesh().indexOf(k);
                if (index >= 0 && filled > 0 && filled < levels.at(channel, index).length) {
                    gaps.add(new DirectGap(k, channel, levels.at(channel, index), filled));
                }
            }
        }
        boolean trueMetal = metal && (Math.abs(bands - Math.rint(bands)) > 1e-4 || overlap(gaps) > CLOSED);
        return trueMetal ? Optional.empty() : smallest(gaps);
    }

    static Optional<DirectGap> smallest(List<DirectGap> gaps) {
        return gaps.stream().min(Comparator.comparingDouble(DirectGap::size));
    }

    /** How far the highest filled level of all these points lies above the lowest empty one. */
    static double overlap(List<DirectGap> gaps) {
        return gaps.stream()
                        .mapToDouble(gap -> gap.energies[gap.filled - 1])
                        .max()
                        .orElse(0)
                - gaps.stream()
                        .mapToDouble(gap -> gap.energies[gap.filled])
                        .min()
                        .orElse(0);
    }

    double size() {
        return energies[filled] - energies[filled - 1];
    }

    /**
     * The band of the level that has sunk below the touching point, if the bands are inverted. That level then has as
     * many states as the degenerate level above it has empty ones, as germanium's s level does below its three p states.
     */
    OptionalInt invertedBand() {
        int first = startOfLevel(filled);
        int empty = 1;
        while (filled + empty < energies.length && energies[filled + empty] - energies[filled] < CLOSED) {
            empty++;
        }
        boolean inverted = first > 0
                && first < filled
                && energies[filled] - energies[first - 1] < DEEPEST_INVERSION
                && first - startOfLevel(first - 1) == empty;
        return inverted ? OptionalInt.of(first - 1) : OptionalInt.empty();
    }

    /** Interpolation splits degenerate levels, so there it only shows that a third level lies close below the two. */
    boolean mayBeInverted() {
        return filled > 2 && energies[filled] - energies[filled - 3] < DEEPEST_INVERSION;
    }

    private int startOfLevel(int band) {
        int start = band;
        while (start > 0 && energies[band] - energies[start - 1] < CLOSED) {
            start--;
        }
        return start;
    }
}
