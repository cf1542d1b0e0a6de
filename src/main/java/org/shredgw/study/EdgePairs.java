package org.shredgw.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shredgw.selfenergy.FermiSea;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.study.Composite.Pair;

/** The pairs of states whose differences are held to an accuracy. The error budget is that of the first. */
final class EdgePairs {
    private EdgePairs() {}

    /**
     * Those of the gap and of the direct gap, or of a metal's bandwidth.
     *
     * @param molecule whether the highest filled level counts too, as it is the ionisation energy
     */
    static List<Pair> of(Quasiparticles found, boolean molecule) {
        List<QuasiparticleState> states = found.states();
        if (found.fermiSea().isPresent()) {
            FermiSea sea = found.fermiSea().get();
            double bottom = sea.dft() - sea.bandwidthDft();
            return List.of(new Pair(
                    least(states, s -> Math.abs(s.eDft() - bottom)),
                    least(states, s -> Math.abs(s.eDft() - sea.dft()))));
        }
        Predicate<QuasiparticleState> edge = Gap.mayBeEdge(states);
        Pair gap = edges(states, edge);
        Pair direct = states.stream()
                .filter(edge)
                .map(QuasiparticleState::k)
                .distinct()
                .map(k -> edges(states, edge.and(state -> state.k().equals(k))))
                .filter(pair -> states.get(pair.low()).isFilled()
                        && !states.get(pair.high()).isFilled()
                        && states.get(pair.low())
                                .k()
                                .equals(states.get(pair.high()).k()))
                .min(Comparator.comparingDouble(pair ->
                        states.get(pair.high()).eQp() - states.get(pair.low()).eQp()))
                .orElse(gap);
        return List.of(gap, molecule ? new Pair(Pair.VACUUM, gap.low()) : direct);
    }

    private static Pair edges(List<QuasiparticleState> states, Predicate<QuasiparticleState> among) {
        return new Pair(
                least(states, s -> among.test(s) && s.isFilled() ? -s.eQp() : Double.POSITIVE_INFINITY),
                least(states, s -> among.test(s) && !s.isFilled() ? s.eQp() : Double.POSITIVE_INFINITY));
    }

    private static int least(List<QuasiparticleState> states, ToDoubleFunction<QuasiparticleState> measure) {
        return Collections.min(
                IntStream.range(0, states.size()).boxed().toList(),
                Comparator.comparingDouble(i -> measure.applyAsDouble(states.get(i))));
    }
}
