package org.shredgw.report;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.PublicApi;
import org.shredgw.core.Units;
import org.shredgw.settings.Parsers;
import org.shredgw.study.Convergence;
import org.shredgw.study.Estimate;

/** How the gap of a result was converged in bands and screening cutoff. Energies are in eV. */
@PublicApi
@JsonIgnoreProperties(ignoreUnknown = true)
public record ConvergenceResult(
        @JsonPropertyDescription("Whether the uncertainty is within the target, for the run's plane waves and k mesh.")
        boolean converged,

        double target,

        @JsonPropertyDescription("Of gap.qp. Null after a single step.") @Nullable
        Double uncertainty,

        @JsonPropertyDescription("Of gap.directQp. Null after a single step.") @Nullable
        Double directUncertainty,

        @JsonPropertyDescription(
                "What keeps the gap from the target, if anything: wavefunction-cutoff, bands, memory or budget.")
        @Nullable
        String limit,

        @JsonPropertyDescription("The most bands that the run's plane waves hold, to which the gap is extrapolated.")
        int basisBands,

        @JsonPropertyDescription(
                "The gap extrapolated on to an infinite wavefunction cutoff. Null after a single step.")
        @Nullable
        Double infiniteBasisGap,

        List<Step> sequence) {
    /** One calculation. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Step(
            int bands,
            double screeningCutoff,
            double gap,
            double directGap,

            @JsonPropertyDescription("The gap from this step and the one before. Null for the first.") @Nullable
            Double extrapolated,

            @JsonPropertyDescription("Of the extrapolated gap. Null for the first.") @Nullable
            Double uncertainty,

            double seconds) {}

    /** From the search's own record, which is in Hartree. */
    public static ConvergenceResult of(Convergence search) {
        Estimate gap = search.lastStep().gap();
        return new ConvergenceResult(
                search.converged(),
                Units.toEv(search.target()),
                ifKnown(gap, gap.uncertainty()),
                ifKnown(gap, search.lastStep().directGap().uncertainty()),
                search.limit().map(Parsers::spell).orElse(null),
                search.basis(),
                ifKnown(gap, gap.infiniteBasis()),
                search.steps().stream()
                        .map(step -> new Step(
                                step.bands(),
                                Units.toEv(step.cutoff()),
                                Units.toEv(step.found().qp()),
                                Units.toEv(step.found().directQp()),
                                ifKnown(step.gap(), step.gap().value()),
                                ifKnown(step.gap(), step.gap().uncertainty()),
                                Math.round(1e3 * step.seconds()) / 1e3))
                        .toList());
    }

    /** The sequence, as lines of text. */
    String table() {
        StringBuilder text = new StringBuilder("\n  bands  cutoff (Ha)      gap  direct gap  extrapolated\n");
        for (Step step : sequence) {
            text.append(String.format(
                    Locale.ROOT,
                    "%7d %12.2f %8.3f %11.3f",
                    step.bands,
                    Units.fromEv(step.screeningCutoff),
                    step.gap,
                    step.directGap));
            if (step.extrapolated != null && step.uncertainty != null) {
                text.append(String.format(Locale.ROOT, " %13.3f +- %.3f", step.extrapolated, step.uncertainty));
            }
            text.append('\n');
        }
        return text.toString();
    }

    private static @Nullable Double ifKnown(Estimate estimate, double energy) {
        return Double.isFinite(estimate.uncertainty()) ? Units.toEv(energy) : null;
    }
}
