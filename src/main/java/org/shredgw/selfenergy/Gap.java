package org.shredgw.selfenergy;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.shredgw.core.Units;

/** The gaps over the states that were computed, in Hartree. A direct gap is within one k point, in either spin. */
public record Gap(double dft, double qp, double directDft, double directQp) {
    private static final double FAR = Units.fromEv(3);

    /** Leaves out a state far from the DFT edges if its Z is unphysical: that can throw its energy across the gap. */
    public static Predicate<QuasiparticleState> mayBeEdge(List<QuasiparticleState> states) {
        double top = states.stream()
                .filter(QuasiparticleState::isFilled)
                .mapToDouble(QuasiparticleState::eDft)
                .max()
                .orElse(0);
        double bottom = states.stream()
                .filter(state -> !state.isFilled())
                .mapToDouble(QuasiparticleState::eDft)
                .min()
                .orElse(0);
        return state -> !state.flags().contains(QuasiparticleState.Flag.UNPHYSICAL_Z)
                || Math.abs(state.eDft() - (state.isFilled() ? top : bottom)) < FAR;
    }

    static Optional<Gap> over(List<QuasiparticleState> all) {
        List<QuasiparticleState> states = all.stream().filter(mayBeEdge(all)).toList();
        Collection<List<QuasiparticleState>> points = states.stream()
                .collect(Collectors.groupingBy(QuasiparticleState::k))
                .values();
        Gap gap = new Gap(
                between(states, QuasiparticleState::eDft),
                between(states, QuasiparticleState::eQp),
                points.stream()
                        .mapToDouble(point -> between(point, QuasiparticleState::eDft))
                        .min()
                        .orElseThrow(),
                points.stream()
                        .mapToDouble(point -> between(point, QuasiparticleState::eQp))
                        .min()
                        .orElseThrow());
        return Optional.of(gap).filter(found -> Double.isFinite(found.directDft));
    }

    private static double between(List<QuasiparticleState> states, ToDoubleFunction<QuasiparticleState> energy) {
        double top = states.stream()
                .filter(QuasiparticleState::isFilled)
                .mapToDouble(energy)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        return states.stream()
                        .filter(state -> !state.isFilled())
                        .mapToDouble(energy)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY)
                - top;
    }
}
