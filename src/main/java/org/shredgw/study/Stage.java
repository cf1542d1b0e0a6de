package org.shredgw.study;

import java.util.List;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.GridStates;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.plan.Plan;
import org.shredgw.plan.PlanSettings;
import org.shredgw.polarizability.OpticsSettings;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;

/** The six stages, in order. */
public enum Stage {
    INGEST(GroundState.class),
    GRID(GridStates.class),
    PLAN(Plan.class),
    POLARIZABILITY(Polarizability.class),
    DIELECTRIC(Screening.class),
    SELF_ENERGY(Quasiparticles.class);

    private final Class<?> output;

    Stage(Class<?> output) {
        this.output = output;
    }

    /** The type of the record that the stage makes. */
    public Class<?> output() {
        return output;
    }

    /** As in endpoints and result.json. */
    public String label() {
        return Parsers.spell(this);
    }

    /**
     * The keys that first change a stage's output. That output depends on the input, on these and on the keys of earlier
     * stages. Ingest reads bands, screening.cutoff and converge too, but only to choose a band count, which cache keys hold.
     */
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
