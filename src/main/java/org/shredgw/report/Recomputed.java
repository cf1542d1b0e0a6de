package org.shredgw.report;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.core.Units;
import org.shredgw.report.plot.Text;

/** The ground state that was computed from a structure. Its deck and log are scf/pw.in and scf/pw.out. */
@PublicApi
@JsonIgnoreProperties(ignoreUnknown = true)
public record Recomputed(
        @JsonPropertyDescription("The kind of file, or the program, that gave the structure.")
        String from,

        @JsonPropertyDescription("Each element's file in dft.pseudo-dir.")
        Map<String, String> pseudopotentials,

        @JsonPropertyDescription("Of the wavefunctions.") double cutoff,
        String mesh,

        @JsonPropertyDescription("Gaussian. Null for fixed occupations.") @Nullable
        Double smearing,

        double charge,

        @JsonPropertyDescription("Of the cell, in Bohr magnetons. Null without spin.") @Nullable
        Double moment,

        @JsonPropertyDescription("How the structure was changed, and why each choice was made.")
        List<String> notes) {
    /** In whole sentences. */
    @Internal
    public String describe() {
        return String.format(
                        Locale.ROOT,
                        "The ground state was recomputed from the structure of %s, with %s, %.0f Ry, the mesh %s%s%s%s. %s",
                        from,
                        String.join(", ", pseudopotentials.values()),
                        Units.fromEv(cutoff) / Units.HARTREE_PER_RYDBERG,
                        mesh,
                        smearing == null ? "" : ", a smearing of " + Text.fixed(smearing, 2) + " eV",
                        charge == 0 ? "" : ", a charge of " + Text.fixed(charge, 2),
                        moment == null ? "" : ", a moment of " + Text.fixed(moment, 2),
                        String.join(" ", notes))
                .strip();
    }
}
