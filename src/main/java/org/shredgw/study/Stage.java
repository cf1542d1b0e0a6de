package org.shredgw.study;

import java.util.List;
import org.shredgw.grid.GridSettings;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.plan.OpticsSettings;
import org.shredgw.plan.PlanSettings;
import org.shredgw.plan.SelfEnergySettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;

/** The six stages, in order. */
public enum Stage {
    INGEST,
    GRID,
    PLAN,
    POLARIZABILITY,
    DIELECTRIC,
    SELF_ENERGY;

    /** As in endpoints and result.json. */
    public String label() {
        return Parsers.spell(this);
    }

    /** The keys that first matter here: a stage's output depends on the input, on these, and on those of earlier stages.
     * Ingest also looks at bands, screening.cutoff and converge, but only to choose a number of bands, and the cache keys
     * hold that number. */
    public List<Key<?>> keys() {
        return switch (this) {
            case INGEST -> EmptyStateSettings.KEYS;
            case POLARIZABILITY -> List.of();
            case GRID -> GridSettings.KEYS;
            case PLAN -> PlanSettings.KEYS;
            case DIELECTRIC -> OpticsSettings.KEYS;
            case SELF_ENERGY -> SelfEnergySettings.KEYS;
        };
    }
}
