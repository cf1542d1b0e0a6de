package org.shredgw.study;

import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.GridPotential;
import org.shredgw.selfenergy.QuasiparticleState;

/**
 * What the screening beyond G = √(2 cutoff) adds to a state in the end: −(8/3) Z G⁻³ ∫|ψ|² n, with n the valence density. It
 * knows of a d shell that a fit to low cutoffs has not yet seen.
 */
final class CutoffTail {
    /** A Z outside this and 1 belongs to a pole nearby, which the short waves do not have. */
    private static final double LEAST_Z = 0.5;

    private final Samples samples;
    private final double factor;
    private final Map<QuasiparticleState, Double> contacts = new LinkedHashMap<>();

    /** @param cohsex whether Σ is static, which doubles the term */
    CutoffTail(Samples samples, boolean cohsex) {
        this.samples = samples;
        this.factor = -(cohsex ? 2 : 1) * 8.0 / 3 / Math.pow(2, 1.5);
    }

    /** Measures ∫|ψ|² n of the corrected states of a ground state that has its ingredients. */
    void add(GroundState run, List<QuasiparticleState> states) {
        Density density = run.ingredients().get().orElseThrow().density();
        GridPotential field =
                new GridPotential(density.grid(), () -> density.onGrid().subList(0, 1));
        states.stream()
                .collect(Collectors.groupingBy(state -> List.of(
                        state.spin() - 1,
                        run.kPoints().source(run.kPoints().mesh().indexOf(state.k())))))
                .forEach((place, atPoint) -> {
                    IntSummaryStatistics bands =
                            atPoint.stream().mapToInt(QuasiparticleState::band).summaryStatistics();
                    int first = bands.getMin() - 1;
                    try (BlochStates loaded = run.wavefunctions().load(place.get(0), place.get(1), bands.getMax())) {
                        double[] values = field.expectation(
                                place.get(0), place.get(1), first, loaded.bandRange(first, bands.getMax() - first));
                        atPoint.forEach(state -> contacts.put(state, values[state.band() - 1 - first]));
                    }
                });
    }

    /** The factor of cutoff^(−3/2), in Hartree's units. */
    double of(QuasiparticleState state) {
        return factor
                * Math.max(LEAST_Z, Math.min(1, state.z()))
                * contacts.entrySet().stream()
                        .filter(known -> samples.isSame(known.getKey(), state))
                        .mapToDouble(Map.Entry::getValue)
                        .findFirst()
                        .orElseThrow();
    }
}
