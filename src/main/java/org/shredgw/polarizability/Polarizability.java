package org.shredgw.polarizability;

import java.util.List;
import org.shredgw.plan.Plan;

/**
 * The output of the polarizability stage.
 *
 * @param samples one for each of the plan's denominators
 */
public record Polarizability(Plan plan, List<Response> samples) {
    public Polarizability {
        samples = List.copyOf(samples);
    }

    /** Views of the samples, with the body of one irreducible q alone. */
    public List<Response> at(int q) {
        return samples.stream()
                .map(sample -> new Response(List.of(sample.bodies().get(q)), sample.head(), sample.wings()))
                .toList();
    }
}
