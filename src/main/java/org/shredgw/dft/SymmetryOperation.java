package org.shredgw.dft;

import org.shredgw.core.PublicApi;
import org.shredgw.crystal.Symmetry;

/**
 * The operation x → Wx + t on reduced positions.
 *
 * @param rotation W, as [row][column]
 * @param translation t
 * @param timeReversal whether time reversal follows it
 */
@PublicApi
@SuppressWarnings("ArrayRecordComponent")
public record SymmetryOperation(int[][] rotation, double[] translation, boolean timeReversal) {

    static SymmetryOperation of(Symmetry operation) {
        int[][] rotation = new int[3][3];
        for (int i = 0; i < 9; i++) {
            rotation[i / 3][i % 3] = (int) operation.rotation().get(i / 3, i % 3);
        }
        return new SymmetryOperation(rotation, operation.translation().toArray(), operation.timeReversal());
    }
}
