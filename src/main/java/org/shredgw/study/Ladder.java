package org.shredgw.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.shredgw.core.InputException;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.GridStage;
import org.shredgw.settings.Settings;

/** The band counts that a search climbs through, each with its screening cutoff. */
final class Ladder {
    private static final double RATIO = Math.sqrt(2);

    /** A step shorter than this would amplify the noise of discrete shells, so it is joined to the one before. */
    private static final double SHORTEST_STEP = 1.2;

    /** From about here on, the error falls as 1/N. */
    private static final int FIRST_PER_FILLED = 15;

    private static final int FEWEST_PER_FILLED = 8;

    private final List<Integer> bands = new ArrayList<>();
    private final IntFunction<String> cutoff;

    Ladder(GroundState run, Settings settings) {
        Optional<Integer> givenBands = settings.get(GridSettings.BANDS).count();
        Optional<Double> givenCutoff = settings.get(GridSettings.CUTOFF);
        givenCutoff.ifPresent(value -> GridStage.requireSupported(run, GridSettings.CUTOFF.name(), value));
        int components = run.bands().spin().components();
        double filled = Math.ceil(run.bands().filling().electrons() * components / 2);
        int top = run.bands().usable();
        if (top < FEWEST_PER_FILLED * filled) {
            throw new InputException(
                    ConvergeSettings.TARGET.name() + "=" + settings.text(ConvergeSettings.TARGET),
                    "only " + top + " bands can be had from this run, too few to extrapolate from",
                    "Give a run with " + Math.round(4 * FIRST_PER_FILLED * filled)
                            + " bands or more, or a pw.x run whose cutoff allows them.");
        }
        double asked = givenBands
                .map(Integer::doubleValue)
                .or(() -> givenCutoff.map(
                        value -> components * GSphere.estimateSize(run.crystal().lattice(), value)))
                .orElse(FIRST_PER_FILLED * filled);
        // There are at least three steps, since two extrapolations are compared.
        double first = Math.min(Math.max(asked, FEWEST_PER_FILLED * filled), top / 2.0);
        for (double count = first; count * SHORTEST_STEP <= top; count *= RATIO) {
            bands.add((int) Math.round(count));
        }
        bands.add(top);
        // The screening keeps its number of plane waves for each band.
        this.cutoff = count -> givenCutoff.isEmpty() || givenBands.isEmpty()
                ? GridSettings.CUTOFF.defaultText()
                : Math.min(4 * run.cutoff(), givenCutoff.get() * Math.pow(count / asked, 2.0 / 3)) + " Ha";
    }

    int size() {
        return bands.size();
    }

    /** What replaces the user's settings at a step. */
    Settings at(int step) {
        int count = bands.get(step);
        return Settings.of(Map.of(
                GridSettings.BANDS.name(), Integer.toString(count), GridSettings.CUTOFF.name(), cutoff.apply(count)));
    }
}
