package org.shredgw.report;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.core.Units;
import org.shredgw.report.plot.Text;
import org.shredgw.study.BestEstimate;

/** Where the error of the gap, or of a metal's bandwidth, comes from, in eV. A part is null if too few runs were made to tell. */
@PublicApi
@JsonIgnoreProperties(ignoreUnknown = true)
public record ErrorBudget(
        @JsonPropertyDescription("The root of the sum of the parts' squares. A held setting adds nothing.") @Nullable
        Double total,

        @JsonPropertyDescription("The screening cutoff.") @Nullable
        Double basis,

        @Nullable Double mesh,
        @Nullable Double poles,
        @Nullable Double density,
        @Nullable Double numerical,

        @JsonPropertyDescription("The working cell of a slab, a wire or a molecule. Null in a crystal.") @Nullable
        Double box) {

    /** From the search's own record, which is in Hartree. */
    @Internal
    public static ErrorBudget of(BestEstimate.Budget budget) {
        return new ErrorBudget(
                inEv(budget.total()),
                inEv(budget.basis()),
                inEv(budget.mesh()),
                inEv(budget.poles()),
                inEv(budget.density()),
                inEv(budget.numerical()),
                inEv(budget.box().orElse(Double.NaN)));
    }

    /** Null for an error that is not known. */
    @Internal
    public static @Nullable Double inEv(double hartree) {
        return Double.isFinite(hartree) ? Units.toEv(hartree) : null;
    }

    /** Each part by its name, as text. */
    @Internal
    public String parts() {
        return String.format(
                        "screening cutoff %s, k mesh %s, pole model %s, density %s, numerical %s",
                        shown(basis), shown(mesh), shown(poles), shown(density), shown(numerical))
                + (box == null ? "" : ", box " + shown(box));
    }

    private static String shown(@Nullable Double error) {
        return error == null ? "not known" : Text.fixed(error, 3) + " eV";
    }
}
