package org.shredgw.engine;

import java.util.List;
import org.shredgw.math.Matrix;

/** A job whose result is linear in its pieces: the totals of disjoint sets of pieces add up to the whole. */
public interface SummedJob extends Job {
    Total newTotal();

    /**
     * Says what each number of the total stands for. A job may leave out how it is cut into pieces, so that a cached total
     * serves any number of threads.
     */
    default String totalLayout() {
        return layout();
    }

    /** Gathers pieces in any order, one at a time. */
    interface Total {
        /** Takes over the matrices, and closes them when it is done with them. */
        void add(int piece, List<Matrix> result);

        /** Matrices whose shapes and precision do not depend on which pieces were added. */
        List<Matrix> finish(Threads threads);
    }
}
