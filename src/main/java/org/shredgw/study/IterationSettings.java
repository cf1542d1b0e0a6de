package org.shredgw.study;

import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** The settings of evgw0 and evgw. They belong to no stage, so a longer run finds the earlier iterations in the cache. */
public final class IterationSettings {
    public static final Key<Integer> LIMIT = new Key<>(
            "iterations",
            "a count",
            "40",
            "The most iterations of evgw0 and evgw. A result that needs more is marked NOT converged.",
            Parsers::count);

    private IterationSettings() {}

    /** Whether the method is evgw0 or evgw. Each of its runs then corrects every irreducible k point of its mesh. */
    public static boolean isIterated(Settings settings) {
        return settings.get(SelfEnergySettings.METHOD).isIterated();
    }
}
