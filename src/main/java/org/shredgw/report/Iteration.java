package org.shredgw.report;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.core.Units;
import org.shredgw.report.plot.Text;
import org.shredgw.selfenergy.Iterations;

/** One iteration of evgw0 or evgw, in eV. The first is G0W0. */
@PublicApi
@JsonIgnoreProperties(ignoreUnknown = true)
public record Iteration(
        @JsonPropertyDescription("Over the states computed. Null while they are filled as a metal.") @Nullable
        Double gap,

        @JsonPropertyDescription("Of any energy, at any irreducible k point.")
        double largestChange) {
    /** Null for a method that does not iterate. */
    @Internal
    public static @Nullable List<Iteration> of(Iterations history) {
        return history.steps().isEmpty()
                ? null
                : history.steps().stream()
                        .map(step -> new Iteration(
                                step.gap().map(Units::toEv).orElse(null), Units.toEv(step.largestChange())))
                        .toList();
    }

    /**
     * The G0W0 gap to set beside a result's own: that, less what the iterations added. So it shares the
     * extrapolation of converge.
     */
    @Internal
    public static Optional<Double> g0w0Gap(Result result) {
        List<Iteration> all = result.iterations();
        Result.Gap gap = result.gap();
        Double first = all == null ? null : all.get(0).gap;
        Double last = all == null ? null : all.get(all.size() - 1).gap;
        return gap == null || first == null || last == null ? Optional.empty() : Optional.of(gap.qp() - last + first);
    }

    static String table(List<Iteration> all) {
        StringBuilder text = new StringBuilder("\nIteration      gap  largest change\n");
        for (int i = 0; i < all.size(); i++) {
            Double gap = all.get(i).gap;
            text.append(String.format(
                    Locale.ROOT,
                    "%9d %8s %15.4f\n",
                    i + 1,
                    gap == null ? "none" : Text.fixed(gap, 3),
                    all.get(i).largestChange));
        }
        return text.toString();
    }
}
