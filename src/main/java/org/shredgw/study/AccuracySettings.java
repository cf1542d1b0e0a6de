package org.shredgw.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.grid.GridSettings;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.plan.PlanSettings;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** The one accuracy that a user asks for. It belongs to no stage, so a tighter one finds the earlier steps in the cache. */
public final class AccuracySettings {
    public static final Key<Optional<Double>> TARGET = new Key<>(
            "accuracy",
            "off, or an energy with its unit, such as 0.05 eV",
            "off",
            "Converges the gaps in bands, screening cutoff, k mesh, density and pole model, and gives their error bar. Any of bands, screening.cutoff, mesh and screening.poles that is given is held. converge.budget bounds the time.",
            Parsers.unless("off", Parsers::positiveEnergy));

    /** What the search moves unless the user has given it, or chooses anew at each step. */
    static final List<Key<?>> MOVED = List.of(
            GridSettings.BANDS, GridSettings.CUTOFF, EmptyStateSettings.MESH, PlanSettings.POLES, GridSettings.SHAPE);

    /** What may differ between the runs, so that a result has to record it as it was given. */
    static final List<Key<?>> KEPT_AS_GIVEN = Stream.concat(
                    MOVED.stream(), Stream.of(GridSettings.OCCUPATIONS, SelfEnergySettings.BANDS))
            .toList();

    private AccuracySettings() {}

    /** In Hartree; empty if it is off. */
    public static Optional<Double> target(Settings settings) {
        Optional<Double> target = settings.get(TARGET);
        if (target.isPresent() && settings.get(ConvergeSettings.TARGET).isPresent()) {
            throw new InputException(
                    "accuracy", "it includes all that converge does, and both are given", "Leave converge out.");
        }
        return target;
    }

    static boolean isHeld(Settings settings, Key<?> key) {
        return !settings.text(key).strip().equalsIgnoreCase("auto");
    }
}
