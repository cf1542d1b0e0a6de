package org.shredgw.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shredgw.hamiltonian.VacuumSettings;
import org.shredgw.report.plot.Text;

/** The figures of a slab, a wire or a molecule, as the table and the report word them. */
public final class VacuumFigures {
    private VacuumFigures() {}

    /** Each name with its value and unit. Empty for a crystal. */
    public static Map<String, String> of(Result result) {
        Map<String, String> figures = new LinkedHashMap<>();
        put(figures, "Vacuum level", result.vacuumLevel(), "eV");
        put(figures, "Vacuum level on the other side", result.vacuumLevelOtherSide(), "eV");
        put(figures, "Ionisation energy", result.ionisationEnergy(), "eV");
        put(figures, "Electron affinity", result.electronAffinity(), "eV");
        switch (kind(result)) {
            case "slab" -> put(figures, "2D polarizability", result.polarizability(), "Å");
            case "wire" -> put(figures, "1D polarizability", result.polarizability(), "Å²");
            default -> put(figures, "Polarizability", result.polarizability(), "Å³");
        }
        return figures;
    }

    /** What leads a molecule's summary, whose gap may end at a state of the box. Empty for anything else. */
    static String headline(Result result) {
        Double energy = result.ionisationEnergy();
        if (energy == null || !isMolecule(result)) {
            return "";
        }
        String errorBar = result.states().stream()
                .filter(state -> state.occupation() > 0.5)
                .max(Comparator.comparingDouble(Result.State::eQp))
                .map(Result.State::uncertainty)
                .map(error -> " ± " + Text.fixed(error, 3))
                .orElse("");
        return "Ionisation energy " + Text.fixed(energy, 3) + errorBar + " eV. ";
    }

    public static boolean isMolecule(Result result) {
        return kind(result).equals("molecule");
    }

    private static String kind(Result result) {
        return result.settings().getOrDefault(VacuumSettings.TRUNCATION.name(), "none");
    }

    private static void put(Map<String, String> figures, String name, @Nullable Double value, String unit) {
        if (value != null) {
            figures.put(name, Text.fixed(value, 3) + " " + unit);
        }
    }
}
