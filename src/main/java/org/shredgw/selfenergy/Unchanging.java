package org.shredgw.selfenergy;

import java.util.Optional;
import java.util.function.Supplier;
import org.shredgw.core.Units;
import org.shredgw.grid.Levels;
import org.shredgw.propagator.Transitions;

/** What the iterations of evgw0 and evgw compute only once: V_xc, and Σx unless the states are filled anew. */
final class Unchanging {
    /** No correction brings a band from farther above the Fermi level down to it. */
    private static final double REFILLED_HEIGHT = Units.fromEv(5);

    private final boolean iterated;
    private final boolean metal;
    private Optional<double[]> vxc = Optional.empty();
    private Optional<double[]> exchange = Optional.empty();

    Unchanging(boolean iterated, boolean metal) {
        this.iterated = iterated;
        this.metal = metal;
    }

    /** The most bands that exchange will have to sum over. */
    int mostHoles(Levels dft) {
        return dft.mostBelow(
                dft.occupations().tail(Transitions.NEGLIGIBLE) + (iterated && metal ? REFILLED_HEIGHT : 0));
    }

    double[] vxc(Supplier<double[]> compute) {
        double[] values = vxc.orElseGet(compute);
        vxc = Optional.of(values);
        return values;
    }

    double[] exchange(Supplier<double[]> compute) {
        double[] values = exchange.orElseGet(compute);
        exchange = iterated && !metal ? Optional.of(values) : exchange;
        return values;
    }
}
