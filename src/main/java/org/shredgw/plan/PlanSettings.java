package org.shredgw.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.shredgw.quadrature.Broadened;
import org.shredgw.quadrature.Rules;
import org.shredgw.quadrature.Windows;
import org.shredgw.screening.PoleModel;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** The settings that decide how P is computed, and at which frequencies. Empty means auto. */
public record PlanSettings(
        String quadrature,
        Windows windows,
        PoleModel poles,
        Optional<Double> probe,
        Optional<Boolean> nonlocal,
        Optional<Integer> blockRows) {
    public static final Key<String> QUADRATURE = new Key<>(
            "quadrature",
            Rules.NAMES,
            "auto",
            "The rule that separates energy denominators in P and Σc. Direct is the quartic sum. Interpolation applies to P alone. Auto takes the cheaper of minimax and direct for each sum.",
            Function.identity());
    public static final Key<Windows> WINDOWS = new Key<>(
            "windows",
            "auto, none, flat-density, or counts such as 1x4",
            "auto",
            "The valence and conduction windows of P. Auto minimises the real cost on the real eigenvalues, and flat-density is the paper's planner. None also leaves Σc in one piece, unless it crosses a pole.",
            Windows::parse);
    public static final Key<PoleModel> POLES = new Key<>(
            "screening.poles",
            "modes, full-frequency, godby-needs or auto",
            "auto",
            "The model of the screening's frequency dependence. Godby-needs reproduces ABINIT and Yambo. Auto is modes, which accuracy corrects to full-frequency.",
            text -> Parsers.unless("auto", Parsers.choice(PoleModel.class))
                    .apply(text)
                    .orElse(PoleModel.MODES));
    public static final Key<Optional<Double>> PROBE = new Key<>(
            "screening.probe",
            "an energy with its unit, such as 16 eV, or auto",
            "auto",
            "The imaginary frequency at which modes and godby-needs are fitted. With auto, the plasma frequency of the valence electrons.",
            Parsers.unless("auto", Parsers::positiveEnergy));
    public static final Key<Optional<Boolean>> NONLOCAL = new Key<>(
            "screening.nonlocal",
            "true, false or auto",
            "auto",
            "Whether the velocity at q → 0 includes the nonlocal pseudopotential. With auto, wherever the input has the projectors.",
            Parsers.unless("auto", Parsers::flag));
    public static final Key<Optional<Integer>> BLOCK_ROWS = new Key<>(
            "block.rows",
            "a count, or auto",
            "auto",
            "Grid rows in one piece of work. It changes speed and memory, not the results.",
            Parsers.unless("auto", Parsers::count));
    public static final List<Key<?>> KEYS = List.of(QUADRATURE, WINDOWS, POLES, PROBE, NONLOCAL, BLOCK_ROWS);

    /** Other codes broaden Godby and Needs' poles with a Lorentzian, so that is the default for them. */
    public static SelfEnergySettings selfEnergy(Settings s) {
        return SelfEnergySettings.from(
                s, s.get(POLES) == PoleModel.GODBY_NEEDS ? Broadened.Shape.LORENTZIAN : Broadened.Shape.HERMITE);
    }

    public static PlanSettings from(Settings s) {
        return new PlanSettings(
                s.get(QUADRATURE), s.get(WINDOWS), s.get(POLES), s.get(PROBE), s.get(NONLOCAL), s.get(BLOCK_ROWS));
    }
}
