package org.shredgw.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import org.shredgw.core.Units;
import org.shredgw.grid.BandChoice;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.Levels;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.hamiltonian.VacuumSettings;
import org.shredgw.selfenergy.SelfEnergyPlan;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** What a plan made of the settings that may be left on auto, as a user would type it. Given again, they replay the plan. */
public final class UsedSettings {
    private static final int DIGITS = 8;

    private UsedSettings() {}

    public static Settings of(Plan plan) {
        GridStates grid = plan.states();
        Levels levels = grid.levels();
        SelfEnergyPlan sigma = plan.selfEnergy();
        Settings used = Settings.of(Map.of(
                EmptyStateSettings.MESH.name(),
                EmptyStateSettings.spell(levels.mesh()),
                GridSettings.BANDS.name(),
                levels.isComplete() ? BandChoice.COMPLETE : Integer.toString(levels.bands()),
                GridSettings.CUTOFF.name(),
                exactly(grid.cutoff(), 1) + " Ha",
                GridSettings.SHAPE.name(),
                grid.grid().shape().toString(),
                GridSettings.TOLERANCE.name(),
                exactly(plan.tolerance(), 1),
                GridSettings.OCCUPATIONS.name(),
                levels.occupations().isMetal() ? "smeared" : "fixed",
                PlanSettings.PROBE.name(),
                exactly(plan.probe(), Units.EV_PER_HARTREE) + " eV",
                PlanSettings.NONLOCAL.name(),
                Boolean.toString(plan.polarizability().velocity().isPresent()),
                SelfEnergySettings.EXCHANGE_CUTOFF.name(),
                exactly(sigma.exchangeCutoff(), 1) + " Ha",
                SelfEnergySettings.LINE_SHAPE.name(),
                Parsers.spell(sigma.settings().broadened().shape())));
        used = used.with(PlanSettings.POLES.name(), Parsers.spell(plan.poleFit().model()))
                .with(
                        VacuumSettings.TRUNCATION.name(),
                        Parsers.spell(grid.open().kind()));
        if (sigma.settings().method().isIterated()) {
            // With auto, the iterations may open a gap.
            used = used.with(
                    GridSettings.OCCUPATIONS.name(),
                    Parsers.spell(grid.settings().occupations()));
        }
        // A range that some k point lacks would be refused if it were given.
        return sigma.targets().isWhole()
                ? used.with(
                        SelfEnergySettings.BANDS.name(), sigma.targets().asked().toString())
                : used;
    }

    /** An energy that is short when it is written in eV. */
    static double rounded(double energy) {
        return Units.fromEv(BigDecimal.valueOf(Units.toEv(energy))
                .round(new MathContext(DIGITS))
                .doubleValue());
    }

    /** The shortest text of value × unit that reads back as the value. */
    private static String exactly(double value, double unit) {
        BigDecimal scaled = new BigDecimal(value).multiply(new BigDecimal(unit));
        int digits = DIGITS;
        while (digits < 17 && scaled.round(new MathContext(digits)).doubleValue() / unit != value) {
            digits++;
        }
        return scaled.round(new MathContext(digits)).stripTrailingZeros().toPlainString();
    }
}
