package org.shredgw.report;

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
