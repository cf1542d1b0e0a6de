package org.shredgw.report.data;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.PublicApi;

/** What was computed. */
@PublicApi
@JsonIgnoreProperties(ignoreUnknown = true)
public record Material(
        @JsonPropertyDescription("Of the whole cell, with the run's names for the species.")
        String formula,

        @JsonPropertyDescription("Valence electrons in the cell.")
        double electrons,

        @JsonPropertyDescription("none, collinear or spinor.")
        String spin,

        @JsonPropertyDescription("Such as 4x4x4.") String mesh,

        @JsonPropertyDescription("The three cell vectors, in Å.") @Nullable
        List<List<Double>> lattice,

        @Nullable List<Site> atoms,
        @Nullable List<PseudopotentialId> pseudopotentials,

        @JsonPropertyDescription("Of the DFT run, in eV.") @Nullable
        Double wavefunctionCutoff,

        @JsonPropertyDescription("The k mesh on which the density was converged. Null if the input does not tell it.")
        @Nullable
        String scfMesh) {
    public Material(String formula, double electrons, String spin, String mesh) {
        this(formula, electrons, spin, mesh, null, null, null, null, null);
    }

    /** An atom of the cell. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Site(
            String species,
            @JsonPropertyDescription("Reduced coordinates.") List<Double> position) {}

    /** Identifies the pseudopotential of a species. What the input does not tell is null. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record PseudopotentialId(
            String species,
            @Nullable String file,

            @JsonPropertyDescription("The checksum that pw.x, ABINIT and md5sum print.") @Nullable
            String md5) {}
}
