package org.shredgw.dft;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.core.PublicApi;
import org.shredgw.crystal.GSphere;
import org.shredgw.math.ComplexArray;
import org.shredgw.math.ComplexMatrix;

/**
 * The states of one k point and spin channel in plain arrays: ψ(r) = Σ_G c_G e^{i(k+G)·r}, with Σ|c|² = 1.
 *
 * @param millerIndices three for each G. The list is the whole sphere, in any order, even where the states are real.
 * @param components the coefficients as [band][G]: one array, or two for spinors (up, then down, along Cartesian z)
 */
@PublicApi
@SuppressWarnings("ArrayRecordComponent")
public record PlaneWaveStates(int[][] millerIndices, List<ComplexArray> components) {
    public PlaneWaveStates {
        components = List.copyOf(components);
    }

    /** Real states store one wave of each pair ±G. The copy gains the other, with c(−G) = c(G)*. */
    static PlaneWaveStates of(BlochStates states) {
        GSphere waves = states.waves();
        int stored = waves.size();
        int[] source = IntStream.concat(
                        IntStream.range(0, stored),
                        IntStream.range(0, stored)
                                .filter(i -> states.real() && waves.vector(i).norm() > 0))
                .toArray();
        int[][] miller = new int[source.length][3];
        for (int i = 0; i < 3 * source.length; i++) {
            miller[i / 3][i % 3] = (i / 3 < stored ? 1 : -1) * waves.miller(source[i / 3], i % 3);
        }
        List<ComplexArray> components = new ArrayList<>();
        for (ComplexMatrix component : states.components()) {
            double[][] re = new double[states.bands()][source.length];
            double[][] im = new double[states.bands()][source.length];
            for (int band = 0; band < re.length; band++) {
                for (int i = 0; i < source.length; i++) {
                    re[band][i] = component.real(band, source[i]);
                    im[band][i] = (i < stored ? 1 : -1) * component.imaginary(band, source[i]);
                }
            }
            components.add(new ComplexArray(re, im));
        }
        return new PlaneWaveStates(miller, components);
    }
}
