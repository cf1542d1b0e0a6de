package org.shredgw.report;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.core.Units;
import org.shredgw.settings.Parsers;
import org.shredgw.study.BestEstimate;

/** The runs from which the setting accuracy made its best estimate. Energies are in eV. */
@PublicApi
@JsonIgnoreProperties(ignoreUnknown = true)
public record AccuracyResult(
        @JsonPropertyDescription("Whether the errors of the gap and of the direct gap are within the target.")
        boolean converged,

        double target,

        @JsonPropertyDescription("The settings that were given, and so neither converged nor counted in the error.")
        List<String> held,

        List<Run> runs) {

    /** One calculation. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Run(
            String mesh,
            double screeningCutoff,
            String poles,

            @JsonPropertyDescription(
                    "Over the states that this run corrected. For a metal, both gaps hold the occupied bandwidth.")
            double gap,

            double directGap,
            double seconds,

            @JsonPropertyDescription(
                    "The k points that this step added to the earlier run with its mesh and cutoff. Null for a whole run.")
            @Nullable
            List<List<Double>> offMesh,

            @JsonPropertyDescription("The thinnest empty layer of the run's working cell, in Å. Null in a crystal.")
            @Nullable
            Double vacuum) {
        /** A step in a crystal. */
        public Run(
                String mesh,
                double screeningCutoff,
                String poles,
                double gap,
                double directGap,
                double seconds,
                @Nullable List<List<Double>> offMesh) {
            this(mesh, screeningCutoff, poles, gap, directGap, seconds, offMesh, null);
        }
        /** A whole run. */
        public Run(String mesh, double screeningCutoff, String poles, double gap, double directGap, double seconds) {
            this(mesh, screeningCutoff, poles, gap, directGap, seconds, null);
        }

        /** The mesh, with the first point that was added to it, and the vacuum. */
        @Internal
        public String place() {
            String point = offMesh == null
                    ? ""
                    : String.format(
                            Locale.ROOT, " + k = %.3f %.3f %.3f", offMesh.get(0).toArray());
            String cell = vacuum == null ? "" : ", vacuum " + Math.round(vacuum / Units.ANGSTROM_PER_BOHR) + " bohr";
            return mesh + point + cell;
        }
    }

    /** From the search's own record, which is in Hartree. */
    @Internal
    public static AccuracyResult of(BestEstimate estimate) {
        return new AccuracyResult(
                estimate.converged(),
                Units.toEv(estimate.target()),
                estimate.held(),
                estimate.runs().stream()
                        .map(run -> new Run(
                                run.mesh(),
                                Units.toEv(run.cutoff()),
                                Parsers.spell(run.poles()),
                                Units.toEv(run.gap()),
                                Units.toEv(run.directGap()),
                                Math.round(1e3 * run.seconds()) / 1e3,
                                run.offMesh().isEmpty()
                                        ? null
                                        : run.offMesh().stream()
                                                .map(k -> List.of(k.x(), k.y(), k.z()))
                                                .toList(),
                                run.vacuum()
                                        .map(bohr -> bohr * Units.ANGSTROM_PER_BOHR)
                                        .orElse(null)))
                        .toList());
    }

    /** The runs, as lines of text. */
    String table() {
        StringBuilder text = new StringBuilder("\ncutoff (Ha)           poles      gap  direct gap  seconds  mesh\n");
        for (Run run : runs) {
            text.append(String.format(
                    Locale.ROOT,
                    "%11.2f %15s %8.3f %11.3f %8.1f  %s\n",
                    Units.fromEv(run.screeningCutoff),
                    run.poles,
                    run.gap,
                    run.directGap,
                    run.seconds,
                    run.place()));
        }
        return text.toString();
    }
}
