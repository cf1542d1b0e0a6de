package org.shredgw.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridSettings;
import org.shredgw.hamiltonian.BandDemand;
import org.shredgw.hamiltonian.Eigenstates;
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
            "an energy with its unit, such as 0.05 eV; off; or auto",
            "auto",
            "Converges the gaps in bands, screening cutoff, k mesh, density and pole model, and gives their error bar. Any of bands, screening.cutoff, mesh and screening.poles that is given is held. Auto is 0.1 eV for a plain scf run if none of bands, screening.cutoff, mesh and converge is given, and else off.",
            text -> text.equalsIgnoreCase("auto")
                    ? Optional.empty()
                    : Parsers.unless("off", Parsers::positiveEnergy).apply(text));

    private static final double DEFAULT = Units.fromEv(0.1);

    /** What the search moves unless the user has given it, or chooses anew at each step. */
    static final List<Key<?>> MOVED = List.of(
            GridSettings.BANDS, GridSettings.CUTOFF, EmptyStateSettings.MESH, PlanSettings.POLES, GridSettings.SHAPE);

    /** What may differ between the runs, so that a result has to record it as it was given. */
    static final List<Key<?>> KEPT_AS_GIVEN = Stream.concat(
                    MOVED.stream(), Stream.of(GridSettings.OCCUPATIONS, SelfEnergySettings.BANDS))
            .toList();

    private AccuracySettings() {}

    /** In Hartree; empty if it is off or left to the default. */
    public static Optional<Double> target(Settings settings) {
        Optional<Double> target = settings.get(TARGET);
        if (target.isPresent() && settings.get(ConvergeSettings.TARGET).isPresent()) {
            throw new InputException(
                    "accuracy", "it includes all that converge does, and both are given", "Leave converge out.");
        }
        return target;
    }

    /** With the default applied, which needs a run whose states can be computed on any mesh. */
    static Optional<Double> target(Settings settings, GroundState run) {
        boolean applies = allowDefault(settings) && BandDemand.isPlainScf(run) && Eigenstates.areAvailable(run);
        return applies ? Optional.of(DEFAULT) : target(settings);
    }

    /** Whether the user has left everything open that would turn the default off. */
    static boolean allowDefault(Settings settings) {
        return Stream.of(TARGET, GridSettings.BANDS, GridSettings.CUTOFF, EmptyStateSettings.MESH)
                        .noneMatch(key -> isHeld(settings, key))
                && settings.get(ConvergeSettings.TARGET).isEmpty()
                && EmptyStateSettings.from(settings).isBuiltIn();
    }

    static void requireNotAsked(Settings settings) {
        if (target(settings).isPresent()) {
            throw new InputException(
                    TARGET.name(),
                    "it computes states on several meshes, which a replaced ingest stage cannot do",
                    "Leave out one of the two.");
        }
    }

    /** As a user would give it. */
    static String spell(double target) {
        return BigDecimal.valueOf(Units.toEv(target))
                        .round(new MathContext(8))
                        .stripTrailingZeros()
                        .toPlainString() + " eV";
    }

    static boolean isHeld(Settings settings, Key<?> key) {
        return !settings.text(key).strip().equalsIgnoreCase("auto");
    }
}
