package org.shredgw.engine.spark;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.shredgw.engine.SummedJob;
import org.shredgw.math.Matrix;

/** The pieces of one sum that an executor's tasks have computed. None counts twice, however often a task runs. */
final class Subtotal {
    private final SummedJob.Total total;
    private final Set<Integer> added = new HashSet<>();
    private boolean open = true;

    Subtotal(SummedJob.Total total) {
        this.total = total;
    }

    synchronized void add(int piece, List<Matrix> result) {
        if (!open || !added.add(piece)) {
            result.forEach(Matrix::close);
            return;
        }
        // Should this fail halfway, the total must not be used.
        open = false;
        total.add(piece, result);
        open = true;
    }

    /** Hands the total over, once, and only if it holds exactly these pieces. */
    synchronized Optional<SummedJob.Total> take(List<Integer> pieces) {
        if (!open || !added.equals(Set.copyOf(pieces))) {
            return Optional.empty();
        }
        open = false;
        return Optional.of(total);
    }
}
