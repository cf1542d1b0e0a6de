package org.shredgw.selfenergy;

import java.util.Optional;
import java.util.function.Function;
import org.shredgw.core.Units;
import org.shredgw.grid.Levels;
import org.shredgw.screening.Screening;

/** What one iteration of evgw0 leaves for the next, which has the same W and nearly the same energies. */
final class EarlierSums {
    /** What their use may leave in doubt of Σc, over the tolerance: 2 meV by default. A third of that is typical. */
    private static final double DOUBT = Units.fromEv(2);

    private final Screening screening;
    private final boolean repeated;
    private final double allowed;
    private Optional<CorrelationTerms> terms = Optional.empty();
    private Optional<HighBands> high = Optional.empty();

    /** @param repeated false if nothing is to be kept */
    EarlierSums(Screening screening, boolean repeated, double tolerance) {
        this.screening = screening;
        this.repeated = repeated;
        this.allowed = DOUBT * tolerance;
    }

    boolean areFor(Screening other) {
        return repeated && screening.equals(other);
    }

    double allowed() {
        return allowed;
    }

    /** The terms of the shredded sum, if they still hold. */
    Optional<CorrelationTerms> terms(Levels levels) {
        return terms.filter(kept -> kept.holdAt(levels));
    }

    void keep(Optional<CorrelationTerms> latest) {
        terms = latest;
    }

    /** @param summing gives the direct sum over the bands of some levels */
    double[][] direct(Targets targets, Levels levels, Function<Levels, double[][]> summing) {
        return high.flatMap(kept -> kept.sum(targets, levels, allowed, summing)).orElseGet(() -> {
            double[][] all = summing.apply(levels);
            high = repeated ? HighBands.of(targets, levels, all, summing) : Optional.empty();
            return all;
        });
    }
}
