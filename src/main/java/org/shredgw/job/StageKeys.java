package org.shredgw.job;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridStates;
import org.shredgw.plan.Plan;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Settings;
import org.shredgw.study.IterationSettings;
import org.shredgw.study.Stage;
import org.shredgw.study.StageContext;

/**
 * The cache key of each record that a stage has returned. It follows from the key of the stage's input, the code that ran and
 * the settings that this code read. A record that no stage returned has no key, so nothing that comes of it is cached.
 */
final class StageKeys {
    private final IdentityHashMap<Object, String> keys = new IdentityHashMap<>();

    /**
     * The key of a stage's work.
     *
     * @param replacement identifies whatever replaces built-in code in this stage; empty if nothing does
     */
    Optional<String> of(Stage stage, Object input, String replacement, boolean replacedStage, StageContext context) {
        // A pass of evgw0 or evgw is G0W0 at other energies, so they share their first one.
        Settings settings = IterationSettings.isIterated(context.settings()) && !replacedStage
                ? context.settings().with(SelfEnergySettings.METHOD.name(), SelfEnergySettings.METHOD.defaultText())
                : context.settings();
        String before = stage == Stage.INGEST ? "" : keys.get(identity(input));
        if (before == null) {
            return Optional.empty();
        }
        List<String> parts = new ArrayList<>(List.of(before, stage.label(), replacement));
        if (input instanceof Plan plan) {
            parts.add(plan.frequencies().toString());
        }
        // The iterations of evgw0 and evgw differ in their energies alone.
        context.plan().ifPresent(plan -> parts.add(shifts(plan.states())));
        // A replaced stage may read the settings of any stage.
        for (Stage reader : replacedStage ? List.of(Stage.values()) : List.of(stage)) {
            reader.keys().forEach(key -> parts.add(key.name() + "=" + settings.canonical(key)));
        }
        return Optional.of(Fingerprints.ofTexts(parts));
    }

    void put(Object output, Optional<String> key) {
        // The usable bands are what bands=auto will mean, and accuracy may have converged the density on another mesh.
        String more = output instanceof GroundState run
                ? " with "
                        + List.of(
                                run.bands().usable(),
                                run.bands().exact(),
                                run.source().scfMesh())
                : "";
        key.ifPresentOrElse(known -> keys.put(identity(output), known + more), () -> keys.remove(identity(output)));
    }

    /** The shifts from the DFT energies. Recomputed empty states may differ in their last digits, so they are rounded. */
    private static String shifts(GridStates states) {
        double[][][] dft = states.groundState().energies();
        double[][][] moved = states.energies();
        StringBuilder text = new StringBuilder();
        for (int channel = 0; channel < moved.length; channel++) {
            for (int point = 0; point < moved[channel].length; point++) {
                for (int n = 0; n < moved[channel][point].length; n++) {
                    long shift = Math.round(0x1p30 * (moved[channel][point][n] - dft[channel][point][n]));
                    text.append(shift == 0 ? "" : shift + " ");
                }
            }
        }
        return text.toString();
    }

    /** The plans of the batches of optics, and of the iterations, are one plan at other frequencies or energies. */
    private static Object identity(Object record) {
        return record instanceof Plan plan ? plan.selfEnergy() : record;
    }
}
